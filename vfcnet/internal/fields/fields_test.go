package fields

import (
	"math"
	"slices"
	"strings"
	"testing"
)

type sample struct {
	On     bool
	Small  int8
	hidden string
	Wide   uint64
	Pair   [2]uint16
	At     struct{ X, Y float32 } `vfc:"step=0.5"`
	Health float64                `vfc:"step=0.25"`
}

func TestRoundTrip(t *testing.T) {
	codec, err := For[sample]()
	if err != nil {
		t.Fatal(err)
	}
	value := sample{On: true, Small: -3, hidden: "secret", Wide: math.MaxUint64, Pair: [2]uint16{1, 65535}, Health: 9.3}
	value.At.X = -1.5
	value.At.Y = float32(math.NaN())
	row := codec.Append(nil, &value)
	if want := []int64{1, -3, -1, 1, 65535, -3, 0, 37}; !slices.Equal(row, want) || !codec.Fits(row) {
		t.Fatalf("got %v, want %v", row, want)
	}
	var back sample
	codec.Fill(&back, row)
	value.hidden = ""
	value.At.Y = 0
	value.Health = 9.25
	if back != value || codec.Fields[4].Name != "Pair[1]" || codec.Fields[6].Name != "At.Y" {
		t.Errorf("got %+v with fields %+v", back, codec.Fields)
	}
	for _, bad := range [][]int64{{2}, {0, 300}, {0, 0, 0, -1}, make([]int64, 9)} {
		if codec.Fits(bad) {
			t.Errorf("%v fits", bad)
		}
	}
}

func fault[T any]() error {
	_, err := For[T]()
	return err
}

func TestRefusals(t *testing.T) {
	for want, err := range map[string]error{
		"not a struct":     fault[int](),
		"Speed is a float": fault[struct{ Speed float64 }](),
		"Name is a string": fault[struct{ Name string }](),
		"write it as step=": fault[struct {
			X float64 `vfc:"step=0"`
		}](),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

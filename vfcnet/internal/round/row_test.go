package round_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

type nested struct {
	Before int
	Lists  [][]int8 `vfc:"max=40"`
	Middle int
	Table  map[int8][]int8 `vfc:"max=40"`
}

// nestedLink returns both ends of a link whose objects are of the type nested.
func nestedLink(t rapid.TB) (*fields.Codec[nested], *server, *client) {
	codec, err := fields.For[nested]()
	if err != nil {
		t.Fatal(err)
	}
	f := newFormat(false, false, 0)
	f.Kinds[objectKind] = round.NewKind(round.Object, codec.Fields)
	return &codec, &server{format: f}, newClient(f)
}

func drawNested(t *rapid.T) nested {
	list := rapid.SliceOfN(rapid.Int8Range(0, 2), 0, 2)
	return nested{
		Before: rapid.Int().Draw(t, "before"),
		Lists:  rapid.SliceOfN(list, 0, 40).Draw(t, "lists"),
		Middle: rapid.IntRange(0, 1).Draw(t, "middle"),
		Table:  rapid.MapOf(rapid.Int8Range(-9, 9), list).Draw(t, "table"),
	}
}

func TestEditsTurnAnyRowIntoAnyOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		codec, s, c := nestedLink(t)
		var held round.State
		for i := range 4 {
			next := round.State{Fields: codec.Append(nil, new(drawNested(t)))}
			var data []byte
			if i == 0 {
				data = s.encode(nil, nil, func() { s.add(1, objectKind, next) })
			} else {
				data = s.encode(nil, func() { s.change(0, held, next, false) }, nil)
			}
			if err := c.Apply(data); err != nil || !slices.Equal(c.replicas[1].Fields, next.Fields) {
				t.Fatalf("got %v and %v, want %v", err, c.replicas[1].Fields, next.Fields)
			}
			held = next
		}
	})
}

func TestAnyBitsLeaveACompleteRow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		codec, s, c := nestedLink(t)
		first := round.State{Fields: codec.Append(nil, new(drawNested(t)))}
		if err := c.Apply(s.encode(nil, nil, func() { s.add(1, objectKind, first) })); err != nil {
			t.Fatal(err)
		}
		var change bits.Writer
		change.Bits(0b00101, 5) // Only fields have changed, and the first of them is the slice.
		for _, b := range rapid.SliceOfN(rapid.Byte(), 8, 64).Draw(t, "bits") {
			change.Bits(uint64(b), 8)
		}
		err := c.Apply(s.encode(nil, func() { s.Change(0, &change) }, nil))
		if r := c.replicas[1]; r != nil && !s.format.Kinds[objectKind].Holds(r.Fields) {
			t.Fatalf("after %v the row is %v", err, r.Fields)
		}
	})
}

func TestACollectionOverItsMaxIsRefused(t *testing.T) {
	_, s, c := nestedLink(t)
	tooLong := make([]int64, 4+41)
	tooLong[1] = 41
	if c.Apply(s.encode(nil, nil, func() { s.add(1, objectKind, round.State{Fields: tooLong}) })) == nil {
		t.Error("41 elements were accepted")
	}
}

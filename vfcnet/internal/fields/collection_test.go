package fields

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

type item struct {
	Name   string    `vfc:"bytes=6"`
	Sizes  []float32 `vfc:"step=0.5,max=2"`
	secret int
}

type stock struct {
	Items  []item             `vfc:"max=3"`
	Rows   [2][]uint8         `vfc:"max=3"`
	Places map[[2]int8][]item `vfc:"max=3"`
	Counts map[string]int     `vfc:"max=2, bytes=2"`
	Until  time.Time
	Wait   time.Duration
}

func codecOf[T any](t testing.TB) *Codec[T] {
	t.Helper()
	c, err := For[T]()
	if err != nil {
		t.Fatal(err)
	}
	return &c
}

func TestCollectionsMakeARoundTrip(t *testing.T) {
	c := codecOf[stock](t)
	sent := stock{
		Items:  []item{{Name: "rope", Sizes: []float32{1.5, -2}}, {}},
		Rows:   [2][]uint8{nil, {0, 255}},
		Places: map[[2]int8][]item{{1, -1}: {{Name: "lamp"}}, {-1, 1}: nil},
		Counts: map[string]int{"b": 2, "a": 1},
		Wait:   -time.Hour,
	}
	row, cut := c.Encode(nil, &sent)
	var got stock
	c.Fill(&got, row)
	if !reflect.DeepEqual(got, sent) || cut != nil || c.Check(&sent) != nil || !c.Fits(row) || !ShapeOf(c.Fields).Holds(row) {
		t.Errorf("got %+v from %v, with the cut %v", got, row, cut)
	}
	c.Fill(&got, nil)
	if got.Items != nil || got.Counts == nil || len(got.Counts) > 0 {
		t.Errorf("an empty row gives %+v", got)
	}
}

func TestTimesArriveExactlyAndWithinTheWiresLimit(t *testing.T) {
	type deadline time.Time
	type stamps struct {
		At  time.Time
		Own deadline
	}
	c := codecOf[stamps](t)
	for _, at := range []time.Time{{}, time.Unix(0, 0), time.Now(), time.Date(9999, 1, 1, 0, 0, 0, 999999999, time.FixedZone("west", -3600))} {
		row := c.Append(nil, &stamps{At: at, Own: deadline(at)})
		var got stamps
		c.Fill(&got, row)
		if !got.At.Equal(at) || !time.Time(got.Own).Equal(at) || slices.Max(row) > 1<<53 || at.IsZero() != (slices.Max(row) == 0) {
			t.Errorf("%v arrives as %v, through %v", at, got.At, row)
		}
	}
	if c.Fits([]int64{0, 1e9}) || c.Fits([]int64{0, -1}) {
		t.Error("nanoseconds out of range fit")
	}
}

func TestAMapIsCutAlikeEveryTime(t *testing.T) {
	c := codecOf[stock](t)
	sent := stock{Counts: map[string]int{"zz": 1, "abc": 5, "abd": 4, "b": 3, "c": 2}}
	for range 50 {
		row, cut := c.Encode(nil, &sent)
		var got stock
		c.Fill(&got, row)
		if !reflect.DeepEqual(got.Counts, map[string]int{"ab": 4, "b": 3}) ||
			!strings.Contains(cut.Message, "Counts was cut to 2 elements") {
			t.Fatalf("got %v, with the cut %v", got.Counts, cut)
		}
	}
}

func TestOnlyRowsThatAppendGivesFit(t *testing.T) {
	c := codecOf[struct {
		Set map[uint8]struct{} `vfc:"max=2"`
	}](t)
	for _, row := range [][]int64{{3, 1, 2, 3}, {-1}, {2, 2, 1}, {2, 1, 1}, {2}, {1, 256}, {1, 1, 0}, {1 << 50}} {
		if c.Fits(row) {
			t.Errorf("%v fits", row)
		}
	}
	if !c.Fits([]int64{1}) || !c.Fits([]int64{2, 0, 9}) {
		t.Error("a sound row does not fit")
	}
}

func TestRandomValuesArriveWhole(t *testing.T) {
	c := codecOf[stock](t)
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		value := c.Random(random)
		if err := c.Check(&value); err != nil {
			t.Fatal(err)
		}
	}
}

func TestClearReachesIntoCollections(t *testing.T) {
	value := stock{Items: []item{{secret: 1}}, Places: map[[2]int8][]item{{}: {{secret: 2}}}}
	Clear(&value, codecOf[stock](t).Unexported[1])
	if value.Items[0].secret != 1 || value.Places[[2]int8{}][0].secret != 0 {
		t.Errorf("got %+v", value)
	}
}

type tree struct {
	Branches []tree `vfc:"max=2"`
}

func TestCollectionsThatAreRefused(t *testing.T) {
	for want, err := range map[string]error{
		"List is a slice, so it needs a tag": fault[struct{ List []int }](),
		"holds its own type":                 fault[tree](),
		"has keys of type float64": fault[struct {
			M map[float64]int `vfc:"max=2,step=1"`
		}](),
		"nothing to send": fault[struct {
			L []struct{} `vfc:"max=2"`
		}](),
		"lower its max": fault[struct {
			L [][]int `vfc:"max=1000"`
		}](),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAValueWithoutCollectionsStaysOnTheStack(t *testing.T) {
	c := codecOf[sample](t)
	row := make([]int64, 0, 16)
	allocations := testing.AllocsPerRun(10, func() {
		var value sample
		c.Fill(&value, c.Append(row, &value))
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkEncode500(b *testing.B) {
	type large struct {
		List []int       `vfc:"max=500"`
		Map  map[int]int `vfc:"max=500"`
	}
	c := codecOf[large](b)
	entries := map[int]int{}
	for i := range 500 {
		entries[i] = i
	}
	for name, value := range map[string]large{"slice": {List: make([]int, 500)}, "map": {Map: entries}} {
		b.Run(name, func(b *testing.B) {
			var row []int64
			for b.Loop() {
				row = c.Append(row[:0], &value)
			}
		})
	}
}

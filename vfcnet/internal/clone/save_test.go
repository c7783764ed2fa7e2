package clone

import (
	"reflect"
	"strings"
	"testing"
)

type never interface{ never() }

type (
	town struct {
		Name    string
		streets [2]street
		mayor   *person  // inside a street's slice
		corner  *float64 // inside an array
		tail    []person // the end of a street's slice
		ages    map[string]int8
		same    map[string]int8
		shape   sized
		empty   *struct{}
		self    *town
		cache   func() `save:"-"`
	}
	street struct {
		length float64
		people []person
	}
	person struct {
		age  uint16
		home *town
	}
	sized  interface{ size() int }
	square struct{ side int }
)

func (s *square) size() int { return s.side * s.side }

func newTown() *town {
	t := &town{Name: "Ürk", ages: map[string]int8{"a": -3}, shape: &square{3}, empty: new(struct{}), cache: func() {}}
	t.streets[1] = street{2.5, []person{{7, t}, {65535, t}, {9, nil}}}
	t.self = t
	t.same = t.ages
	t.tail = t.streets[1].people[1:]
	t.corner = &t.streets[1].length
	t.mayor = &t.streets[1].people[1]
	return t
}

func saved[T any](t testing.TB, root *T) []byte {
	t.Helper()
	data, err := Save[never](root)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestWhatIsSavedLoadsWithItsShape(t *testing.T) {
	was := newTown()
	got, err := Load[town](saved(t, was), TypesIn[never](newTown()))
	was.cache = nil
	if err != nil || !reflect.DeepEqual(got, was) {
		t.Fatalf("got %+v, %v", got, err)
	}
	got.same["b"] = 1
	people := got.streets[1].people
	if got.mayor != &people[1] || &got.tail[1] != &people[2] || got.corner != &got.streets[1].length ||
		got.self != got || people[0].home != got || len(got.ages) != 2 {
		t.Errorf("what was one thing has become two: %+v", got)
	}
}

func TestAnotherBuildLoadsByName(t *testing.T) {
	data := saved(t, newTown())
	{
		type person struct {
			added bool
			age   int
		}
		type street struct{ people []person }
		type town struct {
			mayor   *person
			streets [3]street
			Name    string
		}
		got, err := Load[town](data, TypesIn[never](new(town)))
		if err != nil || got.Name != "Ürk" || got.mayor != &got.streets[1].people[1] || got.mayor.age != 65535 || got.mayor.added {
			t.Errorf("got %+v, %v", got, err)
		}
	}
	{
		type town struct{ Name int }
		if _, err := Load[town](data, TypesIn[never](new(town))); err == nil || !strings.Contains(err.Error(), "string was saved") {
			t.Errorf("a field of another kind gave %v", err)
		}
	}
	if _, err := Load[town](data, TypesIn[never](new(town))); err == nil || !strings.Contains(err.Error(), "square") {
		t.Errorf("an unknown type in an interface gave %v", err)
	}
}

func FuzzLoad(f *testing.F) {
	whole := saved(f, newTown())
	types := TypesIn[never](newTown())
	for cut := 0; cut < len(whole); cut += 37 {
		f.Add(whole[:cut])
	}
	f.Add(whole)
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := Load[town](data, types)
		if len(data) < len(whole) && string(data) == string(whole[:len(data)]) && err == nil {
			t.Fatal("what was cut short loads")
		}
		if err == nil && got.shape != nil && reflect.TypeOf(got.shape) != reflect.TypeFor[*square]() {
			t.Fatalf("it holds a %T", got.shape)
		}
	})
}

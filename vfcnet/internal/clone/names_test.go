package clone

import (
	"slices"
	"testing"
)

type list[T any] struct{ items []T }

func TestTypesAndFieldsMayBeRenamed(t *testing.T) {
	type blip struct{ size int }
	type radar struct {
		blips        *list[blip]
		nearest      *blip
		cache, spare []blip
	}
	blips := &list[blip]{[]blip{{1}, {2}}}
	data := saved(t, &radar{blips, &blips.items[1], []blip{{3}}, []blip{{4}}})

	type contact struct {
		radius int `save:"size"`
	}
	type scanner struct {
		_        struct{}       `save:"-,spare"`
		contacts *list[contact] `save:"blips"`
		nearest  *contact
		cache    []contact `save:"-"`
	}
	types := TypesIn[never](new(scanner))
	got, err := Load[scanner](data, types)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(got.contacts.items, []contact{{1}, {2}}) || got.nearest != &got.contacts.items[1] || got.cache != nil {
		t.Errorf("got %+v", got)
	}
	if lost := Lost[scanner](data, types); lost != nil {
		t.Errorf("it loses %v", lost)
	}

	back, err := Load[radar](saved(t, got), TypesIn[never](new(radar)))
	if err != nil || back.nearest.size != 2 {
		t.Errorf("the earlier build loads %+v, %v", back, err)
	}
}

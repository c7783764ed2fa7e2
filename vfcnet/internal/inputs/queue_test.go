package inputs

import (
	"slices"
	"testing"
)

func TestAFullQueueSkipsItsOldestInput(t *testing.T) {
	var q Queue
	for tick := 1; tick <= MaxQueued+1; tick++ {
		q.Push(Input{Tick: tick, Row: []int64{int64(tick)}})
	}
	if q.Len() != MaxQueued || q.Applied() != 1 || q.Current()[0] != 1 || q.Latest()[0] != MaxQueued+1 {
		t.Errorf("%d wait and %d are applied; the current is %v and the latest %v", q.Len(), q.Applied(), q.Current(), q.Latest())
	}
	if q.Due(1) || !q.Due(2) {
		t.Errorf("the input for tick %d is due at the wrong time", q.At(0).Tick)
	}
}

func TestAnInputFromAClockThatWasSetBackDoesNotWait(t *testing.T) {
	var q Queue
	q.Push(Input{Tick: 200, Row: []int64{1}})
	q.Push(Input{Tick: 210, Row: []int64{2}, Order: true})
	q.Push(Input{Tick: 220, Row: []int64{3}})
	q.Push(Input{Tick: 10, Row: []int64{4}})
	var applied []int64
	for q.Due(10) {
		applied = append(applied, q.Pop().Row[0])
	}
	if want := []int64{2, 3, 4}; !slices.Equal(applied, want) || q.Applied() != 4 {
		t.Errorf("%v are due, want %v; %d count as applied, want 4", applied, want, q.Applied())
	}
}

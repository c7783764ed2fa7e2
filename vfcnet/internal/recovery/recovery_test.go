package recovery

import (
	"slices"
	"testing"
)

type rock struct {
	id   uint64
	hops int
}

func (r rock) Version() (id uint64, hops int) { return r.id, r.hops }

func TestEachObjectComesBackExactlyOnce(t *testing.T) {
	const stayed, left, neverSaved, passedThrough = 1, 2, 3, 4
	dead, living := []string{"dead"}, []string{"living"}
	var l Ledger[rock]
	l.AddOrphans([]rock{{neverSaved, 1}, {passedThrough, 1}})
	l.AddCheckpoint("dead", &Checkpoint[rock]{Tick: 50, Owned: []rock{{stayed, 0}, {left, 0}}})
	l.AddReport("living", &Report[rock]{MapVersion: 1})
	if _, _, ok := l.Recover(2, dead, living); ok {
		t.Fatal("it recovered with a report on an older map")
	}
	l.AddReport("living", &Report[rock]{MapVersion: 2, Receipts: []Receipt{{ID: left, Hops: 1}, {ID: passedThrough, Hops: 2}}})
	got, tick, _ := l.Recover(2, dead, living)
	if want := []rock{{stayed, 0}, {neverSaved, 1}}; !slices.Equal(got, want) || tick != 50 {
		t.Errorf("got %v at tick %d, want %v at tick 50", got, tick, want)
	}
	if _, _, ok := l.Recover(2, dead, living); ok {
		t.Error("it recovered twice")
	}
}

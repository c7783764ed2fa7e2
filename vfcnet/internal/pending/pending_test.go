package pending

import (
	"errors"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var (
	errInterrupted = errors.New("interrupted")
	errInDoubt     = errors.New("in doubt")
)

func newTestSet() Set {
	return NewSet(Config{ErrInterrupted: errInterrupted, ErrInDoubt: errInDoubt, ResultError: func(*wire.Result) error { return nil }})
}

func apply(t *testing.T, s *Set, results wire.Results) {
	t.Helper()
	if _, err := s.ApplyResults(&results, func(_ int, row []int64) bool { return len(row) == 2 }); err != nil {
		t.Fatal(err)
	}
}

func TestOnlyUnacknowledgedWritesAreSentAgain(t *testing.T) {
	s := newTestSet()
	for range 2 {
		s.Create(&Write{Row: []int64{1, 7}})
		s.TakeBatches(false, 0, nil)
	}
	apply(t, &s, wire.Results{Batch: 1})
	s.Disconnected()
	batches := s.TakeBatches(false, 0, nil)
	if len(batches) != 1 || len(batches[0].Ops) != 1 {
		t.Fatalf("it sends %+v", batches)
	}
	if op := batches[0].Ops[0]; op.ID != 2 || op.Verb != wire.Publish {
		t.Errorf("it sends %+v", op)
	}
}

func TestLargeWritesAreSplitIntoMessagesThatFit(t *testing.T) {
	s := newTestSet()
	row := make([]int64, 1000)
	for i := range row {
		row[i] = wire.MaxInteger
	}
	for range 3 {
		s.Create(&Write{Row: row})
	}
	ops := 0
	for _, batch := range s.TakeBatches(false, 0, nil) {
		ops += len(batch.Ops)
		if size := len(wire.Encode(batch)); size > transport.MaxClientMessage {
			t.Errorf("batch %d has %d bytes", batch.Batch, size)
		}
	}
	if ops != 3 {
		t.Errorf("%d writes were sent, want 3", ops)
	}
}

func TestAnOutageLeavesOnlyAReleasedLockInDoubt(t *testing.T) {
	s := newTestSet()
	held := new(Lock)
	released := new(Lock)
	first := s.Acquire(held, 0, 10, 0)
	second := s.Acquire(released, 0, 11, 0)
	apply(t, &s, wire.Results{List: []wire.Result{
		{Code: wire.Granted, Ticket: first.Ticket, Fields: []int64{1, 5}},
		{Code: wire.Granted, Ticket: second.Ticket, Fields: []int64{1, 6}},
	}})
	s.Value(held).Row[1] = 99
	s.Release(released, false)
	s.Disconnected()
	if !errors.Is(held.Err(), errInterrupted) || !errors.Is(released.Err(), errInDoubt) {
		t.Errorf("the held lock has %v, and the released one %v", held.Err(), released.Err())
	}
	if value := s.Value(held).Row[1]; value != 5 || len(s.All()) != 0 {
		t.Errorf("the value is %d, with %d writes left", value, len(s.All()))
	}
}

// Package pending is a client's side of writable objects. It holds the optimistic writes that the client shows
// before the server has confirmed them, and the client's locks. It builds the messages for the
// server and applies the server's results, but sends nothing itself.
package pending

import (
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Upper bounds on encoded sizes, in bytes.
const (
	maxHeaderBytes = 64 // of a message, or of one operation in it
	maxFieldBytes  = 9
)

// ErrBadResult is for a result that does not fit what the client has asked for.
var ErrBadResult = errors.New("a message is out of turn or out of range")

// Write is an optimistic write: a value of an object that is newer than the client's replica, and is shown in its place.
type Write struct {
	ID   uint64
	Kind int
	Pos  deadreckon.Vec
	Row  []int64 // the owner, and then the fields
	// Tick is the tick after which the server last had this value.
	Tick int

	Shared, Removed bool
	// Dirty is whether it has a change that has not been sent.
	Dirty bool
	// NextStage is whether it is meant for the stage that has not begun yet.
	NextStage bool

	// batch is the batch that carried its last change, or 0 once that is acknowledged.
	batch int
	// creating is set until the server has acknowledged the object's creation.
	creating bool
	lock     *Lock // the lock that holds it, or nil
}

// Assign gives the write a value that the server had at that tick.
func (w *Write) Assign(pos deadreckon.Vec, row []int64, tick int) {
	w.Pos = pos
	w.Row = slices.Clone(row)
	w.Tick = tick
	w.Removed = false
}

// Busy reports whether the write is unsent, unacknowledged or locked.
func (w *Write) Busy() bool { return w.Dirty || w.batch != 0 || w.lock != nil }

func (w *Write) op() wire.Op {
	op := wire.Op{Verb: wire.Write, Kind: w.Kind, ID: int64(w.ID), Pos: wire.FromVec(w.Pos), Fields: w.Row[1:]}
	if w.Removed {
		op.Verb = wire.Remove
		op.Fields = nil
	} else if w.creating {
		op.Verb = wire.Publish
	}
	return op
}

// Refusal is a change that the server did not accept.
type Refusal struct {
	ID  uint64
	Err error
}

// Config holds what a [Set] needs from package vfcnet.
type Config struct {
	// IDSpaceShift is the number of low bits in which the ids of one seat's objects differ.
	IDSpaceShift int
	// ErrInterrupted ends a lock that has written nothing, and ErrInDoubt one whose release may have been written.
	ErrInterrupted, ErrInDoubt error
	// ResultError returns the error that a result stands for, or nil.
	ResultError func(*wire.Result) error
}

// Set is one client's pending writes and locks.
type Set struct {
	config Config
	lastID uint64 // of the objects that the client has created
	stage  int    // the serial of the latest stage

	writes []*Write
	byID   map[uint64]*Write
	locks  []*Lock

	lastBatch, lastTicket int
	// nextBatchAt is the time, on the client's clock, from which the next batch of writes may be sent.
	nextBatchAt time.Duration
}

// NewSet returns an empty set.
func NewSet(config Config) Set { return Set{config: config, byID: map[uint64]*Write{}} }

// Reset starts over for a new seat, whose objects get the ids after lastID.
func (s *Set) Reset(lastID uint64) {
	s.Interrupt()
	*s = Set{config: s.config, lastID: lastID, stage: s.stage, lastBatch: s.lastBatch, byID: map[uint64]*Write{}}
}

// Stage returns the serial of the latest stage.
func (s *Set) Stage() int { return s.stage }

// LastID returns the id of the last object created.
func (s *Set) LastID() uint64 { return s.lastID }

// BatchesSent returns how many batches there have been.
func (s *Set) BatchesSent() int { return s.lastBatch }

// OwnsID reports whether an id belongs to the client's seat. The server tells the client when such an object is removed.
func (s *Set) OwnsID(id uint64) bool {
	return id>>s.config.IDSpaceShift == s.lastID>>s.config.IDSpaceShift
}

// All returns the writes, oldest first. The slice is valid until the set changes.
func (s *Set) All() []*Write { return s.writes }

// Get returns the write of an object, or nil.
func (s *Set) Get(id uint64) *Write { return s.byID[id] }

// Add adds the write of an object that exists already.
func (s *Set) Add(w *Write) {
	s.writes = append(s.writes, w)
	s.byID[w.ID] = w
}

// Create adds the write of a new object, and gives it its id.
func (s *Set) Create(w *Write) {
	s.lastID++
	w.ID = s.lastID
	w.Dirty = true
	w.creating = true
	s.Add(w)
}

// Drop removes the writes for which done returns true.
func (s *Set) Drop(done func(*Write) bool) {
	s.writes = slices.DeleteFunc(s.writes, func(w *Write) bool {
		if !done(w) {
			return false
		}
		delete(s.byID, w.ID)
		return true
	})
}

// CountNextStage returns how many objects have been created for the next stage.
func (s *Set) CountNextStage() int {
	count := 0
	for _, w := range s.writes {
		if w.NextStage && !w.Removed {
			count++
		}
	}
	return count
}

// BeginStage starts a stage, which keeps only the writes that were meant for it.
func (s *Set) BeginStage(serial int) {
	s.stage = serial
	s.Interrupt()
	s.Drop(func(w *Write) bool { return !w.NextStage })
	for _, w := range s.writes {
		w.NextStage = false
	}
}

// Disconnected ends every lock, and marks the unacknowledged writes to be sent again on the next connection.
func (s *Set) Disconnected() {
	s.endLocks(s.config.ErrInDoubt)
	for _, w := range s.writes {
		if w.batch != 0 {
			w.Dirty = true
		}
	}
}

// BatchDue reports whether there are unsent writes, and it is time to send them.
func (s *Set) BatchDue(now time.Duration) bool {
	return now >= s.nextBatchAt && slices.ContainsFunc(s.writes, func(w *Write) bool { return w.Dirty })
}

// TakeBatches returns the messages that carry the unsent writes, for the current stage or for the next, followed by
// the lock operations. If there were any such writes, BatchDue is false until nextBatchAt.
func (s *Set) TakeBatches(nextStage bool, nextBatchAt time.Duration, lockOps []wire.Op) []*wire.Edits {
	var batches []*wire.Edits
	size := 0
	add := func(op wire.Op) {
		opSize := maxHeaderBytes + maxFieldBytes*len(op.Fields)
		if len(batches) == 0 || size+opSize > transport.MaxClientMessage-maxHeaderBytes {
			s.lastBatch++
			batches = append(batches, &wire.Edits{Stage: s.stage, Next: nextStage, Batch: s.lastBatch})
			size = 0
		}
		last := batches[len(batches)-1]
		last.Ops = append(last.Ops, op)
		size += opSize
	}
	for _, w := range s.writes {
		if w.Dirty && w.NextStage == nextStage {
			add(w.op())
			w.Dirty = false
			w.batch = s.lastBatch
			s.nextBatchAt = nextBatchAt
		}
	}
	for _, op := range lockOps {
		add(op)
	}
	return batches
}

// RowCheck reports whether numbers from the server are a complete Row of a kind.
type RowCheck func(kind int, row []int64) bool

// ApplyResults takes the server's acknowledgement of the batches, and its results. It returns the changes that were refused,
// even with an error.
func (s *Set) ApplyResults(m *wire.Results, isRow RowCheck) ([]Refusal, error) {
	if m.Stage != s.stage {
		return nil, ErrBadResult
	}
	s.acknowledge(m.Batch, m.Tick)
	var refusals []Refusal
	for i := range m.List {
		result := &m.List[i]
		var err error
		if result.Ticket != 0 {
			err = s.applyLockResult(result, m.Tick, isRow)
		} else if w := s.byID[uint64(result.ID)]; w != nil {
			if reason := s.config.ResultError(result); reason != nil {
				refusals = append(refusals, Refusal{ID: w.ID, Err: reason})
			}
			err = w.correct(result, m.Tick, isRow)
		}
		if err != nil {
			return refusals, err
		}
	}
	return refusals, nil
}

func (s *Set) acknowledge(batch, tick int) {
	for _, w := range s.writes {
		if w.batch != 0 && w.batch <= batch && !w.NextStage {
			w.batch = 0
			w.creating = false
			w.Tick = tick
		}
	}
}

// correct gives a write the server's value, unless a later change is on its way to replace that value.
func (w *Write) correct(result *wire.Result, tick int, isRow RowCheck) error {
	switch {
	case len(result.Fields) == 0: // The object no longer exists.
		w.Removed = true
		w.Dirty = false
		w.batch = 0
	case !isRow(w.Kind, result.Fields):
		return ErrBadResult
	case !w.Busy():
		w.Assign(wire.ToVec(result.Pos), result.Fields, tick)
	}
	return nil
}

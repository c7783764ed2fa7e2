package round

import (
	"errors"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

// Limits on the memory that an untrusted server can make a client use. maxNumbers bounds the fields
// of all replicas and of one round's events. Each of those records counts as recordCost fields more.
const (
	maxNumbers = 16 << 20
	recordCost = 64
)

var (
	errImpossible = errors.New("a round describes something impossible")
	errTooLarge   = errors.New("a round holds more than this client has room for")
)

// Record is a decoded object or event.
type Record struct {
	ID   uint64
	Kind int
	State
}

// Listener is told what a round contains, while it is decoded. R is the
// listener's own value for a replica.
type Listener[R any] interface {
	// Entered returns the value for a new replica. The decoder keeps the record up to date.
	Entered(*Record) R
	Changed(replica R, jumped, halted bool)
	Removed(replica R, destroyed bool)
	Happened(*Record)
}

// Decoder reads one client's rounds. It must not be used again after an error.
type Decoder[R any] struct {
	Format   *Format
	Listener Listener[R]
	// MaxRecords, when not 0, limits the replicas, and also the events of one round.
	MaxRecords int
	// Tick is the tick of the last round. Inputs is how many inputs the server had applied by then.
	Tick, Inputs int
	// EventBits is how many bits of the last round were events.
	EventBits int

	held    []heldReplica[R]
	numbers int // what the replicas count towards maxNumbers
	lastID  uint64
	r       bits.Reader
	invalid bool
}

type heldReplica[R any] struct {
	record  *Record
	replica R
}

// Apply decodes one round.
func (d *Decoder[R]) Apply(data []byte) error {
	d.r = bits.NewReader(data)
	d.Tick += d.readCount(math.MaxInt32 - d.Tick)
	d.Inputs += d.readCount(math.MaxInt32 - d.Inputs)
	d.readShared()
	d.readHeld()
	if d.numbers > maxNumbers || !d.readNew() {
		return errTooLarge
	}
	if d.invalid {
		return errImpossible
	}
	return d.r.Close()
}

func (d *Decoder[R]) ok() bool { return !d.invalid && !d.r.Failed() }

// require marks the round as invalid unless a condition holds. It reports whether the round is still valid.
func (d *Decoder[R]) require(condition bool) bool {
	d.invalid = d.invalid || !condition
	return d.ok()
}

func (d *Decoder[R]) readCount(limit int) int { return d.atMost(d.r.Uint(0), limit) }

// atMost returns n if it is within the limit. Otherwise it marks the round as invalid and returns 0.
func (d *Decoder[R]) atMost(n uint64, limit int) int {
	if n > uint64(limit) {
		d.invalid = true
		return 0
	}
	return int(n)
}

func (d *Decoder[R]) readHeld() {
	removed := false
	for next := 0; d.ok() && d.numbers <= maxNumbers; {
		gap := d.atMost(d.r.Uint(gapOrder), len(d.held)-next)
		if gap == 0 {
			break
		}
		next += gap
		h := &d.held[next-1]
		if d.r.Flag() {
			jumped, halted := d.readChange(h.record)
			d.Listener.Changed(h.replica, jumped, halted)
			continue
		}
		d.Listener.Removed(h.replica, d.r.Flag())
		d.numbers -= recordCost + len(h.record.Fields)
		h.record = nil
		removed = true
	}
	if removed {
		d.held = slices.DeleteFunc(d.held, func(h heldReplica[R]) bool { return h.record == nil })
	}
}

func (d *Decoder[R]) readChange(record *Record) (jumped, halted bool) {
	if d.r.Flag() {
		jumped = d.r.Flag()
		halted = d.r.Flag()
	}
	if d.r.Flag() {
		d.readMove(&record.Trajectory)
	}
	if d.r.Flag() {
		d.numbers -= len(record.Fields)
		d.updateRow(record)
		d.numbers += len(record.Fields)
	}
	return jumped, halted
}

// readNew reads the new objects and the events. It returns false if they exceed a limit on memory.
func (d *Decoder[R]) readNew() bool {
	events, eventNumbers := 0, 0
	d.EventBits = 0
	for d.r.Flag() && d.ok() {
		left := d.r.Left() + 1 // with the flag
		record := d.readWhole()
		kind := d.Format.Kinds[record.Kind]
		if kind.Class == Object {
			d.lastID += uint64(d.r.Wide())
			record.ID = d.lastID
			d.numbers += recordCost + len(record.Fields)
			d.held = append(d.held, heldReplica[R]{record: record, replica: d.Listener.Entered(record)})
		} else {
			events++
			d.EventBits += left - d.r.Left()
			eventNumbers += recordCost + len(record.Fields)
			d.Listener.Happened(record)
		}
		tooManyRecords := d.MaxRecords > 0 && max(len(d.held), events) > d.MaxRecords
		if tooManyRecords || d.numbers+eventNumbers > maxNumbers {
			return false
		}
	}
	return true
}

// readWhole reads what WriteWhole wrote.
func (d *Decoder[R]) readWhole() *Record {
	record := &Record{Kind: d.atMost(d.r.Bits(d.Format.kindBits()), len(d.Format.Kinds)-1)}
	kind := d.Format.Kinds[record.Kind]
	if kind.Class != Critical {
		d.readPosition(&record.Pos)
	}
	if kind.Class == Object {
		record.Tick = d.currentStart()
		if d.r.Flag() {
			record.Tick = d.readStart(wholeAgeOrder)
			d.readCourse(&record.Trajectory)
		}
	}
	record.Fields = make([]int64, kind.Fields)
	d.updateRow(record)
	return record
}

func (d *Decoder[R]) readPosition(pos *[3]int64) {
	inside := d.r.Flag()
	for i := range d.Format.axes {
		if inside {
			pos[i] = int64(d.r.Bits(d.Format.positionBits(i)))
		} else {
			pos[i] = d.r.Wide()
		}
	}
}

// currentStart returns the start tick of a motion that begins in this round.
func (d *Decoder[R]) currentStart() int {
	if !d.Format.Trajectories {
		return 0
	}
	return d.Tick
}

func (d *Decoder[R]) readStart(order int) int {
	if !d.Format.Trajectories {
		return 0
	}
	return d.Tick - d.atMost(d.r.Uint(order), d.Tick)
}

func (d *Decoder[R]) readMove(t *Trajectory) {
	held := *t
	order := stepOrder
	var expected [3]int64
	t.Tick = d.currentStart()
	if d.r.Flag() {
		t.Tick = d.readStart(ageOrder)
		d.readCourse(t)
		if d.Format.Trajectories && held.Vel != t.Vel {
			o := d.readOnset()
			expected = o.displacement(&held, t)
			order = onsetCodes[o].order
		}
	}
	t.Pos = d.Format.Coast(held, t.Tick).Pos
	for i := range d.Format.axes {
		t.Pos[i] += expected[i] + d.r.Int(order)
	}
	t.Pos = d.Format.wrap(t.Pos)
}

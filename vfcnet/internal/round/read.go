package round

import (
	"errors"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

// maxNumbers bounds a client's memory: the fields that it will hold or be sent
// in one round, counting recordCost more for each object and event.
const (
	maxNumbers = 16 << 20
	recordCost = 64
)

var (
	errImpossible = errors.New("a round describes something impossible")
	errTooMuch    = errors.New("a round holds more than this client has room for")
)

// Record is a decoded object or event.
type Record struct {
	ID   uint64
	Kind int
	State
}

// Listener hears what a round holds, as it is decoded. R is whatever the
// listener keeps for a replica.
type Listener[R any] interface {
	// Entered returns what to keep for a new replica. The record stays up to date.
	Entered(*Record) R
	Changed(replica R, jumped, halted bool)
	Removed(replica R, destroyed bool)
	Happened(*Record)
}

// Decoder reads one client's rounds. After an error it is of no more use.
type Decoder[R any] struct {
	Format   *Format
	Listener Listener[R]
	// MaxRecords, when not 0, bounds the replicas, and the events of one round.
	MaxRecords int
	// Tick is the tick of the last round, and Inputs the count applied by then.
	Tick, Inputs int

	held    []holding[R]
	numbers int
	lastID  uint64
	r       bits.Reader
	invalid bool
}

type holding[R any] struct {
	record  *Record
	replica R
}

// Apply decodes one round.
func (d *Decoder[R]) Apply(data []byte) error {
	d.r = bits.NewReader(data)
	d.Tick += d.bounded(math.MaxInt32 - d.Tick)
	d.Inputs += d.bounded(math.MaxInt32 - d.Inputs)
	d.readShared()
	d.readHeld()
	if !d.readNew() {
		return errTooMuch
	}
	if d.invalid {
		return errImpossible
	}
	return d.r.Close()
}

func (d *Decoder[R]) ok() bool { return !d.invalid && !d.r.Failed() }

func (d *Decoder[R]) bounded(most int) int { return d.atMost(d.r.Uint(0), most) }

func (d *Decoder[R]) atMost(n uint64, most int) int {
	if n > uint64(most) {
		d.invalid = true
		return 0
	}
	return int(n)
}

func (d *Decoder[R]) readHeld() {
	removed := false
	for next := 0; d.ok(); {
		gap := d.atMost(d.r.Uint(gapOrder), len(d.held)-next)
		if gap == 0 {
			break
		}
		next += gap
		h := &d.held[next-1]
		if d.r.Flag() {
			jumped, halted := d.readChange(&h.record.State)
			d.Listener.Changed(h.replica, jumped, halted)
			continue
		}
		d.Listener.Removed(h.replica, d.r.Flag())
		d.numbers -= recordCost + len(h.record.Fields)
		h.record = nil
		removed = true
	}
	if removed {
		d.held = slices.DeleteFunc(d.held, func(h holding[R]) bool { return h.record == nil })
	}
}

func (d *Decoder[R]) readChange(s *State) (jumped, halted bool) {
	if d.r.Flag() {
		jumped = d.r.Flag()
		halted = d.r.Flag()
	}
	if d.r.Flag() {
		d.readMove(&s.Trajectory)
	}
	if d.r.Flag() {
		d.readFields(s.Fields)
	}
	return jumped, halted
}

// readNew reports whether there was room for all that is new.
func (d *Decoder[R]) readNew() bool {
	events, eventNumbers := 0, 0
	for d.r.Flag() && d.ok() {
		record := &Record{Kind: d.atMost(d.r.Bits(d.Format.kindBits()), len(d.Format.Kinds)-1)}
		kind := d.Format.Kinds[record.Kind]
		if kind.Class != Critical {
			d.readPlace(&record.Pos)
		}
		if kind.Class == Object {
			record.Tick = d.now()
			if d.r.Flag() {
				record.Tick = d.readStart(wholeAgeOrder)
				d.readCourse(&record.Trajectory)
			}
		}
		record.Fields = make([]int64, kind.Fields)
		d.readFields(record.Fields)
		if kind.Class == Object {
			d.lastID += uint64(d.r.Wide())
			record.ID = d.lastID
			d.numbers += recordCost + kind.Fields
			d.held = append(d.held, holding[R]{record, d.Listener.Entered(record)})
		} else {
			events, eventNumbers = events+1, eventNumbers+recordCost+kind.Fields
			d.Listener.Happened(record)
		}
		if d.numbers+eventNumbers > maxNumbers || (d.MaxRecords > 0 && max(len(d.held), events) > d.MaxRecords) {
			return false
		}
	}
	return true
}

func (d *Decoder[R]) readPlace(pos *[3]int64) {
	inside := d.r.Flag()
	for i := range d.Format.axes {
		if inside {
			pos[i] = int64(d.r.Bits(d.Format.placeBits(i)))
		} else {
			pos[i] = d.r.Wide()
		}
	}
}

// now returns the start tick of a motion that begins in this round.
func (d *Decoder[R]) now() int {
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
	held, order := *t, stepOrder
	var expected [3]int64
	t.Tick = d.now()
	if d.r.Flag() {
		t.Tick = d.readStart(ageOrder)
		d.readCourse(t)
		if d.Format.Trajectories && held.Vel != t.Vel {
			l := d.readLead()
			expected = l.gain(&held, t)
			order = leadCodes[l].order
		}
	}
	t.Pos = d.Format.Coast(held, t.Tick).Pos
	for i := range d.Format.axes {
		t.Pos[i] += expected[i] + d.r.Int(order)
	}
	t.Pos = d.Format.fold(t.Pos)
}

func (d *Decoder[R]) readFields(row []int64) {
	for i := range row {
		if d.r.Flag() {
			row[i] += d.r.Wide()
		}
	}
}

package round

import (
	mathbits "math/bits"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

func sameCourse(a, b *Trajectory) bool {
	return a.Vel == b.Vel && a.Turn == b.Turn && a.Engine == b.Engine
}

// restingTop stands in for the top of a zero velocity: that of about 16 steps a tick.
const restingTop = 12

// top returns how many bits a vector's largest axis takes, with its sign.
func top(v *[3]int64) int {
	return 1 + mathbits.Len64(uint64(max(v[0], ^v[0], v[1], ^v[1], v[2], ^v[2])))
}

// usualTop returns the top that a change to a velocity is expected to have.
func usualTop(from *[3]int64) int {
	if *from == [3]int64{} {
		return restingTop
	}
	return top(from)
}

func (f *Format) writeCourse(w *bits.Writer, from, to *Trajectory) {
	if w.Flag(to.Vel != from.Vel && to.Vel != [3]int64{}) {
		// The axes share one size, and the low bits that are zero in all of them are left out.
		change := [3]int64{to.Vel[0] - from.Vel[0], to.Vel[1] - from.Vel[1], to.Vel[2] - from.Vel[2]}
		size := top(&change)
		grain := mathbits.TrailingZeros64(uint64(change[0] | change[1] | change[2]))
		w.Int(int64(size-usualTop(&from.Vel)), 1)
		w.Uint(uint64(grain), 1)
		for i := range f.axes {
			w.Bits(uint64(change[i]>>grain), size-grain)
		}
	} else {
		w.Flag(to.Vel != from.Vel)
	}
	if w.Flag(to.Engine != from.Engine || to.Turn != from.Turn) {
		w.Uint(uint64(to.Engine), 0)
		if w.Flag(to.Turn != 0) {
			w.Int(to.Turn-from.Turn, turnOrder)
		}
	}
}

func (d *Decoder[R]) readCourse(t *Trajectory) {
	if d.r.Flag() {
		size := d.atMost(uint64(int64(usualTop(&t.Vel))+d.r.Int(1)), 63)
		grain := d.atMost(d.r.Uint(1), size)
		for i := range d.Format.axes {
			t.Vel[i] += int64(d.r.Bits(size-grain)<<(64-size+grain)) >> (64 - size)
		}
	} else if d.r.Flag() {
		t.Vel = [3]int64{}
	}
	if !d.r.Flag() {
		return
	}
	t.Engine = d.bounded(len(d.Format.Engines) - 1)
	if d.r.Flag() {
		t.Turn += d.r.Int(turnOrder)
	} else {
		t.Turn = 0
	}
}

// lead is how long a new velocity had been at work by the start of its trajectory.
// It tells most of how far that start is from the old trajectory.
type lead int

const (
	oneTick lead = iota // a sharp turn, noticed at once
	halfway             // a steady acceleration since the old trajectory's start
	noLead
)

// leadCodes holds each lead's prefix code, and the order for what it leaves unexplained.
var leadCodes = [...]struct {
	code          uint64
	length, order int
}{oneTick: {0b1, 1, 0}, halfway: {0b01, 2, 2}, noLead: {0b00, 2, stepOrder}}

// gain returns how far the change of velocity has carried the object, in steps.
func (l lead) gain(held, next *Trajectory) (gain [3]int64) {
	var halfTicks int64
	if l == oneTick {
		halfTicks = 2
	} else if l == halfway && held.Vel != [3]int64{} { // a client is not told when a rest began
		halfTicks = int64(next.Tick - held.Tick)
	}
	for i := range gain {
		gain[i] = ((next.Vel[i]-held.Vel[i])*halfTicks + 1<<velocityShift) >> (velocityShift + 1)
	}
	return gain
}

// bestLead returns the lead that explains a miss in the fewest bits, and takes its gain off the miss.
func bestLead(held, next *Trajectory, miss *[3]int64) (best lead) {
	whole, least := *miss, 1<<30
	for l, c := range &leadCodes {
		gain := lead(l).gain(held, next)
		rest := [3]int64{whole[0] - gain[0], whole[1] - gain[1], whole[2] - gain[2]}
		if n := c.length + bits.IntLen(rest[0], c.order) + bits.IntLen(rest[1], c.order) + bits.IntLen(rest[2], 0); n < least {
			best = lead(l)
			least = n
			*miss = rest
		}
	}
	return best
}

func (d *Decoder[R]) readLead() lead {
	switch {
	case d.r.Flag():
		return oneTick
	case d.r.Flag():
		return halfway
	}
	return noLead
}

package round

import (
	"math"
	mathbits "math/bits"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

// sameCourse reports whether two trajectories differ at most in where and when they start.
func sameCourse(a, b *Trajectory) bool {
	return a.Vel == b.Vel && a.Turn == b.Turn && a.Engine == b.Engine
}

// restingWidth is the width expected of a change from rest. It is that of about 16 steps a tick.
const restingWidth = 12

// signedWidth returns how many bits a vector's largest component takes, with its sign.
func signedWidth(v *[3]int64) int {
	return 1 + mathbits.Len64(uint64(max(v[0], ^v[0], v[1], ^v[1], v[2], ^v[2])))
}

// expectedWidth predicts the width of a change to that velocity. Only the difference from it is sent.
func expectedWidth(from *[3]int64) int {
	if *from == [3]int64{} {
		return restingWidth
	}
	return signedWidth(from)
}

// writeCourse writes a change of course. The velocity is new, zero or the same. Then come the engine and the turn, if either changed.
func (f *Format) writeCourse(w *bits.Writer, from, to *Trajectory) {
	if w.Flag(to.Vel != from.Vel && to.Vel != [3]int64{}) {
		// The axes share one width, and the low bits that are zero in all of them are left out.
		change := [3]int64{to.Vel[0] - from.Vel[0], to.Vel[1] - from.Vel[1], to.Vel[2] - from.Vel[2]}
		width := signedWidth(&change)
		zeroBits := mathbits.TrailingZeros64(uint64(change[0] | change[1] | change[2]))
		w.Int(int64(width-expectedWidth(&from.Vel)), 1)
		w.Uint(uint64(zeroBits), 1)
		for i := range f.axes {
			w.Bits(uint64(change[i]>>zeroBits), width-zeroBits)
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
		width := d.atMost(uint64(int64(expectedWidth(&t.Vel))+d.r.Int(1)), 63)
		zeroBits := d.atMost(d.r.Uint(1), width)
		sent := width - zeroBits
		for i := range d.Format.axes {
			// Shifting to the top and back extends the sign, and restores the low zero bits.
			t.Vel[i] += int64(d.r.Bits(sent)<<(64-sent)) >> (64 - width)
		}
	} else if d.r.Flag() {
		t.Vel = [3]int64{}
	}
	if !d.r.Flag() {
		return
	}
	t.Engine = d.readCount(len(d.Format.Engines) - 1)
	if d.r.Flag() {
		t.Turn += d.r.Int(turnOrder)
	} else {
		t.Turn = 0
	}
}

// onset says when a new velocity took effect, before the start of its trajectory.
// That predicts most of the distance between the old trajectory and the new start.
type onset int

const (
	lastTick onset = iota // a sharp turn, noticed at once
	gradual               // a steady acceleration since the old trajectory's start
	noOnset               // the change of velocity does not explain the position
)

// onsetCodes holds each onset's prefix code, and the Golomb order for the residual that it leaves.
var onsetCodes = [...]struct {
	code          uint64
	length, order int
}{
	lastTick: {code: 0b1, length: 1, order: 0},
	gradual:  {code: 0b01, length: 2, order: 2},
	noOnset:  {code: 0b00, length: 2, order: stepOrder},
}

// displacement returns how far the change of velocity has moved the object, in steps.
func (o onset) displacement(held, next *Trajectory) (displacement [3]int64) {
	var halfTicks int64
	if o == lastTick {
		halfTicks = 2
	} else if o == gradual && held.Vel != [3]int64{} { // A client is not told when a rest began.
		halfTicks = int64(next.Tick - held.Tick)
	}
	for i := range displacement {
		displacement[i] = ((next.Vel[i]-held.Vel[i])*halfTicks + 1<<velocityShift) >> (velocityShift + 1)
	}
	return displacement
}

// bestOnset returns the onset that leaves the cheapest residual, and subtracts its displacement from the residual.
func bestOnset(held, next *Trajectory, residual *[3]int64) (best onset) {
	whole := *residual
	fewestBits := math.MaxInt
	for o, c := range &onsetCodes {
		displacement := onset(o).displacement(held, next)
		rest := [3]int64{whole[0] - displacement[0], whole[1] - displacement[1], whole[2] - displacement[2]}
		n := c.length + bits.IntLen(rest[0], c.order) + bits.IntLen(rest[1], c.order) + bits.IntLen(rest[2], 0)
		if n < fewestBits {
			best = onset(o)
			fewestBits = n
			*residual = rest
		}
	}
	return best
}

func (d *Decoder[R]) readOnset() onset {
	switch {
	case d.r.Flag():
		return lastTick
	case d.r.Flag():
		return gradual
	}
	return noOnset
}

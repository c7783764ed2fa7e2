package schedule

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// Write is an object's state at the end of a tick.
type Write struct {
	deadreckon.Motion
	Engine int
	Jumps  uint32
	// Revised asks for a new trajectory, even if the last one still fits.
	Revised bool
	// Resting says that the object did not move in this tick.
	Resting bool
	// Relayed, when set, is the trajectory that another node sent. That node has
	// applied the bounds already, so each version is sent on at once.
	Relayed *round.Trajectory
	Fields  []int64
}

// digest hashes a write's fields and jumps. A change to any one of them changes the hash.
// A change to several leaves it the same once in 2^64 times.
func (w *Write) digest() uint64 {
	sum := uint64(w.Jumps)
	for _, n := range w.Fields {
		sum = (sum ^ sum>>29 + 1) * 0xbf58476d1ce4e5b9
		sum = sum ^ sum>>32 + uint64(n)
	}
	return sum
}

// Write records an object's state. It makes a new version if the state would differ on the wire from the current one.
func (p *Pool) Write(slot Slot, tick int, w *Write) {
	o := &p.primaries[slot]
	o.resting = w.Resting
	o.motion = w.Motion
	o.relayed = w.Relayed != nil

	known := p.current[slot] != noVersion
	mayKeepTrajectory := known && !o.relayed && !w.Revised && o.trajectory.Engine == w.Engine
	fits := mayKeepTrajectory && p.fits(&o.trajectory, tick, w.Pos)
	digest := w.digest()
	if fits && digest == o.digest {
		return
	}
	o.digest = digest

	last := p.latest(slot)
	next := round.State{Jumps: w.Jumps, Fields: w.Fields}
	switch {
	case o.relayed:
		next.Trajectory = *w.Relayed
	case fits && last.Jumps == w.Jumps:
		next.Trajectory = o.trajectory
	case !p.format.Trajectories || o.resting: // A blocked object may still claim a velocity.
		next.Trajectory = p.format.Quantise(tick, w.Engine, deadreckon.Motion{Pos: w.Pos})
	default:
		next.Trajectory = p.format.Quantise(tick, w.Engine, w.Motion)
	}
	if known {
		if next.Tick == o.trajectory.Tick && last.Equal(&next) {
			return
		}
		o.writes++
	}
	p.versions.retire(p.current[slot])
	p.current[slot] = p.versions.allocate()
	p.latest(slot).fill(slot, o, &next)
	o.trajectory = next.Trajectory
}

// Drift is a cheap [Pool.Write] for an object that has only moved. If the object's trajectory still fits
// the position, Drift records the position and returns true. Otherwise the object must be written.
func (p *Pool) Drift(slot Slot, tick int, pos deadreckon.Vec) bool {
	o := &p.primaries[slot]
	if p.current[slot] == noVersion || !p.fits(&o.trajectory, tick, pos) {
		return false
	}
	o.resting = o.motion.Pos == pos
	o.motion.Pos = pos
	return true
}

// fits reports whether dead reckoning along a trajectory gives the position, within the wire's precision.
func (p *Pool) fits(t *round.Trajectory, tick int, pos deadreckon.Vec) bool {
	offset := p.format.At(t, tick).Sub(pos)
	if p.format.Space.Wrap {
		offset = p.format.Space.Delta(deadreckon.Vec{}, offset)
	}
	return p.format.Trajectories && offset.Dot(offset) <= p.format.Precision*p.format.Precision
}

// CountsWrites reports whether every object must be written in every tick. If not, it is
// enough to write an object for each round, and in each tick in which it changes course.
func (p *Pool) CountsWrites() bool { return p.hasSequenceBound || !p.format.Trajectories }

// Writes returns how many versions an object has had after its first.
func (p *Pool) Writes(slot Slot) int { return int(p.primaries[slot].writes) }

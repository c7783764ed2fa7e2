// Package round is the bit-packed body of a round message: the integer state of
// an object, how a change to it is written, and the client's decoder.
// docs/building/protocol.md gives the layout.
package round

import (
	mathbits "math/bits"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

const (
	velocityShift = 6       // a velocity counts 64ths of a step a tick
	turnsPerRad   = 1 << 18 // a turn counts 2^-18 radians a tick
)

// State is an object as the wire carries it.
type State struct {
	Trajectory
	// Jumps counts teleports. Only its changes are sent.
	Jumps  uint32
	Fields []int64
}

// Trajectory is a motion in integers, and the engine that follows it.
type Trajectory struct {
	Tick     int // when the motion began; 0 unless the format has trajectories
	Pos, Vel [3]int64
	Turn     int64
	Engine   int
}

// Equal reports whether two states are the same on the wire.
func (s *State) Equal(other *State) bool {
	return s.Trajectory == other.Trajectory && s.Jumps == other.Jumps && slices.Equal(s.Fields, other.Fields)
}

// Set makes s a copy of other, in its own memory.
func (s *State) Set(other *State) {
	s.Trajectory = other.Trajectory
	s.Jumps = other.Jumps
	s.Fields = append(s.Fields[:0], other.Fields...)
}

// Class says how the records of a kind are treated.
type Class int

// The classes.
const (
	Object   Class = iota // held by the client until it leaves view
	Event                 // happens at a place, and is thinned by zone
	Critical              // happens nowhere, and always arrives
)

// Kind is the shape of one kind's records.
type Kind struct {
	Class  Class
	Fields int
}

// Format is what both ends must agree on to read a round.
type Format struct {
	Space     deadreckon.Space
	Precision float64 // world units a step
	Tick      float64 // seconds
	// Trajectories is whether motions carry the tick at which they began.
	Trajectories bool
	Kinds        []Kind
	// Engines begins with deadreckon.Linear.
	Engines []deadreckon.Engine

	axes int
	size [3]int64 // in steps
	// The wire's units of velocity and of turn, in world units or radians a second.
	velocityStep, turnStep float64
}

// Prepare works out what follows from the exported fields. Call it once they are set.
func (f *Format) Prepare() {
	f.velocityStep = f.Precision / f.Tick / (1 << velocityShift)
	f.turnStep = 1 / f.Tick / turnsPerRad
	f.axes = 2
	f.size = quantise(f.Space.Size, f.Precision)
	if f.Space.Size.Z > 0 {
		f.axes = 3
	}
}

func quantise(v deadreckon.Vec, step float64) [3]int64 {
	return [3]int64{fields.Quantise(v.X, step), fields.Quantise(v.Y, step), fields.Quantise(v.Z, step)}
}

func scale(n [3]int64, step float64) deadreckon.Vec {
	return deadreckon.Vec{X: float64(n[0]) * step, Y: float64(n[1]) * step, Z: float64(n[2]) * step}
}

// Quantise returns the nearest trajectory to a motion that begins at that tick.
func (f *Format) Quantise(tick, engine int, m deadreckon.Motion) Trajectory {
	t := Trajectory{Pos: f.fold(quantise(m.Pos, f.Precision)), Engine: engine}
	t.Vel = quantise(m.Vel, f.velocityStep)
	t.Turn = fields.Quantise(m.Turn, f.turnStep)
	if f.axes == 2 {
		t.Pos[2] = 0
		t.Vel[2] = 0
	}
	if f.Trajectories {
		t.Tick = tick
	}
	return t
}

// Motion returns a trajectory's start in world units.
func (f *Format) Motion(t *Trajectory) deadreckon.Motion {
	return deadreckon.Motion{Pos: scale(t.Pos, f.Precision), Vel: scale(t.Vel, f.velocityStep), Turn: float64(t.Turn) * f.turnStep}
}

// At returns where a client that holds the trajectory has the object at that tick.
func (f *Format) At(t *Trajectory, tick int) deadreckon.Vec {
	if !f.Trajectories {
		return scale(t.Pos, f.Precision)
	}
	if t.Engine == 0 { // linear, and so common as to be worth doing without a call
		return scale(t.Pos, f.Precision).Add(scale(t.Vel, f.velocityStep).Scale(float64(tick-t.Tick) * f.Tick))
	}
	return f.Engines[t.Engine].At(f.Motion(t), float64(tick-t.Tick)*f.Tick)
}

// Coast returns the trajectory carried straight on to that tick, in integers,
// so that every platform gets the same answer. It is the baseline of a change.
func (f *Format) Coast(t Trajectory, tick int) Trajectory {
	if !f.Trajectories {
		return t
	}
	for i := range f.axes {
		t.Pos[i] += (t.Vel[i]*int64(tick-t.Tick) + 1<<(velocityShift-1)) >> velocityShift
	}
	t.Pos = f.fold(t.Pos)
	t.Tick = tick
	return t
}

func (f *Format) fold(pos [3]int64) [3]int64 {
	for i := range f.axes {
		if size := f.size[i]; f.Space.Wrap && (pos[i] < 0 || pos[i] >= size) {
			pos[i] = (pos[i]%size + size) % size
		}
	}
	return pos
}

// shortest returns the shortest way round for a difference between folded positions.
func (f *Format) shortest(d int64, axis int) int64 {
	switch size := f.size[axis]; {
	case f.Space.Wrap && d > size/2:
		return d - size
	case f.Space.Wrap && d < -size/2:
		return d + size
	}
	return d
}

func (f *Format) kindBits() int { return mathbits.Len(uint(len(f.Kinds) - 1)) }

func (f *Format) placeBits(axis int) int { return mathbits.Len64(uint64(f.size[axis] - 1)) }

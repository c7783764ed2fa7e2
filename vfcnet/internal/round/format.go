// Package round is the snapshot delta encoding: the bit-packed body of the message that
// a client gets in each round. The connection is reliable and ordered, so the baseline of
// a delta is simply what the client was last sent, and no acknowledgement is needed.
//
// A round has four sections, which [Encoder] writes and [Decoder] reads:
//
//  1. The header: the ticks and the applied inputs since the last round.
//  2. Shared motions: groups of replicas that take the same new course (share.go).
//  3. Held replicas: a delta or a removal for each that changed. A replica is named by
//     its index in the client's list, which costs fewer bits than its id.
//  4. New records: the full state of each object that enters view, and each event.
//
// All values are quantised to integers (format.go). A position counts steps of
// [Format.Precision]. A new position is sent as its difference from where the old
// trajectory leads. A course is a velocity, a turn and an engine (course.go).
// Fields are sent as differences, and a collection as a list of edits (row.go).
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

// State is an object's quantised state, as the wire carries it.
type State struct {
	Trajectory
	// Jumps counts teleports. The wire says only that it has changed.
	Jumps  uint32
	Fields []int64
}

// Trajectory is a quantised motion, and the index of the dead-reckoning engine that follows it.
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

// Set makes s a deep copy of other. It reuses the memory of s.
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
	Event                 // has a position, and far zones get only some of them
	Critical              // an event that has no position, and always arrives
)

// Kind is the shape of one kind's records.
type Kind struct {
	Class Class
	// Fields and Collections are those of the rows' [fields.Shape].
	Fields      int
	Collections []fields.Collection
}

// NewKind returns the kind whose rows have those fields.
func NewKind(class Class, list []fields.Field) Kind {
	shape := fields.ShapeOf(list)
	return Kind{Class: class, Fields: shape.Fields, Collections: shape.Collections}
}

func (k Kind) shape() fields.Shape { return fields.Shape{Fields: k.Fields, Collections: k.Collections} }

// Holds reports whether a row is a complete one of this kind.
func (k Kind) Holds(row []int64) bool { return k.shape().Holds(row) }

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

// Prepare computes the private fields. Call it once, after setting the exported ones.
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
	t := Trajectory{Pos: f.wrap(quantise(m.Pos, f.Precision)), Engine: engine}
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
	if t.Engine == 0 { // The linear engine is so common that it is worth inlining.
		return scale(t.Pos, f.Precision).Add(scale(t.Vel, f.velocityStep).Scale(float64(tick-t.Tick) * f.Tick))
	}
	return f.Engines[t.Engine].At(f.Motion(t), float64(tick-t.Tick)*f.Tick)
}

// Coast extrapolates a trajectory in a straight line to that tick. The result is the baseline
// of a position delta. It uses integers, so that every platform gets the same answer.
func (f *Format) Coast(t Trajectory, tick int) Trajectory {
	if !f.Trajectories {
		return t
	}
	for i := range f.axes {
		t.Pos[i] += (t.Vel[i]*int64(tick-t.Tick) + 1<<(velocityShift-1)) >> velocityShift
	}
	t.Pos = f.wrap(t.Pos)
	t.Tick = tick
	return t
}

// wrap brings a position back inside a wrapping world.
func (f *Format) wrap(pos [3]int64) [3]int64 {
	for i := range f.axes {
		if size := f.size[i]; f.Space.Wrap && (pos[i] < 0 || pos[i] >= size) {
			pos[i] = (pos[i]%size + size) % size
		}
	}
	return pos
}

// shortest turns a difference of two wrapped positions into the shorter way round the world.
func (f *Format) shortest(d int64, axis int) int64 {
	size := f.size[axis]
	switch {
	case f.Space.Wrap && d > size/2:
		return d - size
	case f.Space.Wrap && d < -size/2:
		return d + size
	}
	return d
}

func (f *Format) kindBits() int { return mathbits.Len(uint(len(f.Kinds) - 1)) }

func (f *Format) positionBits(axis int) int { return mathbits.Len64(uint64(f.size[axis] - 1)) }

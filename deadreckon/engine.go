package deadreckon

import "math"

// Sample is a position and the time at which it was true.
type Sample struct {
	Time float64
	Pos  Vec
}

// Motion is a trajectory's starting state.
type Motion struct {
	Pos Vec
	// Vel is in world units a second.
	Vel Vec
	// Turn is how fast the direction of travel changes, in radians a second.
	// A game's own engine may give it another meaning.
	Turn float64
}

// Engine is an extrapolation function: one model of how objects move. Both methods must be pure, since a server and
// its clients each run them and expect the same answers.
type Engine interface {
	// Fit returns the motion at the last of one to three samples. Their times
	// rise strictly, and they never jump across an edge of a wrapping world.
	Fit(history []Sample) Motion
	// At returns the position that many seconds after the motion's start.
	At(m Motion, seconds float64) Vec
}

// Confiner is an [Engine] whose objects can be only in some places, such as on
// roads. Their drawn positions are confined too, after smoothing.
type Confiner interface {
	Engine
	// Confine returns the nearest place where such an object can be.
	Confine(Vec) Vec
}

// Linear moves at a constant velocity, fitted to the last two samples.
type Linear struct{}

// Fit implements [Engine].
func (Linear) Fit(history []Sample) Motion {
	last := history[len(history)-1]
	if len(history) == 1 {
		return Motion{Pos: last.Pos}
	}
	before := history[len(history)-2]
	return Motion{Pos: last.Pos, Vel: last.Pos.Sub(before.Pos).Scale(1 / (last.Time - before.Time))}
}

// At implements [Engine].
func (Linear) At(m Motion, seconds float64) Vec { return m.Pos.Add(m.Vel.Scale(seconds)) }

// Circular turns at a constant rate about the Z axis, fitted to the last three
// samples. If the samples do not form an arc, it behaves as [Linear].
type Circular struct{}

// maxArcAngle is the sharpest turn, in radians, that counts as part of a
// circle. Anything sharper counts as a bounce.
const maxArcAngle = 2.0

// Fit implements [Engine].
func (Circular) Fit(history []Sample) Motion {
	m := Linear{}.Fit(history)
	if len(history) < 3 {
		return m
	}
	a := history[len(history)-3]
	b := history[len(history)-2]
	c := history[len(history)-1]
	first := b.Pos.Sub(a.Pos)
	second := c.Pos.Sub(b.Pos)
	first.Z = 0
	second.Z = 0
	// Each chord points along the tangent at the middle of its span of time.
	bend := math.Atan2(first.Cross(second), first.Dot(second))
	turn := bend / ((c.Time - a.Time) / 2)
	half := turn * (c.Time - b.Time) / 2
	if math.Abs(bend) > maxArcAngle || math.Abs(half) > maxArcAngle/2 {
		return m
	}
	m.Vel = scaleFlat(m.Vel.Rotate(half), 1/sinc(half))
	m.Turn = turn
	return m
}

// At implements [Engine].
func (Circular) At(m Motion, seconds float64) Vec {
	half := m.Turn * seconds / 2
	return m.Pos.Add(scaleFlat(m.Vel.Rotate(half), sinc(half)).Scale(seconds))
}

// sinc is the ratio of a chord to its arc, given half the arc's angle.
func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(x) / x
}

// scaleFlat scales X and Y, and leaves Z as it is.
func scaleFlat(v Vec, k float64) Vec { return Vec{v.X * k, v.Y * k, v.Z} }

package pacman

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// cornerCut is how far before or after a junction a pac may turn, in world
// units. It then moves on the diagonal, and gains that much on a ghost.
const cornerCut = 14

// corridor is the game's dead reckoning: it extrapolates along the maze. A pac goes straight on until it meets a
// wall. A ghost follows bends, and at its first junction it takes the turn in its motion's Turn: -1 is left and 1 is
// right.
type corridor struct {
	maze  *Maze
	ghost bool
}

// maxRun bounds the work of one estimate, in world units.
const maxRun = 40 * stride

// Fit implements [deadreckon.Engine].
func (corridor) Fit(history []deadreckon.Sample) deadreckon.Motion {
	m := deadreckon.Linear{}.Fit(history)
	speed := math.Abs(m.Vel.X) + math.Abs(m.Vel.Y)
	// After a corner, the way on is along the corridor that it is now in.
	switch _, offset := nearest(m.Pos); {
	case math.Abs(offset.X) > math.Abs(offset.Y):
		m.Vel.Y = 0
	case math.Abs(offset.Y) > math.Abs(offset.X):
		m.Vel.X = 0
	}
	m.Vel = dirOf(m.Vel).Vec().Scale(speed)
	return m
}

// At implements [deadreckon.Engine].
func (c corridor) At(m deadreckon.Motion, seconds float64) vfcnet.Vec {
	at := m.Pos
	d := dirOf(m.Vel)
	turn := int(math.Round(max(-1, min(1, m.Turn))))
	for left := min(maxRun, m.Vel.Len()*seconds); left > 0; {
		near, offset := nearest(at)
		j, distance := near.ahead(offset, d)
		if distance == stride && !c.maze.open(j.next(d.reverse()), d) {
			break
		}
		at = advanceFrom(at, offset, d, min(left, distance))
		if c.ghost {
			d = c.maze.onward(j, d.turned(turn), d)
			turn = 0
		}
		left -= distance
	}
	return c.Confine(at)
}

// Confine implements [deadreckon.Confiner]: it returns the nearest place where a pac or a ghost can be.
func (c corridor) Confine(p vfcnet.Vec) vfcnet.Vec {
	j, offset := nearest(p)
	if math.Abs(offset.X) <= cornerCut && math.Abs(offset.Y) <= cornerCut {
		return p
	}
	best := vfcnet.Vec{}
	for _, d := range directions {
		if along := offset.Dot(d.Vec()); c.maze.open(j, d) && along > best.Len() {
			best = d.Vec().Scale(along)
		}
	}
	return p.Sub(offset).Add(best)
}

// ahead returns the next junction in a direction, and how far it is. It skips a junction that the place is exactly on.
func ahead(p vfcnet.Vec, d Dir) (junction, float64) {
	j, offset := nearest(p)
	return j.ahead(offset, d)
}

// ahead is the function of the same name, for a place at a known offset from its nearest junction.
func (j junction) ahead(offset vfcnet.Vec, d Dir) (junction, float64) {
	along := offset.Dot(d.Vec())
	if along < 0 {
		return j, -along
	}
	return j.next(d), stride - along
}

// advance moves a distance along a corridor, and up to the same distance sideways towards its middle.
func advance(p vfcnet.Vec, d Dir, distance float64) vfcnet.Vec {
	_, offset := nearest(p)
	return advanceFrom(p, offset, d, distance)
}

// advanceFrom is advance for a place at a known offset from its nearest junction.
func advanceFrom(p, offset vfcnet.Vec, d Dir, distance float64) vfcnet.Vec {
	side := d.turned(1).Vec()
	sideways := max(-distance, min(distance, offset.Dot(side)))
	return p.Add(d.Vec().Scale(distance)).Sub(side.Scale(sideways))
}

// onward returns the direction in which a ghost leaves a junction: the wanted one if it is open, or else straight on,
// around a bend, or back.
func (m *Maze) onward(j junction, wanted, heading Dir) Dir {
	for _, d := range [...]Dir{wanted, heading, heading.turned(1), heading.turned(-1)} {
		if m.open(j, d) {
			return d
		}
	}
	return heading.reverse()
}

package pacman

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// cornerCut is how far before or after a junction a pac may turn, in world
// units. It then moves on the diagonal, and gains that much on a ghost.
const cornerCut = 14

// corridor is the game's prediction engine: it runs along the maze. A pac goes
// straight on until it meets a wall. A ghost follows bends, and at its first
// junction takes the turn that its motion's Turn announces: -1 is left and 1 is
// right.
type corridor struct {
	maze  *Maze
	ghost bool
}

// longestRun bounds the work of one estimate, in world units.
const longestRun = 40 * stride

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
	for left := min(longestRun, m.Vel.Len()*seconds); left > 0; {
		j, distance := ahead(at, d)
		if distance == stride && !c.maze.open(j.next(d.reverse()), d) {
			break
		}
		at = advance(at, d, min(left, distance))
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

// ahead returns the next junction in a direction, past any that the place is on, and how far it is.
func ahead(p vfcnet.Vec, d Dir) (junction, float64) {
	j, offset := nearest(p)
	if along := offset.Dot(d.Vec()); along < 0 {
		return j, -along
	}
	return j.next(d), stride - offset.Dot(d.Vec())
}

// advance moves along a corridor, and as far towards its middle.
func advance(p vfcnet.Vec, d Dir, distance float64) vfcnet.Vec {
	_, offset := nearest(p)
	side := d.turned(1).Vec()
	return p.Add(d.Vec().Scale(distance)).Sub(side.Scale(max(-distance, min(distance, offset.Dot(side)))))
}

// onward returns the way out of a junction for a ghost that came in heading
// that way: the one that it wants if that is open, or else round a bend.
func (m *Maze) onward(j junction, wanted, heading Dir) Dir {
	for _, d := range [...]Dir{wanted, heading, heading.turned(1), heading.turned(-1)} {
		if m.open(j, d) {
			return d
		}
	}
	return heading.reverse()
}

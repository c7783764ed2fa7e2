package pacman

import (
	"iter"
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// goal returns the place that a ghost heads for in its current mood.
func (r *rules) goal(g *ghost) vfcnet.Vec {
	s := &g.State
	here := RoomAt(g.Pos)
	prey := r.preyOf(g)
	switch {
	case s.Mood == Eaten:
		return den(here).pos()
	case s.Mood == Scatter:
		return s.home.junction(int(s.Temper)%2*(across-1), int(s.Temper)/2*(down-1)).pos()
	case prey == nil:
		if here == s.roam {
			s.roam = s.home.Beside(Dir(r.Rand().IntN(5)))
		}
		return s.roam.Centre()
	case s.Mood == Frightened:
		return g.Pos.Add(space.Delta(prey.Pos, g.Pos).Scale(2))
	}
	return r.hunt(g, prey)
}

// hunt returns where a ghost's temper sends it.
func (r *rules) hunt(g *ghost, prey *pac) vfcnet.Vec {
	distance := space.Distance(g.Pos, prey.Pos)
	switch temper := g.State.Temper; {
	case temper == Hound || distance < 1.5*stride:
		return prey.Pos
	case temper == Seer:
		return prey.Pos.Add(prey.State.Facing.Vec().Scale(3 * stride))
	case temper == Flanker:
		partner := nearestOf(Ghosts.All(r.World), prey.Pos, func(other *ghost) bool { return other != g })
		away := space.Delta(partner.Pos, prey.Pos)
		return prey.Pos.Add(away.Scale(2 * stride / max(1, away.Len())))
	case distance < 3*stride:
		return prey.Pos
	}
	in := RoomAt(prey.Pos)
	offset := prey.Pos.Sub(in.Centre())
	diagonal := vfcnet.Vec{X: math.Copysign(RoomWidth-stride, offset.X), Y: math.Copysign(RoomHeight-stride, offset.Y)}
	return in.Centre().Add(diagonal.Scale(0.5)) // the corner nearest to the prey, where a pellet lies
}

// preyOf returns the nearest pac that a ghost knows of, or nil. A pac in the bonus room is known to the ghosts of all
// the adjacent rooms.
func (r *rules) preyOf(g *ghost) *pac {
	here := RoomAt(g.Pos)
	return nearestOf(Pacs.All(r.World), g.Pos, func(p *pac) bool {
		there := RoomAt(p.Pos)
		hears := g.State.Temper == Hound || there == r.board.State.Bonus
		return !p.State.Dead() && (there == here || space.Distance(p.Pos, g.Pos) < 4*stride || (hears && adjacent(g.State.home, there)))
	})
}

// adjacent reports whether two rooms share a wall.
func adjacent(a, b RoomID) bool {
	return a.Beside(Left) == b || a.Beside(Right) == b || a.Beside(Up) == b || a.Beside(Down) == b
}

// nearestOf returns the nearest object that passes a test, or nil.
func nearestOf[T any](all iter.Seq[*vfcnet.Object[T]], to vfcnet.Vec, counts func(*vfcnet.Object[T]) bool) (nearest *vfcnet.Object[T]) {
	least := math.Inf(1)
	for o := range all {
		if d := space.Distance(to, o.Pos); d < least && counts(o) {
			nearest, least = o, d
		}
	}
	return nearest
}

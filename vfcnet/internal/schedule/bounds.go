package schedule

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// MarkCritical notes, for the round under way, the objects inside one critical
// region, apart from the one at its centre.
func (p *Pool) MarkCritical(at deadreckon.Vec, radius float64, centre uint64) {
	for i := range p.grids {
		g, reach := &p.grids[i], radius
		if g.set.Tighten == 0 && g.set.Relax == 0 {
			continue
		}
		if cell := g.set.Cell; cell.X > 0 {
			reach = 1 + radius/min(cell.X, cell.Y)
		}
		g.Near(g.place(at), reach, func(entries []spatial.Entry[Slot]) {
			for _, e := range entries {
				if o := &p.primaries[e.Value]; o.critical != p.round && o.id != centre &&
					p.format.Space.Distance(at, o.motion.Pos) <= radius {
					o.critical = p.round
				}
			}
		})
	}
}

// scale returns what multiplies an object's time and value bounds for this client.
func (v *Viewer) scale(set *phi.Set, o *primary) float64 {
	if set.Tighten == 0 && set.Relax == 0 {
		return 1
	}
	switch critical := o.critical == v.pool.round; {
	case critical && set.Tighten != 0:
		return set.Tighten
	case critical || set.Relax == 0:
		return 1
	}
	return 1 + (set.Relax-1)*v.Load
}

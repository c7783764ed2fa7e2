package schedule

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// grid indexes one φ set's objects, in the units of the set's radii.
type grid struct {
	*spatial.Grid[Slot]
	set   phi.Set
	space deadreckon.Space
}

func newGrid(set phi.Set, world deadreckon.Space) grid {
	space, cell := set.Space(world), set.Reach()/2
	if cell == 0 {
		cell = space.Size.X / 8
	}
	return grid{spatial.NewGrid[Slot](space, cell), set, space}
}

func (g *grid) place(pos deadreckon.Vec) deadreckon.Vec { return g.space.Fold(g.set.Place(pos)) }

// lingering is the zone of what is just past a hidden set's last ring: kept in
// view if it is there already, but not brought in.
const lingering = phi.MaxZones + 1

// mark is what is known of an object for the viewer being planned. It counts
// only while its stamp is the pool's.
type mark struct {
	stamp uint32
	zone  uint8
	held  bool
}

// locate marks the zone of each object that is in reach of the viewer, and
// lists those objects in p.nearby.
func (p *Pool) locate(sets phi.Phi, pivots []phi.Pivot) {
	if p.stamp++; p.stamp == 0 {
		clear(p.marks)
		p.stamp = 1
	}
	p.nearby = p.nearby[:0]
	for i := range sets {
		set, g := &sets[i], &p.grids[i]
		for j := range pivots {
			if len(set.Zones) > 0 && set.Uses(pivots[j].Name) {
				p.locateAround(set, g, &pivots[j])
			}
		}
		if set.Beyond != nil {
			for _, entry := range g.All() {
				p.mark(entry.Value, len(set.Zones))
			}
		}
	}
}

func (p *Pool) locateAround(set *phi.Set, g *grid, pivot *phi.Pivot) {
	at, radius := g.place(pivot.At), set.Reach()+pivot.Widen
	if set.Beyond == nil {
		radius += set.Margin()
	}
	g.Near(at, radius, func(entries []spatial.Entry[Slot]) {
		for i := range entries {
			distance := set.Metric.Distance(g.space.Delta(at, entries[i].At))
			if distance <= radius {
				zone := set.ZoneAt(pivot, distance)
				if zone == len(set.Zones) && set.Beyond == nil {
					zone = lingering
				}
				p.mark(entries[i].Value, zone)
			}
		}
	})
}

func (p *Pool) mark(slot Slot, zone int) {
	m := &p.marks[slot]
	if m.stamp == p.stamp {
		m.zone = min(m.zone, uint8(zone))
		return
	}
	*m = mark{stamp: p.stamp, zone: uint8(zone)}
	p.nearby = append(p.nearby, slot)
}

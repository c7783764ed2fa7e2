package asteroids

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

const (
	// sceneryTicks is how often the scenery is indexed, and scenerySlack is the farthest that any of it moves in that time.
	sceneryTicks = 8
	scenerySlack = 250 * sceneryTicks * vfcnet.TickSeconds
)

// targetIndex is the broad phase of collision detection. It finds targets by where they were when they were added.
type targetIndex struct {
	targets []target
	grid    *spatial.Grid[gridEntry]
	largest float64 // radius
}

// gridEntry is a target's entry in the grid. It is kept small, because the grid is sorted often.
type gridEntry struct {
	index  int32
	radius float32
}

func newTargetIndex(w *vfcnet.World, cell float64) targetIndex {
	return targetIndex{grid: spatial.NewGrid[gridEntry](w.Space(), cell)}
}

func (ti *targetIndex) clear() {
	ti.grid.Clear()
	ti.targets = ti.targets[:0]
}

func (ti *targetIndex) add(t target) {
	ti.grid.Add(t.body.Pos, gridEntry{index: int32(len(ti.targets)), radius: float32(t.radius)})
	ti.targets = append(ti.targets, t)
	ti.largest = max(ti.largest, t.radius)
}

// indexTargets rebuilds the index of the traffic, and of the scenery too if asked. A rock that is newer than the
// scenery's index counts as traffic. A new mine can wait, because it is laid only where no ship is near.
func (r *rules) indexTargets(scenery bool) {
	r.traffic.clear()
	if scenery {
		r.indexScenery()
	}
	for _, t := range r.newRocks {
		r.traffic.add(t)
	}
	for o := range Ships.Known(r.World) {
		r.traffic.add(target{body: &o.Body, radius: ShipRadius, ship: o})
	}
	for o := range Planets.Known(r.World) { // In the scenery, their size would widen every search.
		r.traffic.add(target{body: &o.Body, radius: float64(o.State.Radius)})
	}
	for o := range Saucers.Known(r.World) {
		r.traffic.add(target{body: &o.Body, radius: saucerRadius, saucer: o})
	}
	for o := range Pickups.Known(r.World) {
		r.traffic.add(target{body: &o.Body, radius: 2 * pickupRadius, pickup: o}) // easy to catch
	}
	r.traffic.grid.Index()
}

func rockTarget(o *rock) target { return target{body: &o.Body, radius: o.State.Radius(), rock: o} }

func (r *rules) indexScenery() {
	r.scenery.clear()
	r.newRocks = nil
	for o := range Rocks.Known(r.World) {
		r.scenery.add(rockTarget(o))
	}
	for o := range Moons.Known(r.World) {
		r.scenery.add(target{body: &o.Body, radius: MoonRadius})
	}
	for o := range Mines.Known(r.World) {
		r.scenery.add(target{body: &o.Body, radius: mineRadius, mine: o})
	}
	r.scenery.grid.Index()
}

// touching visits what overlaps a circle.
func (r *rules) touching(at vfcnet.Vec, radius float64, visit func(*target)) {
	r.traffic.search(r.Space(), at, radius, 0, visit)
	r.scenery.search(r.Space(), at, radius, scenerySlack, visit)
}

// search visits the targets that overlap a circle. They may have moved by up to slack since they were added.
func (ti *targetIndex) search(space deadreckon.Space, at vfcnet.Vec, radius, slack float64, visit func(*target)) {
	within := func(pos vfcnet.Vec, reach float64) bool {
		d := space.Delta(at, pos)
		return d.Dot(d) < reach*reach
	}
	ti.grid.Near(at, radius+ti.largest+slack, func(entries []spatial.Entry[gridEntry]) {
		for i := range entries {
			e := &entries[i]
			if !within(e.At, radius+float64(e.Value.radius)+slack) {
				continue
			}
			if t := &ti.targets[e.Value.index]; within(t.body.Pos, radius+t.radius) && !t.gone() {
				visit(t)
			}
		}
	})
}

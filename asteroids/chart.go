package asteroids

import (
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

const (
	// chartTicks is how often the scenery is charted, and chartSlack the farthest that any moves meanwhile.
	chartTicks = 8
	chartSlack = 250 * chartTicks * vfcnet.TickSeconds
)

// chart finds targets by where they were when it was drawn.
type chart struct {
	targets []target
	grid    *spatial.Grid[blip]
	largest float64 // radius
}

// blip is a target in a grid, which is sorted often and so is kept small.
type blip struct {
	index  int32
	radius float32
}

func newChart(w *vfcnet.World, cell float64) chart {
	return chart{grid: spatial.NewGrid[blip](w.Space(), cell)}
}

func (c *chart) clear() {
	c.grid.Clear()
	c.targets = c.targets[:0]
}

func (c *chart) add(t target) {
	c.grid.Add(t.body.Pos, blip{int32(len(c.targets)), float32(t.radius)})
	c.targets = append(c.targets, t)
	c.largest = max(c.largest, t.radius)
}

// survey charts the traffic, and the scenery too if asked. A rock that has come
// since then counts as traffic; a mine is laid only where no ship is near.
func (r *rules) survey(scenery bool) {
	r.traffic.clear()
	if scenery {
		r.chartScenery()
	}
	for _, t := range r.uncharted {
		r.traffic.add(t)
	}
	for o := range Ships.Known(r.World) {
		r.traffic.add(target{body: &o.Body, radius: ShipRadius, ship: o})
	}
	for o := range Planets.Known(r.World) { // here, where their size widens no search among the rocks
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

func (r *rules) chartScenery() {
	r.scenery.clear()
	r.uncharted = nil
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
	r.search(&r.traffic, at, radius, 0, visit)
	r.search(&r.scenery, at, radius, chartSlack, visit)
}

func (r *rules) search(c *chart, at vfcnet.Vec, radius, slack float64, visit func(*target)) {
	space := r.Space()
	within := func(pos vfcnet.Vec, reach float64) bool {
		d := space.Delta(at, pos)
		return d.Dot(d) < reach*reach
	}
	c.grid.Near(at, radius+c.largest+slack, func(entries []spatial.Entry[blip]) {
		for i := range entries {
			e := &entries[i]
			if t := &c.targets[e.Value.index]; within(e.At, radius+float64(e.Value.radius)+slack) && within(t.body.Pos, radius+t.radius) &&
				!t.gone() {
				visit(t)
			}
		}
	})
}

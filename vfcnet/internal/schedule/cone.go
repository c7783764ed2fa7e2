package schedule

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// cone is a pivot's view cone, in the world's units. The zero value contains every position.
type cone struct {
	apex         deadreckon.Vec
	x, y         float64 // the heading, as a unit vector
	cosHalfAngle float64
}

func newCone(p *phi.Pivot) cone {
	if !p.HasCone() {
		return cone{}
	}
	y, x := math.Sincos(p.Heading)
	return cone{apex: p.At, x: x, y: y, cosHalfAngle: math.Cos(p.FieldOfView / 2)}
}

func (c *cone) contains(world deadreckon.Space, pos deadreckon.Vec) bool {
	d := world.Delta(c.apex, pos)
	return d.X*c.x+d.Y*c.y >= c.cosHalfAngle*math.Sqrt(d.X*d.X+d.Y*d.Y)
}

// findCones computes the cone of each placed pivot.
func (in *interest) findCones(v *Viewer) {
	in.cones = in.cones[:0]
	for i := range in.pivots {
		in.cones = append(in.cones, newCone(&v.Pivots[in.pivots[i].index]))
	}
}

// zoneAt returns the zone of one position, with cones if its set uses them.
func (in *interest) zoneAt(v *Viewer, setIndex int, pos deadreckon.Vec) int {
	if v.sets[setIndex].Behind > 1 {
		return in.zoneWithCones(v, setIndex, pos, pos)
	}
	return in.zoneOf(v, setIndex, pos)
}

// zoneWithCones is zoneOf for a set that has weaker degrees behind. The client shows the object at shown. The object is
// behind a pivot only if both positions are outside its cone, or else a stale replica could stay on the screen.
func (in *interest) zoneWithCones(v *Viewer, setIndex int, pos, shown deadreckon.Vec) int {
	set := &v.sets[setIndex]
	g := &v.pool.grids[setIndex]
	world := v.pool.format.Space
	at := g.place(pos)
	weakest := len(set.Zones)
	if set.Beyond == nil { // A cone hides nothing.
		weakest--
	}
	zone := len(set.Zones)
	for j := in.firstPivot[setIndex]; j < in.firstPivot[setIndex+1]; j++ {
		pivot := &in.pivots[j]
		distance := set.Metric.Distance(g.space.Delta(pivot.at, at))
		ring := ringAt(set, distance, 1, pivot.widen)
		if c := &in.cones[j]; !c.contains(world, pos) && !c.contains(world, shown) {
			ring = max(ring, min(ringAt(set, distance, set.Behind, pivot.widen), weakest))
		}
		zone = min(zone, max(ring, pivot.firstZone))
	}
	return zone
}

// ringAt returns how many of a set's rings lie inside a distance, when each radius is divided by shrink and then widened.
func ringAt(set *phi.Set, distance, shrink, widen float64) int {
	ring := 0
	for ring < len(set.Zones) && distance > set.Zones[ring].Radius/shrink+widen {
		ring++
	}
	return ring
}

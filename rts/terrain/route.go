package terrain

import (
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	straightCost, diagonalCost = 5, 7
	// maxClearance is the most clearance that any path needs. A step costs 1 more for each unit of clearance that it lacks.
	maxClearance = 7 * straightCost
	// maxRoutes bounds the routes that are remembered.
	maxRoutes = 256
	// lookAhead is how many tiles of a route are tried for a straight line.
	lookAhead = 60
)

var stepCosts = [2]uint8{straightCost, diagonalCost}

// routeKey identifies a route: its goal, and the clearance wanted on the way.
type routeKey struct {
	goal      Plot
	clearance uint8
}

// The straight steps come first.
var neighbours = [8]Tile{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}

// route is a flow field for pathfinding: the cost of reaching one goal from each tile. All units with that goal share
// it. It spreads from the goal only as far as is needed, by Dijkstra's algorithm with a bucket for each cost.
type route struct {
	routeKey
	cost    []uint16 // 0 where it has not spread
	buckets [diagonalCost + maxClearance + 1][]Tile
	settled uint16 // every cost up to this is final
	waiting int
}

func (g *Ground) route(j routeKey) *route {
	if len(g.clearance) == 0 {
		g.computeClearance()
	}
	if r := g.routes[j]; r != nil {
		return r
	}
	if g.routes == nil || len(g.routes) >= maxRoutes {
		g.routes = map[routeKey]*route{}
	}
	r := &route{routeKey: j, cost: make([]uint16, len(g.blocked))}
	for t := range j.goal.Tiles {
		if g.contains(t) {
			r.relax(g, t, 1)
		}
	}
	g.routes[j] = r
	return r
}

func (r *route) relax(g *Ground, t Tile, cost uint16) {
	if known := &r.cost[g.index(t)]; *known == 0 || cost < *known {
		*known = cost
		r.buckets[int(cost)%len(r.buckets)] = append(r.buckets[int(cost)%len(r.buckets)], t)
		r.waiting++
	}
}

// spreadTo extends the route to a tile, and reports whether the goal can be reached from there.
func (r *route) spreadTo(g *Ground, t Tile) bool {
	known := &r.cost[g.index(t)]
	for r.waiting > 0 && (*known == 0 || *known > r.settled) {
		r.settled++
		bucket := &r.buckets[int(r.settled)%len(r.buckets)]
		for _, from := range *bucket {
			r.waiting--
			if r.cost[g.index(from)] == r.settled {
				r.spreadFrom(g, from)
			}
		}
		*bucket = (*bucket)[:0]
	}
	return *known != 0
}

func (r *route) spreadFrom(g *Ground, from Tile) {
	ways := g.ways(from)
	squeeze := r.clearance - min(r.clearance, g.clearanceAt(from))
	for i, d := range neighbours {
		cost := r.settled + uint16(stepCosts[i/4]+squeeze)
		if ways&(1<<i) != 0 {
			r.relax(g, Tile{from.X + d.X, from.Y + d.Y}, cost)
		}
	}
}

// ways returns a bit for each neighbour that can be stepped to without cutting a corner.
func (g *Ground) ways(from Tile) uint8 {
	ways := &g.exits[g.index(from)]
	if *ways != 0 {
		return *ways
	}
	for i, d := range neighbours {
		sides := uint8(1<<(i%4) | 1<<((i+1)%4))
		cutsCorner := i >= 4 && *ways&sides != sides
		if !cutsCorner && g.Free(Tile{from.X + d.X, from.Y + d.Y}) {
			*ways |= 1 << i
		}
	}
	return *ways
}

// Waypoint returns the farthest point on the best way to a goal that can be
// walked to in a straight line. The way keeps girth tiles from every obstacle,
// where that is worth the detour. It is false if there is no way, or if the place
// is at the goal or beside it.
func (g *Ground) Waypoint(from vfcnet.Vec, goal Plot, girth float64) (via vfcnet.Vec, ok bool) {
	r := g.route(routeKey{goal, uint8(min(maxClearance, straightCost*(girth+0.5)))})
	at := TileAt(from)
	clearance := r.clearance // the least that the way has had so far
	if !g.contains(at) || !r.spreadTo(g, at) {
		return via, false
	}
	for step, misses := 0, 0; step < lookAhead && misses < 4; step++ {
		best := at
		ways := g.ways(at)
		for i, d := range neighbours {
			if ways&(1<<i) == 0 {
				continue
			}
			t := Tile{at.X + d.X, at.Y + d.Y}
			if cost := r.cost[g.index(t)]; cost != 0 && cost < r.cost[g.index(best)] {
				best = t
			}
		}
		if best == at {
			break
		}
		at = best
		clearance = min(clearance, g.clearanceAt(best))
		if step == 0 || g.clearLine(from, at.Centre(), clearance) {
			via = at.Centre()
			ok = true
			misses = 0
		} else {
			misses++
		}
	}
	return via, ok
}

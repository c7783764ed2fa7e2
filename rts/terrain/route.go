package terrain

import "github.com/vfc-arcade/arcade/vfcnet"

const (
	straightCost, diagonalCost = 5, 7
	// widest is the most leeway that anyone wants. A step costs one more for each that it lacks.
	widest = 7 * straightCost
	// maxRoutes bounds the routes that are remembered.
	maxRoutes = 256
	// lookAhead is how many tiles of a route are tried for a straight line.
	lookAhead = 60
)

var stepCosts = [2]uint8{straightCost, diagonalCost}

// journey is a goal, and the leeway wanted on the way.
type journey struct {
	goal   Plot
	leeway uint8
}

// The straight steps come first.
var neighbours = [8]Tile{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}

// route is the cost of reaching one goal from each tile. It spreads from the
// goal only as far as it is asked, by Dijkstra's method with a bucket for each
// cost, and serves everyone who is going there.
type route struct {
	journey
	cost    []uint16 // 0 where it has not spread
	buckets [diagonalCost + widest + 1][]Tile
	settled uint16 // every cost up to this is final
	waiting int
}

func (g *Ground) route(j journey) *route {
	if len(g.leeway) == 0 {
		g.survey()
	}
	if r := g.routes[j]; r != nil {
		return r
	}
	if len(g.routes) >= maxRoutes {
		clear(g.routes)
	}
	r := &route{journey: j, cost: make([]uint16, len(g.blocked))}
	for t := range j.goal.Tiles {
		if g.holds(t) {
			r.offer(g, t, 1)
		}
	}
	g.routes[j] = r
	return r
}

func (r *route) offer(g *Ground, t Tile, cost uint16) {
	if known := &r.cost[g.index(t)]; *known == 0 || cost < *known {
		*known = cost
		r.buckets[int(cost)%len(r.buckets)] = append(r.buckets[int(cost)%len(r.buckets)], t)
		r.waiting++
	}
}

// spreadTo reports whether the goal can be reached from a tile.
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
	squeeze := r.leeway - min(r.leeway, g.leewayAt(from))
	for i, d := range neighbours {
		cost := r.settled + uint16(stepCosts[i/4]+squeeze)
		if ways&(1<<i) != 0 {
			r.offer(g, Tile{from.X + d.X, from.Y + d.Y}, cost)
		}
	}
}

// ways returns a bit for each neighbour that can be stepped to without cutting a corner.
func (g *Ground) ways(from Tile) (ways uint8) {
	for i, d := range neighbours {
		if sides := uint8(1<<(i%4) | 1<<((i+1)%4)); (i < 4 || ways&sides == sides) && g.Free(Tile{from.X + d.X, from.Y + d.Y}) {
			ways |= 1 << i
		}
	}
	return ways
}

// Waypoint returns the farthest point on the best way to a goal that can be
// walked to in a straight line. The way keeps girth tiles from every obstacle,
// where that is worth the detour. It is false if there is no way, or if the place
// is at the goal or beside it.
func (g *Ground) Waypoint(from vfcnet.Vec, goal Plot, girth float64) (via vfcnet.Vec, ok bool) {
	r := g.route(journey{goal, uint8(min(widest, straightCost*(girth+0.5)))})
	at := TileAt(from)
	leeway := r.leeway // the least that the way has had so far
	if !g.holds(at) || !r.spreadTo(g, at) {
		return via, false
	}
	for step, misses := 0, 0; step < lookAhead && misses < 4; step++ {
		best := at
		ways := g.ways(at)
		for i, d := range neighbours {
			if t := (Tile{at.X + d.X, at.Y + d.Y}); ways&(1<<i) != 0 && r.cost[g.index(t)] != 0 &&
				r.cost[g.index(t)] < r.cost[g.index(best)] {
				best = t
			}
		}
		if best == at {
			break
		}
		at = best
		leeway = min(leeway, g.leewayAt(best))
		if step == 0 || g.roomy(from, at.Centre(), leeway) {
			via = at.Centre()
			ok = true
			misses = 0
		} else {
			misses++
		}
	}
	return via, ok
}

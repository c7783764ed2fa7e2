package terrain

import "github.com/vfc-arcade/arcade/vfcnet"

const (
	// The costs of a step. Keeping a tile's breadth from walls is worth a small detour.
	straightCost, diagonalCost, wallCost = 5, 7, 4
	// maxRoutes bounds the routes that are remembered.
	maxRoutes = 256
	// lookAhead is how many tiles of a route are tried for a straight line.
	lookAhead = 40
)

var neighbours = [8]Tile{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}

// route is the cost of reaching one goal from each tile. It spreads from the
// goal only as far as it is asked, by Dijkstra's method with a bucket for each
// cost, and serves everyone who is going there.
type route struct {
	cost    []uint16 // 0 where it has not spread
	buckets [diagonalCost + wallCost + 1][]Tile
	settled uint16 // every cost up to this is final
	waiting int
}

func (g *Ground) route(goal Plot) *route {
	if r := g.routes[goal]; r != nil {
		return r
	}
	if len(g.routes) >= maxRoutes {
		clear(g.routes)
	}
	r := &route{cost: make([]uint16, len(g.blocked))}
	for t := range goal.Tiles {
		if g.holds(t) {
			r.offer(g, t, 1)
		}
	}
	g.routes[goal] = r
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
			if r.waiting--; r.cost[g.index(from)] == r.settled {
				r.spreadFrom(g, from)
			}
		}
		*bucket = (*bucket)[:0]
	}
	return *known != 0
}

func (r *route) spreadFrom(g *Ground, from Tile) {
	ways := g.ways(from)
	for i, d := range neighbours {
		cost := r.settled + [2]uint16{straightCost, diagonalCost}[i/4]
		if ways != 0xff {
			cost += wallCost
		}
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
// walked to in a straight line, with that much to spare on each side. It is false
// if there is no way, or if the place is at the goal or beside it.
func (g *Ground) Waypoint(from vfcnet.Vec, goal Plot, spare float64) (via vfcnet.Vec, ok bool) {
	r, at := g.route(goal), TileAt(from)
	if !g.holds(at) || !r.spreadTo(g, at) {
		return via, false
	}
	for step, misses := 0, 0; step < lookAhead && misses < 4; step++ {
		best, ways := at, g.ways(at)
		for i, d := range neighbours {
			if t := (Tile{at.X + d.X, at.Y + d.Y}); ways&(1<<i) != 0 && r.cost[g.index(t)] != 0 && r.cost[g.index(t)] < r.cost[g.index(best)] {
				best = t
			}
		}
		if best == at {
			break
		}
		if at = best; step == 0 || g.Clear(from, at.Centre(), spare) {
			via, ok, misses = at.Centre(), true, 0
		} else {
			misses++
		}
	}
	return via, ok
}

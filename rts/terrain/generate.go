package terrain

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Size is a map's number of starts.
type Size int

// The sizes.
const (
	Small  Size = 2
	Medium Size = 4
	Large  Size = 8
)

// Side returns the width of a map of that size, in tiles.
func (s Size) Side() int { return blueprints[s].side }

// blueprint is one player's share of a map. The other shares are rotated or mirrored copies of it.
type blueprint struct {
	side  int
	sites []Tile // the start first
}

var blueprints = map[Size]blueprint{
	Small:  {72, []Tile{{12, 12}, {42, 10}, {10, 48}}},
	Medium: {104, []Tile{{12, 12}, {42, 10}, {37, 37}}},
	Large:  {152, []Tile{{46, 12}, {24, 9}, {62, 40}}},
}

const (
	clearing    = 9.5 // tiles of open ground round a site
	ridgeRadius = 14  // tiles from a start to the ridge that shelters it
	laneWidth   = 2.2 // half the width of a pass, in tiles
	fieldRange  = 6   // tiles from a site to its crystals
)

// Generate returns the map for a seed. Whatever is drawn on it is drawn under
// each of its symmetries, so every start has the same surroundings.
func Generate(size Size, seed uint32) *Map {
	plan := blueprints[size]
	g := generator{
		Map:    &Map{Side: plan.side, rock: make([]bool, plan.side*plan.side)},
		size:   size,
		random: rand.New(rand.NewPCG(uint64(seed), 4)),
	}
	start := plan.sites[0].Centre()
	middle := vfcnet.Vec{X: float64(plan.side) / 2, Y: float64(plan.side) / 2}
	for range 12 {
		g.ridge()
	}
	for angle := 0.0; angle < 2*math.Pi; angle += 0.08 {
		g.paint(start.Add(deadreckon.Polar(ridgeRadius, angle)), 1.3+g.random.Float64(), true)
	}
	for _, site := range plan.sites {
		g.paint(site.Centre(), clearing, false)
		g.lane(site.Centre(), middle)
	}
	g.lane(start, plan.sites[1].Centre())
	g.paint(middle, 7, false)
	g.smooth()
	g.fillPockets(plan.sites[0])
	for _, site := range plan.sites {
		g.field(site, middle)
	}
	for _, image := range g.images(plan.sites[0]) {
		g.Starts = append(g.Starts, image.Centre())
	}
	slices.SortFunc(g.Starts, func(a, b vfcnet.Vec) int { return int(1e6 * (a.Sub(middle).Angle() - b.Sub(middle).Angle())) })
	return g.Map
}

type generator struct {
	*Map
	size   Size
	random *rand.Rand
}

// images returns a tile under each symmetry: half turns for two players, quarter
// turns for four, and those and their mirror images for eight.
func (g generator) images(t Tile) (images []Tile) {
	for turn := range 4 {
		if g.size != Small || turn%2 == 0 {
			images = append(images, t)
		}
		if g.size == Large {
			images = append(images, Tile{t.Y, t.X})
		}
		t = Tile{g.Side - 1 - t.Y, t.X}
	}
	return images
}

func (g generator) paint(at vfcnet.Vec, radius float64, rock bool) {
	for t := range PlotAt(at, 2*int(radius)+3).Tiles {
		if g.contains(t) && t.Centre().Sub(at).Len() <= radius {
			for _, image := range g.images(t) {
				g.rock[g.index(image)] = rock
			}
		}
	}
}

func (g generator) ridge() {
	at := vfcnet.Vec{X: g.random.Float64(), Y: g.random.Float64()}.Scale(float64(g.Side))
	heading := g.random.Float64() * 2 * math.Pi
	for range 2 + g.random.IntN(12) {
		g.paint(at, 1.4+1.2*g.random.Float64(), true)
		heading += g.random.Float64()*0.6 - 0.3
		at = at.Add(deadreckon.Polar(1.2, heading))
	}
}

// lane clears a straight way, which is a choke point wherever it cuts a ridge.
func (g generator) lane(from, to vfcnet.Vec) {
	way := to.Sub(from)
	for d := 0.0; d < way.Len(); d += 0.5 {
		g.paint(from.Add(way.Scale(d/way.Len())), laneWidth, false)
	}
}

// smooth fills in the cracks one tile wide, which an army would jam in, and clears lone specks.
func (g generator) smooth() {
	for range 2 {
		next := slices.Clone(g.rock)
		for t := range (Plot{Side: g.Side}).Tiles {
			left := g.Rock(Tile{t.X - 1, t.Y})
			right := g.Rock(Tile{t.X + 1, t.Y})
			up := g.Rock(Tile{t.X, t.Y - 1})
			down := g.Rock(Tile{t.X, t.Y + 1})
			next[g.index(t)] = (left && right) || (up && down) || (g.Rock(t) && (left || right) && (up || down))
		}
		g.rock = next
	}
}

// fillPockets turns to rock whatever cannot be walked to.
func (g generator) fillPockets(from Tile) {
	pocket := slices.Repeat([]bool{true}, len(g.rock))
	for queue := []Tile{from}; len(queue) > 0; queue = queue[1:] {
		if t := queue[0]; !g.Rock(t) && pocket[g.index(t)] {
			pocket[g.index(t)] = false
			queue = append(queue, Tile{t.X - 1, t.Y}, Tile{t.X + 1, t.Y}, Tile{t.X, t.Y - 1}, Tile{t.X, t.Y + 1})
		}
	}
	g.rock = pocket
}

// field lays an arc of crystals on the side of a site that faces away from the middle.
func (g generator) field(site Tile, middle vfcnet.Vec) {
	for _, image := range g.images(site) {
		g.Sites = append(g.Sites, image.Centre())
	}
	away := site.Centre().Sub(middle).Angle()
	for i := range 6 {
		g.Crystals = append(g.Crystals, g.images(TileAt(site.Centre().Add(deadreckon.Polar(fieldRange, away+0.36*(float64(i)-2.5)))))...)
	}
}

package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/rts/terrain"
)

var (
	soil      = gfx.RGB(0x0a1630)
	stone     = gfx.RGB(0x161038)
	cliffGlow = gfx.RGB(0x7a5cff)
	oreColor  = gfx.RGB(0xa4ff6e)
)

// contours are the heights at which the land is outlined. The first is where rock begins.
var contours = [...]struct {
	height float64
	fill   gfx.Color
	pen    gfx.Pen
}{
	{0.5, stone, gfx.Pen{Color: gfx.RGB(0xa48bff), Width: 2.2}},
	{0.84, stone.Mix(cliffGlow, 0.1), gfx.Pen{Color: cliffGlow.Fade(0.6), Width: 1.3}},
	{0.97, stone.Mix(cliffGlow, 0.18), gfx.Pen{Color: cliffGlow.Fade(0.4), Width: 1}},
}

// land is the map as a relief: a height and a colour at the middle of each tile.
type land struct {
	side    int
	heights []float64
	colors  []gfx.Color
	outline gfx.Path       // scratch
	patch   patch          // as last drawn
	raised  []terrain.Tile // within it
}

func newLand(m *terrain.Map) *land {
	l := &land{side: m.Side}
	rock := func(x, y int) float64 { return oneIf(m.Rock(terrain.Tile{X: x, Y: y})) }
	for i := range m.Side * m.Side {
		x, y := i%m.Side, i/m.Side
		around := blur(x, y, 2, rock)
		swell := math.Sin(0.21*float64(x)+2*math.Sin(0.13*float64(y))) * math.Sin(0.17*float64(y)+2*math.Sin(0.09*float64(x)))
		l.heights = append(l.heights, 0.35*rock(x, y)+0.65*around+0.1*(rock(x, y)-0.5)*(1-math.Abs(2*around-1)))
		l.colors = append(l.colors, soil.Mix(gfx.RGB(0x0a2c40), 0.35+0.35*swell).Mix(cliffGlow, 0.75*around*around+0.12*around))
	}
	return l
}

// blur returns the mean of the values within reach of a tile, the nearer weighing more.
func blur(x, y, reach int, value func(x, y int) float64) float64 {
	sum, total := 0.0, 0.0
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			weight := float64((reach + 1 - max(dx, -dx)) * (reach + 1 - max(dy, -dy)))
			sum += weight * value(x+dx, y+dy)
			total += weight
		}
	}
	return sum / total
}

// indexOf returns the index of the map's tile that is nearest to one which may be off it.
func indexOf(x, y, side int) int { return max(0, min(y, side-1))*side + max(0, min(x, side-1)) }

// tilesOutside returns how many tiles outside the map a tile is.
func tilesOutside(x, y, side int) float64 { return float64(max(0, -x, -y, x+1-side, y+1-side)) }

func (l *land) height(x, y int) float64 {
	return max(l.heights[indexOf(x, y, l.side)], min(1, 0.9*tilesOutside(x, y, l.side)))
}

func (l *land) draw(c *gfx.Canvas, p patch) {
	c.Wash(p.columns, p.rows, func(column, row int) (geom.Vec, gfx.Color) {
		return middleOf(p.x+column, p.y+row), l.colors[indexOf(p.x+column, p.y+row, l.side)]
	})
	from := middleOf(p.x, p.y)
	to := middleOf(p.x+p.columns, p.y+p.rows)
	line := gfx.Blue.Fade(0.11)
	for x := p.x &^ 1; x < p.x+p.columns; x += 2 {
		c.Hairline(geom.V(float64(x)*tile, from.Y), geom.V(float64(x)*tile, to.Y), line, line)
	}
	for y := p.y &^ 1; y < p.y+p.rows; y += 2 {
		c.Hairline(geom.V(from.X, float64(y)*tile), geom.V(to.X, float64(y)*tile), line, line)
	}
	l.findRaised(p)
	for level := range contours {
		for _, t := range l.raised {
			l.drawCell(c, t.X, t.Y, level)
		}
	}
}

// findRaised lists the cells of a patch that reach the lowest contour. Most do not.
func (l *land) findRaised(p patch) {
	if p == l.patch {
		return
	}
	l.patch = p
	l.raised = l.raised[:0]
	for i := range p.columns * p.rows {
		x, y := p.x+i%p.columns, p.y+i/p.columns
		if max(l.height(x, y), l.height(x+1, y), l.height(x, y+1), l.height(x+1, y+1)) > contours[0].height {
			l.raised = append(l.raised, terrain.Tile{X: x, Y: y})
		}
	}
}

// drawCell draws one contour between the middles of four tiles, by marching squares.
func (l *land) drawCell(c *gfx.Canvas, x, y, level int) {
	contour := &contours[level]
	corners := [5][2]int{{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}, {x, y}}
	descents := make([]int, 0, 2)
	l.outline = l.outline[:0]
	for i, a := range corners[:4] {
		b := corners[i+1]
		here := l.height(a[0], a[1]) - contour.height
		next := l.height(b[0], b[1]) - contour.height
		if here > 0 {
			l.outline = append(l.outline, middleOf(a[0], a[1]))
		}
		if here > 0 && next <= 0 {
			descents = append(descents, len(l.outline))
		}
		if (here > 0) != (next > 0) {
			l.outline = append(l.outline, between(middleOf(a[0], a[1]), middleOf(b[0], b[1]), here/(here-next)))
		}
	}
	c.Fill(l.outline, contour.fill)
	for _, i := range descents {
		c.Stroke(gfx.Path{l.outline[i], l.outline[(i+1)%len(l.outline)]}, contour.pen)
	}
}

func drawCrystals(s *scene, c *gfx.Canvas) {
	for i, t := range s.intel.Map.Crystals {
		at := middleOf(t.X, t.Y)
		left := float64(s.intel.Ore[i]) / 10
		if left > 0 && s.camera.Sees(at, 2*tile) {
			c.Glow(at, 1.7*tile, oreColor.Fade(0.22+0.07*math.Sin(2*s.Clock+float64(i))))
			c.Shape(crystal, gfx.Pose{At: at, Angle: 0.3 * math.Sin(float64(7*i)), Scale: 0.55 + 0.45*left}, oreColor)
		}
	}
}

package lab

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// The panel's sizes, in logical units.
const (
	leastSide, mostSide = 279.0, 410.0
	// roomyHeight is the least at which every page also has the graph of bytes.
	roomyHeight = 560.0
)

// plan shares the screen between the game, at the top left, and the lab's panel.
type plan struct {
	field, panel geom.Rect
	tabs         [pages + 1]geom.Rect // the last closes the lab
	body         geom.Rect
	roomy        bool
	gap          float64
}

// layOut docks the panel along the screen's shorter side. It leaves the game a field
// that lies the same way as the screen, where it can.
func layOut(screen geom.Vec) plan {
	side := geom.Clamp(math.Floor(min(math.Abs(screen.X-screen.Y)-1, 0.4*max(screen.X, screen.Y))), leastSide, mostSide)
	p := plan{field: geom.Rect{W: screen.X - side, H: screen.Y}, panel: geom.Rect{X: screen.X - side, W: side, H: screen.Y}, gap: 6}
	if screen.Y > screen.X {
		p.field, p.panel = geom.Rect{W: screen.X, H: screen.Y - side}, geom.Rect{Y: screen.Y - side, W: screen.X, H: side}
	}
	if p.roomy = p.panel.H >= roomyHeight; p.roomy {
		p.gap = 12
	}
	p.body = p.panel
	bar := takeTop(&p.body, ui.ButtonHeight, 0)
	width := (bar.W - ui.ButtonHeight) / float64(pages)
	for i := range p.tabs {
		p.tabs[i] = geom.Rect{X: bar.X + float64(i)*width, Y: bar.Y, W: width, H: bar.H}
	}
	p.tabs[pages].W = ui.ButtonHeight
	p.body = p.body.Inset(p.gap + 2)
	return p
}

// Field returns the size of what the lab leaves of a screen for the game, at its top left.
func (l *Lab) Field(screen geom.Vec) geom.Vec {
	if !l.open {
		return screen
	}
	field := layOut(screen).field
	return geom.V(field.W, field.H)
}

// takeTop cuts a height and a gap off the top of an area, and returns the first.
func takeTop(r *geom.Rect, height, gap float64) geom.Rect {
	top := geom.Rect{X: r.X, Y: r.Y, W: r.W, H: height}
	r.Y, r.H = r.Y+height+gap, r.H-height-gap
	return top
}

// takeBottom is takeTop from the bottom.
func takeBottom(r *geom.Rect, height, gap float64) geom.Rect {
	r.H -= height + gap
	return geom.Rect{X: r.X, Y: r.Y + r.H + gap, W: r.W, H: height}
}

// takeLeft is takeTop from the left.
func takeLeft(r *geom.Rect, width, gap float64) geom.Rect {
	left := geom.Rect{X: r.X, Y: r.Y, W: width, H: r.H}
	r.X, r.W = r.X+width+gap, r.W-width-gap
	return left
}

func leftOf(r geom.Rect) geom.Vec  { return geom.V(r.X, r.Centre().Y) }
func rightOf(r geom.Rect) geom.Vec { return geom.V(r.X+r.W, r.Centre().Y) }

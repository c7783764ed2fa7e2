package lab

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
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
		p.field = geom.Rect{W: screen.X, H: screen.Y - side}
		p.panel = geom.Rect{Y: screen.Y - side, W: screen.X, H: side}
	}
	p.roomy = p.panel.H >= roomyHeight
	if p.roomy {
		p.gap = 12
	}
	p.body = p.panel
	bar := carve.Top(&p.body, ui.ButtonHeight, 0)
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

func leftOf(r geom.Rect) geom.Vec  { return geom.V(r.X, r.Centre().Y) }
func rightOf(r geom.Rect) geom.Vec { return geom.V(r.X+r.W, r.Centre().Y) }

package lab

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// The panel's sizes, in logical units.
const (
	minSide, maxSide = 279.0, 410.0
	// roomyHeight is the smallest height at which every page also has the graph of bytes.
	roomyHeight = 560.0
)

// layout divides the screen between the game, at the top left, and the lab's panel.
type layout struct {
	field, panel geom.Rect
	tabs         [tabCount + 1]geom.Rect // the last closes the lab
	body         geom.Rect
	roomy        bool
	gap          float64
}

// layOut docks the panel along the screen's shorter side. Where it can, the game's
// field keeps the screen's orientation.
func layOut(screen geom.Vec) layout {
	// One unit less than the difference of the sides keeps the orientation.
	wanted := min(math.Abs(screen.X-screen.Y)-1, 0.4*max(screen.X, screen.Y))
	side := geom.Clamp(math.Floor(wanted), minSide, maxSide)
	l := layout{
		field: geom.Rect{W: screen.X - side, H: screen.Y},
		panel: geom.Rect{X: screen.X - side, W: side, H: screen.Y},
		gap:   6,
	}
	if screen.Y > screen.X {
		l.field = geom.Rect{W: screen.X, H: screen.Y - side}
		l.panel = geom.Rect{Y: screen.Y - side, W: screen.X, H: side}
	}
	l.roomy = l.panel.H >= roomyHeight
	if l.roomy {
		l.gap = 12
	}
	l.body = l.panel
	bar := carve.Top(&l.body, ui.ButtonHeight, 0)
	width := (bar.W - ui.ButtonHeight) / float64(tabCount)
	for i := range l.tabs {
		l.tabs[i] = geom.Rect{X: bar.X + float64(i)*width, Y: bar.Y, W: width, H: bar.H}
	}
	l.tabs[tabCount].W = ui.ButtonHeight
	l.body = l.body.Inset(l.gap + 2)
	return l
}

func leftOf(r geom.Rect) geom.Vec  { return geom.V(r.X, r.Centre().Y) }
func rightOf(r geom.Rect) geom.Vec { return geom.V(r.X+r.W, r.Centre().Y) }

package gfx

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
)

const (
	popupLife   = 1.1  // seconds
	popupRise   = 34.0 // logical units
	popupRoom   = 24.0 // world units between two that would overlap
	shakeReach  = 14.0 // world units, at full strength
	shakeSettle = 1.8  // strength lost each second
	flashFade   = 3.0  // strength lost each second
)

type popup struct {
	text  string
	at    geom.Vec
	color Color
	age   float64
}

// Feedback holds the visual effects other than particles: pop-up texts, screen
// shake and flashes. The zero value is at rest.
type Feedback struct {
	// Calm turns shake and flashes off.
	Calm bool

	popups       []popup
	shake, flash float64
	flashColor   Color
	clock        float64
}

// Popup shows a text, such as a score, that rises from a place in the world.
// Several at one place stand one under another.
func (f *Feedback) Popup(text string, at geom.Vec, color Color) {
	for _, other := range f.popups {
		gap := other.at.Sub(at)
		overlaps := math.Abs(gap.X) < 2*popupRoom && math.Abs(gap.Y) < popupRoom
		if overlaps && other.age < popupLife/3 {
			at.Y = other.at.Y + popupRoom
		}
	}
	f.popups = append(f.popups, popup{text: text, at: at, color: color})
}

// Shake adds to the shaking; 1 is the most.
func (f *Feedback) Shake(strength float64) { f.shake = min(1, f.shake+strength) }

// Flash lights the edges of the screen for a moment.
func (f *Feedback) Flash(color Color) {
	f.flash = 1
	f.flashColor = color
}

// Update advances by dt seconds, and shakes the camera.
func (f *Feedback) Update(dt float64, camera *Camera) {
	f.clock += dt
	f.shake = max(0, f.shake-shakeSettle*dt)
	f.flash = max(0, f.flash-flashFade*dt)
	if f.Calm {
		f.shake = 0
		f.flash = 0
	}
	camera.Shake = geom.V(math.Sin(f.clock*71), math.Sin(f.clock*89+1)).Mul(shakeReach * f.shake * f.shake)
	for i := range f.popups {
		f.popups[i].age += dt
	}
	f.popups = slices.DeleteFunc(f.popups, func(p popup) bool { return p.age >= popupLife })
}

// Draw draws the pop-ups and the flash. Call it outside Through.
func (f *Feedback) Draw(c *Canvas, camera *Camera) {
	style := Body.Aligned(Centre)
	style.Bold = true
	style.Halo = true
	for _, p := range f.popups {
		left := 1 - p.age/popupLife
		at := camera.ToScreen(p.at).Sub(geom.V(0, 12+popupRise*(1-left*left)))
		c.Text(p.text, at, style.In(p.color.Fade(min(1, 3*left))))
	}
	if f.flash > 0 {
		const nodes = 7
		c.Wash(nodes, nodes, func(column, row int) (geom.Vec, Color) {
			share := geom.V(float64(column), float64(row)).Mul(1.0 / (nodes - 1))
			out := share.Sub(geom.V(0.5, 0.5))
			return geom.V(share.X*camera.Screen.X, share.Y*camera.Screen.Y), f.flashColor.Light().Fade(f.flash * out.Dot(out))
		})
	}
}

package client

import (
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

const (
	dragSlack   = 9.0  // logical units that a press may move and still be a tap
	doubleTime  = 0.4  // seconds
	longPress   = 0.4  // seconds
	cursorSpeed = 0.55 // screen diagonals a second, at full tilt
	edgeBand    = 5.0  // logical units in which the cursor scrolls
	// edgeTime is how long, in seconds, a resting mouse goes on scrolling. It may have left the window.
	edgeTime  = 2.0
	wheelZoom = 1.12 // a notch
)

// grip is what a press has turned out to be.
type grip uint8

const (
	loose grip = iota
	undecided
	boxing
	panning
	onConsole
	carrying // a marker
)

// gesture is what the pointer did in one frame.
type gesture struct {
	pressed     bool // on the console
	tap, double bool
	boxed       bool
	dropped     bool     // what it was carrying
	order       bool     // the second button
	pan         geom.Vec // in logical units
	edge        geom.Vec // the way in which the screen's edge is pushed
	zoom        float64  // a factor
}

// pointer makes one cursor, and its gestures, of the mouse, a gamepad or fingers.
type pointer struct {
	at, from geom.Vec
	grip     grip
	held     float64 // seconds
	// onMarker is whether the press landed on a marker, which a drag then carries.
	onMarker bool

	mouse    geom.Vec
	stirred  float64 // seconds left in which the mouse counts as in use
	fingers  int
	spread   float64 // between two fingers
	lastTap  geom.Vec
	tapAgain float64 // seconds left in which a tap is a double
}

func (p *pointer) box() geom.Rect {
	return geom.Centred(between(p.from, p.at, 0.5), math.Abs(p.at.X-p.from.X), math.Abs(p.at.Y-p.from.Y))
}

// update reads one frame. console reports whether a point is on the game's own controls.
func (p *pointer) update(in *input.State, screen geom.Vec, dt float64, console func(geom.Vec) bool) gesture {
	g, was := gesture{zoom: 1}, p.at
	p.held += dt
	p.stirred -= dt
	p.tapAgain -= dt
	var pressed, down bool
	switch in.Device {
	case input.Touch:
		pressed, down = p.readFingers(in.Fingers, &g)
	case input.Gamepad:
		pressed, down = p.readPad(in, screen, dt, &g)
	default:
		pressed, down = p.readMouse(in, screen, &g)
	}
	if pressed {
		p.from = p.at
		p.held = 0
		p.grip = undecided
		was = p.at
		g.pressed = console(p.at)
		if g.pressed {
			p.grip = onConsole
		}
	}
	if in.Cancelled {
		p.grip = loose
	}
	if p.grip == undecided {
		p.decide(in, down)
		was = p.from
	}
	if p.grip == panning && p.fingers < 2 {
		g.pan = g.pan.Add(was.Sub(p.at))
	}
	if !down {
		p.release(&g)
	}
	return g
}

func (p *pointer) decide(in *input.State, down bool) {
	moved := p.at.Sub(p.from).Len() > dragSlack
	touch := in.Device == input.Touch
	switch {
	case p.onMarker && (moved || touch && down && p.held > longPress):
		p.grip = carrying
	case moved && (touch || slices.Contains(in.Keys.Held, ebiten.KeySpace)):
		p.grip = panning
	case moved, touch && down && p.held > longPress:
		p.grip = boxing
	}
}

func (p *pointer) release(g *gesture) {
	g.dropped = p.grip == carrying
	g.boxed = p.grip == boxing && p.at.Sub(p.from).Len() > dragSlack
	g.tap = p.grip == undecided || p.grip == boxing && !g.boxed
	if g.tap {
		g.double = p.tapAgain > 0 && p.at.Sub(p.lastTap).Len() < 2*dragSlack
		p.lastTap = p.at
		p.tapAgain = doubleTime
	}
	p.grip = loose
}

func (p *pointer) readMouse(in *input.State, screen geom.Vec, g *gesture) (pressed, down bool) {
	if in.Cursor != p.mouse && p.mouse != (geom.Vec{}) {
		p.stirred = edgeTime
	}
	if slices.Contains(in.Mouse.Held, ebiten.MouseButtonMiddle) {
		g.pan = p.mouse.Sub(in.Cursor)
	} else if p.stirred > 0 && (p.grip == loose || p.grip == carrying) && (geom.Rect{W: screen.X, H: screen.Y}).Contains(in.Cursor) {
		g.edge = edgeAt(in.Cursor, screen)
	}
	p.at = in.Cursor
	p.mouse = in.Cursor
	p.fingers = 0
	g.zoom = math.Pow(wheelZoom, geom.Clamp(in.Wheel, -2, 2))
	g.order = slices.Contains(in.Mouse.Pressed, ebiten.MouseButtonRight)
	return slices.Contains(in.Mouse.Pressed, ebiten.MouseButtonLeft), slices.Contains(in.Mouse.Held, ebiten.MouseButtonLeft)
}

func edgeAt(at, screen geom.Vec) geom.Vec {
	return geom.V(oneIf(at.X >= screen.X-edgeBand)-oneIf(at.X < edgeBand), oneIf(at.Y >= screen.Y-edgeBand)-oneIf(at.Y < edgeBand))
}

func (p *pointer) readPad(in *input.State, screen geom.Vec, dt float64, g *gesture) (pressed, down bool) {
	if p.at == (geom.Vec{}) {
		p.at = screen.Mul(0.5)
	}
	// The square of the tilt gives a slight lean fine control.
	to := p.at.Add(in.Stick.Mul(in.Stick.Len() * cursorSpeed * screen.Len() * dt))
	p.at = geom.V(geom.Clamp(to.X, 1, screen.X-1), geom.Clamp(to.Y, 1, screen.Y-1))
	g.edge = edgeAt(p.at, screen).Mul(in.Stick.Len())
	g.order = slices.Contains(in.Pad.Pressed, padOrder)
	return slices.Contains(in.Pad.Pressed, padSelect), slices.Contains(in.Pad.Held, padSelect)
}

func (p *pointer) readFingers(fingers []input.Finger, g *gesture) (pressed, down bool) {
	before := p.fingers
	p.fingers = len(fingers)
	switch {
	case p.fingers >= 2:
		middle := between(fingers[0].At, fingers[1].At, 0.5)
		spread := max(1, fingers[0].At.Sub(fingers[1].At).Len())
		if before == p.fingers {
			g.pan = p.at.Sub(middle)
			g.zoom = spread / p.spread
		}
		p.at = middle
		p.spread = spread
		p.grip = panning
	case p.fingers == 1:
		if before > 1 { // What is left of a pinch pans on from where it is.
			g.pan = fingers[0].At.Sub(p.at)
		}
		p.at = fingers[0].At
		pressed = fingers[0].Pressed
	}
	return pressed, p.fingers > 0
}

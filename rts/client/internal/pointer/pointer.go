// Package pointer turns the mouse, a gamepad or fingers into one cursor and its gestures.
package pointer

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
	wheelZoom = 1.12 // the zoom factor for one notch
)

// The gamepad's buttons that stand for the left and the right mouse button.
const (
	PadSelect = ebiten.StandardGamepadButtonRightBottom
	PadOrder  = ebiten.StandardGamepadButtonRightLeft
)

// Grip is what the current press is doing.
type Grip uint8

// The grips. A press is Undecided until it moves or ends.
const (
	Released Grip = iota
	Undecided
	Boxing
	Panning
	OnConsole
	Carrying // a marker
)

// Gesture is what the pointer did in one frame.
type Gesture struct {
	Pressed     bool // a press began on the console
	Tap, Double bool
	Boxed       bool     // a selection box was finished
	Dropped     bool     // a dragged marker was let go
	Order       bool     // the second button was pressed
	Pan         geom.Vec // in logical units
	Edge        geom.Vec // the direction in which the cursor pushes at the screen's edge
	Zoom        float64  // a factor
}

// Tracker follows the cursor, and decides what each press means. Its zero value is ready to use.
type Tracker struct {
	// At is the cursor, and From is where the last press began. Both are points of the screen.
	At, From geom.Vec
	Grip     Grip
	// OnMarker is set by the caller if the press landed on a marker. A drag then carries the marker.
	OnMarker bool

	held        float64 // seconds since the press
	mouse       geom.Vec
	mouseActive float64 // seconds left in which the mouse counts as in use
	fingers     int
	spread      float64 // the distance between two fingers
	lastTap     geom.Vec
	tapAgain    float64 // seconds left in which a tap is a double tap
}

// Box returns the rectangle between the start of the press and the cursor.
func (p *Tracker) Box() geom.Rect {
	return geom.Centred(midpoint(p.From, p.At), math.Abs(p.At.X-p.From.X), math.Abs(p.At.Y-p.From.Y))
}

func midpoint(a, b geom.Vec) geom.Vec { return a.Add(b.Sub(a).Mul(0.5)) }

// Update reads one frame. console reports whether a point is on the game's own controls.
func (p *Tracker) Update(in *input.State, screen geom.Vec, dt float64, console func(geom.Vec) bool) Gesture {
	g := Gesture{Zoom: 1}
	was := p.At
	p.held += dt
	p.mouseActive -= dt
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
		p.From = p.At
		p.held = 0
		p.Grip = Undecided
		was = p.At
		g.Pressed = console(p.At)
		if g.Pressed {
			p.Grip = OnConsole
		}
	}
	if in.Cancelled {
		p.Grip = Released
	}
	if p.Grip == Undecided {
		p.decide(in, down)
		was = p.From
	}
	if p.Grip == Panning && p.fingers < 2 {
		g.Pan = g.Pan.Add(was.Sub(p.At))
	}
	if !down {
		p.release(&g)
	}
	return g
}

// decide sets the grip once a press has moved, or a finger has been held long enough.
func (p *Tracker) decide(in *input.State, down bool) {
	moved := p.At.Sub(p.From).Len() > dragSlack
	touch := in.Device == input.Touch
	heldLong := touch && down && p.held > longPress
	switch {
	case p.OnMarker && (moved || heldLong):
		p.Grip = Carrying
	case moved && (touch || slices.Contains(in.Keys.Held, ebiten.KeySpace)):
		p.Grip = Panning
	case moved || heldLong:
		p.Grip = Boxing
	}
}

func (p *Tracker) release(g *Gesture) {
	g.Dropped = p.Grip == Carrying
	g.Boxed = p.Grip == Boxing && p.At.Sub(p.From).Len() > dragSlack
	g.Tap = p.Grip == Undecided || p.Grip == Boxing && !g.Boxed
	if g.Tap {
		g.Double = p.tapAgain > 0 && p.At.Sub(p.lastTap).Len() < 2*dragSlack
		p.lastTap = p.At
		p.tapAgain = doubleTime
	}
	p.Grip = Released
}

func (p *Tracker) readMouse(in *input.State, screen geom.Vec, g *Gesture) (pressed, down bool) {
	if in.Cursor != p.mouse && p.mouse != (geom.Vec{}) {
		p.mouseActive = edgeTime
	}
	if slices.Contains(in.Mouse.Held, ebiten.MouseButtonMiddle) {
		g.Pan = p.mouse.Sub(in.Cursor)
	} else if p.mouseActive > 0 && (p.Grip == Released || p.Grip == Carrying) && (geom.Rect{W: screen.X, H: screen.Y}).Contains(in.Cursor) {
		g.Edge = edgeAt(in.Cursor, screen)
	}
	p.At = in.Cursor
	p.mouse = in.Cursor
	p.fingers = 0
	g.Zoom = math.Pow(wheelZoom, geom.Clamp(in.Wheel, -2, 2))
	g.Order = slices.Contains(in.Mouse.Pressed, ebiten.MouseButtonRight)
	return slices.Contains(in.Mouse.Pressed, ebiten.MouseButtonLeft), slices.Contains(in.Mouse.Held, ebiten.MouseButtonLeft)
}

// edgeAt returns the direction of the screen edges that a point touches.
func edgeAt(at, screen geom.Vec) geom.Vec {
	side := func(along, size float64) float64 {
		switch {
		case along < edgeBand:
			return -1
		case along >= size-edgeBand:
			return 1
		}
		return 0
	}
	return geom.V(side(at.X, screen.X), side(at.Y, screen.Y))
}

func (p *Tracker) readPad(in *input.State, screen geom.Vec, dt float64, g *Gesture) (pressed, down bool) {
	if p.At == (geom.Vec{}) {
		p.At = screen.Mul(0.5)
	}
	// The square of the tilt gives a slight lean fine control.
	to := p.At.Add(in.Stick.Mul(in.Stick.Len() * cursorSpeed * screen.Len() * dt))
	p.At = geom.V(geom.Clamp(to.X, 1, screen.X-1), geom.Clamp(to.Y, 1, screen.Y-1))
	g.Edge = edgeAt(p.At, screen).Mul(in.Stick.Len())
	g.Order = slices.Contains(in.Pad.Pressed, PadOrder)
	return slices.Contains(in.Pad.Pressed, PadSelect), slices.Contains(in.Pad.Held, PadSelect)
}

func (p *Tracker) readFingers(fingers []input.Finger, g *Gesture) (pressed, down bool) {
	before := p.fingers
	p.fingers = len(fingers)
	switch {
	case p.fingers >= 2:
		middle := midpoint(fingers[0].At, fingers[1].At)
		spread := max(1, fingers[0].At.Sub(fingers[1].At).Len())
		if before == p.fingers {
			g.Pan = p.At.Sub(middle)
			g.Zoom = spread / p.spread
		}
		p.At = middle
		p.spread = spread
		p.Grip = Panning
	case p.fingers == 1:
		if before > 1 { // What is left of a pinch pans on from where it is.
			g.Pan = fingers[0].At.Sub(p.At)
		}
		p.At = fingers[0].At
		pressed = fingers[0].Pressed
	}
	return pressed, p.fingers > 0
}

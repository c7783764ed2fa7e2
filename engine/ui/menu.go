package ui

import (
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

const (
	// ButtonHeight is the least size of anything that a finger must hit.
	ButtonHeight = 44.0
	buttonGap    = 8.0
	stickPush    = 0.6 // the tilt at which a stick moves the focus
)

const (
	up input.Action = iota
	down
	left
	right
	accept
)

type (
	keys = []ebiten.Key
	pad  = []ebiten.StandardGamepadButton
)

// Space does not accept: it is a fire button, and may be held as a menu appears.
var menuKeys = input.Keymap{Bindings: []input.Binding{
	{Action: up, Keys: keys{ebiten.KeyArrowUp, ebiten.KeyW}, Pad: pad{ebiten.StandardGamepadButtonLeftTop}},
	{Action: down, Keys: keys{ebiten.KeyArrowDown, ebiten.KeyS}, Pad: pad{ebiten.StandardGamepadButtonLeftBottom}},
	{Action: left, Keys: keys{ebiten.KeyArrowLeft, ebiten.KeyA}, Pad: pad{ebiten.StandardGamepadButtonLeftLeft}},
	{Action: right, Keys: keys{ebiten.KeyArrowRight, ebiten.KeyD}, Pad: pad{ebiten.StandardGamepadButtonLeftRight}},
	{Action: accept, Keys: keys{ebiten.KeyEnter, ebiten.KeyNumpadEnter}, Pad: pad{ebiten.StandardGamepadButtonRightBottom}},
}}

var (
	moveSound   = sound.NewEffect(sound.Tone{From: 880, Length: 0.05, Gain: 0.2})
	acceptSound = sound.Jingle(sound.Square, 0.18, 0.04, 660, 990)
)

// Button is one choice in a menu.
type Button struct {
	Label string
	Value string // a setting's present value, shown at the right
	Do    func()
}

// Menu is a set of buttons, one of which has the focus. On a short screen they
// stand in two columns. The zero value is ready to use.
type Menu struct {
	// Buttons may be replaced at any time.
	Buttons []Button

	focus   int
	columns int
	rects   []geom.Rect // as last drawn
	keys    *input.Handler
	cursor  geom.Vec
	tilted  bool
}

// Update moves the focus, and runs a button that is chosen.
func (m *Menu) Update(state *input.State, speaker *sound.Speaker) {
	if m.keys == nil {
		m.keys, m.cursor = input.NewHandler(menuKeys), state.Cursor
	}
	if len(m.Buttons) == 0 {
		return
	}
	m.keys.Update(state, geom.Vec{})
	before := m.focus
	m.focus = (m.focus + m.step() + 2*len(m.Buttons)) % len(m.Buttons)
	if state.Cursor != m.cursor {
		m.cursor = state.Cursor
		m.focusAt(m.cursor)
	}
	if at, ok := Tap(state); ok && m.focusAt(at) || m.keys.Pressed(accept) {
		speaker.Play(acceptSound)
		m.Buttons[m.focus].Do()
	} else if m.focus != before {
		speaker.Play(moveSound)
	}
}

// Back moves the focus to the last button, which is the way out, or runs it if
// the focus is there already.
func (m *Menu) Back(speaker *sound.Speaker) {
	switch last := len(m.Buttons) - 1; {
	case last < 0:
	case m.focus == last:
		m.Buttons[last].Do()
	default:
		m.focus = last
		speaker.Play(moveSound)
	}
}

// step returns how many buttons on the keys or the stick move the focus.
func (m *Menu) step() int {
	var push geom.Vec
	stick := m.keys.Stick()
	if stick.Len() > stickPush && !m.tilted {
		push = geom.Polar(1, math.Round(stick.Angle()/(math.Pi/2))*math.Pi/2)
	}
	m.tilted = stick.Len() > stickPush
	switch {
	case m.keys.Pressed(up) || push.Y < -0.5:
		return -max(1, m.columns)
	case m.keys.Pressed(down) || push.Y > 0.5:
		return max(1, m.columns)
	case m.keys.Pressed(left) || push.X < -0.5:
		return -1
	case m.keys.Pressed(right) || push.X > 0.5:
		return 1
	}
	return 0
}

func (m *Menu) focusAt(at geom.Vec) bool {
	i := slices.IndexFunc(m.rects, func(r geom.Rect) bool { return r.Contains(at) })
	if i < 0 || i >= len(m.Buttons) {
		return false
	}
	m.focus = i
	return true
}

// Tap returns where the mouse was clicked or a finger landed in this frame.
func Tap(state *input.State) (at geom.Vec, ok bool) {
	for _, finger := range state.Fingers {
		if finger.Pressed {
			return finger.At, true
		}
	}
	return state.Cursor, slices.Contains(state.Mouse.Pressed, ebiten.MouseButtonLeft)
}

// Height implements Widget.
func (m *Menu) Height(_ *gfx.Canvas, room geom.Vec) float64 {
	m.columns = 1
	if room.X > room.Y && len(m.Buttons) > 1 {
		m.columns = 2
	}
	rows := (len(m.Buttons) + m.columns - 1) / m.columns
	return float64(rows)*(ButtonHeight+buttonGap) - buttonGap
}

// place finds the buttons' rectangles. An odd one out takes the whole row.
func (m *Menu) place(r geom.Rect) {
	columns := max(1, m.columns)
	m.rects = m.rects[:0]
	for row := range slices.Chunk(m.Buttons, columns) {
		pitch := (r.W + buttonGap) / float64(len(row))
		for i := range row {
			m.rects = append(m.rects, geom.Rect{X: r.X + float64(i)*pitch, Y: r.Y, W: pitch - buttonGap, H: ButtonHeight})
		}
		r.Y += ButtonHeight + buttonGap
	}
}

// Draw implements Widget.
func (m *Menu) Draw(c *gfx.Canvas, r geom.Rect) {
	m.place(r)
	for i, button := range m.Buttons {
		button.draw(c, m.rects[i], i == m.focus)
	}
}

func (b Button) draw(c *gfx.Canvas, r geom.Rect, focused bool) {
	const cut, padding = 9, 14
	style, middle := gfx.Body, r.Centre()
	style.Bold = focused
	if focused {
		Frame(c, r, cut, gfx.Cyan.Fade(0.16), gfx.Cyan)
		c.Stroke(chamfer(r, cut), gfx.Pen{Color: gfx.Cyan.Light().Fade(0.22), Blur: 7})
	} else {
		Frame(c, r, cut, gfx.Blue.Fade(0.06), gfx.Dim.Fade(0.35))
	}
	c.Note("button", b.Label, middle, focused)
	if b.Value == "" {
		c.Text(c.Shorten(b.Label, style, r.W-2*padding), middle, style.Aligned(gfx.Centre))
		return
	}
	c.Text(b.Label, geom.V(r.X+padding, middle.Y), style)
	value := c.Shorten(b.Value, style, r.W-3*padding-c.Width(b.Label, style))
	c.Text(value, geom.V(r.X+r.W-padding, middle.Y), style.In(gfx.Cyan).Aligned(gfx.Right))
}

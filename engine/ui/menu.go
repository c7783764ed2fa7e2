package ui

import (
	"cmp"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

const stickThreshold = 0.6 // the tilt at which a stick moves the focus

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

// Menu is a list of buttons, one of which has the focus. It scrolls when it is
// given less height than it wants. Down alone reaches every button. The zero
// value is ready to use.
type Menu struct {
	// Buttons may be replaced at any time.
	Buttons []Button
	// Columns, if it is 0, is two on a short screen and otherwise one.
	Columns int

	focus   int
	columns int
	keypad  bool        // the buttons are the keys of a Field
	rects   []geom.Rect // as last drawn; empty for those scrolled away
	scroll  scroller
	keys    *input.Handler
	cursor  geom.Vec
	tilted  bool // the stick was past stickThreshold in the last frame
}

// Update moves the focus, and runs a button that is chosen.
func (m *Menu) Update(state *input.State, speaker *sound.Speaker) {
	if m.keys == nil {
		m.keys = input.NewHandler(menuKeys)
		m.cursor = state.Cursor
	}
	if len(m.Buttons) == 0 {
		return
	}
	m.keys.Update(state, geom.Vec{})
	m.focus = min(m.focus, len(m.Buttons)-1)
	before := m.focus
	dx, dy := m.push()
	if adjust := m.Buttons[m.focus].adjust; dx != 0 && adjust != nil {
		speaker.Play(moveSound)
		adjust(dx)
		return
	}
	if dx != 0 || dy != 0 {
		m.focusOn(m.neighbour(dx, dy))
	}
	if state.Cursor != m.cursor {
		m.cursor = state.Cursor
		m.focusAt(m.cursor)
	}
	switch at, tapped := m.scroll.update(state); {
	case tapped && m.focusAt(at):
		speaker.Play(acceptSound)
		m.Buttons[m.focus].tap(m.rects[m.focus], at)
	case m.keys.Pressed(accept):
		speaker.Play(acceptSound)
		m.Buttons[m.focus].Do()
	case m.focus != before:
		speaker.Play(moveSound)
	}
}

// Back moves the focus to the last button, which is the way out, or runs it if
// the focus is there already.
func (m *Menu) Back(speaker *sound.Speaker) {
	last := len(m.Buttons) - 1
	if last < 0 {
		return
	}
	if m.focus == last {
		m.Buttons[last].Do()
	} else {
		m.focusOn(last)
		speaker.Play(moveSound)
	}
}

// Replace sets the buttons of a list whose rows come and go. The focus stays with
// its label, unless it is still at the top.
func (m *Menu) Replace(buttons []Button) {
	if m.focus > 0 && m.focus < len(m.Buttons) && len(buttons) != len(m.Buttons) {
		if i := slices.IndexFunc(buttons, func(b Button) bool { return b.Label == m.Buttons[m.focus].Label }); i >= 0 {
			m.focus = i
		}
	}
	m.Buttons = buttons
}

func (m *Menu) focusOn(i int) {
	m.focus = i
	m.scroll.reveal(i / max(1, m.columns))
}

// push returns the direction in which the keys or the stick were pushed in this frame.
func (m *Menu) push() (dx, dy int) {
	var push geom.Vec
	stick := m.keys.Stick()
	if stick.Len() > stickThreshold && !m.tilted {
		push = geom.Polar(1, math.Round(stick.Angle()/(math.Pi/2))*math.Pi/2)
	}
	m.tilted = stick.Len() > stickThreshold
	switch {
	case m.keys.Pressed(up) || push.Y < -0.5:
		return 0, -1
	case m.keys.Pressed(down) || push.Y > 0.5:
		return 0, 1
	case m.keys.Pressed(left) || push.X < -0.5:
		return -1, 0
	case m.keys.Pressed(right) || push.X > 0.5:
		return 1, 0
	}
	return 0, 0
}

// neighbour returns the button a step from the focus. The bottom of one column
// leads to the top of the next, except on a keypad.
func (m *Menu) neighbour(dx, dy int) int {
	count := len(m.Buttons)
	columns := max(1, m.columns)
	if dx != 0 {
		return (m.focus + dx + count) % count
	}
	inRow := func(row int) int { return min(columns, count-row*columns) }
	if m.keypad {
		from := m.focus / columns
		to := (from + dy + m.rows()) % m.rows()
		return to*columns + m.focus%columns*inRow(to)/inRow(from)
	}
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	column := func(i int) int { return (i%columns + 1) * columns / inRow(i/columns) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(column(a), column(b)) })
	return order[(slices.Index(order, m.focus)+dy+count)%count]
}

func (m *Menu) focusAt(at geom.Vec) bool {
	_, gap := m.spacing() // A tap between two buttons goes to the nearer.
	i := slices.IndexFunc(m.rects, func(r geom.Rect) bool { return r.W > 0 && r.Inset(-gap/2).Contains(at) })
	if i < 0 || i >= len(m.Buttons) {
		return false
	}
	m.focus = i
	return true
}

func (m *Menu) rows() int { return (len(m.Buttons) + max(1, m.columns) - 1) / max(1, m.columns) }

// spacing returns the distance between two rows, and the gap between buttons.
func (m *Menu) spacing() (pitch, gap float64) {
	if m.keypad {
		return ButtonHeight, 4
	}
	return ButtonHeight + buttonGap, buttonGap
}

// Height implements Widget.
func (m *Menu) Height(c *gfx.Canvas, room geom.Vec) float64 {
	m.columns = m.Columns
	if m.columns == 0 {
		m.columns = 1
		if room.X > room.Y {
			m.columns = 2
		}
	}
	return m.shrink(c, room)
}

// shrink returns the height of the whole rows that fit, and of two at least.
func (m *Menu) shrink(_ *gfx.Canvas, room geom.Vec) float64 {
	pitch, gap := m.spacing()
	return float64(min(m.rows(), max(2, int((room.Y+gap)/pitch))))*pitch - gap
}

// place finds the buttons' rectangles. Those of a short last row share its width.
func (m *Menu) place(r geom.Rect) {
	m.columns = cmp.Or(m.Columns, m.columns, 1)
	pitch, gap := m.spacing()
	r = m.scroll.fit(r, m.rows(), int((r.H+gap+0.5)/pitch))
	m.rects = m.rects[:0]
	for row := range slices.Chunk(m.Buttons, m.columns) {
		line := len(m.rects)/m.columns - m.scroll.first
		width := (r.W + gap) / float64(len(row))
		for i := range row {
			var rect geom.Rect
			if line >= 0 && line < m.scroll.shown {
				rect = geom.Rect{X: r.X + float64(i)*width, Y: r.Y + float64(line)*pitch, W: width - gap, H: pitch - gap}
			}
			m.rects = append(m.rects, rect)
		}
	}
}

// Draw implements Widget.
func (m *Menu) Draw(c *gfx.Canvas, r geom.Rect) {
	m.place(r)
	for i, button := range m.Buttons {
		if m.rects[i].W > 0 {
			button.Draw(c, m.rects[i], i == m.focus)
		}
	}
	m.scroll.draw(c)
}

package ui

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

// Gallery is a row of pictures, one of which is chosen, above a menu that acts on the
// choice. The focus starts on the pictures, where left and right choose.
type Gallery struct {
	// Pictures are the places of what the scene draws itself.
	Pictures []geom.Rect
	Chosen   int
	Menu     Menu

	inMenu bool
}

// Update chooses a picture, moves the focus, or runs a button. Back goes to the
// last button, as [Menu.Back] does.
func (g *Gallery) Update(state *input.State, speaker *sound.Speaker) {
	m := &g.Menu
	if m.keys == nil {
		m.keys = input.NewHandler(menuKeys)
		m.cursor = state.Cursor
	}
	m.keys.Update(state, geom.Vec{})
	tilted := m.tilted
	dx, dy := m.push()
	at, tapped := Tap(state)
	picture := slices.IndexFunc(g.Pictures, func(r geom.Rect) bool { return tapped && r.Contains(at) })
	last := len(m.Buttons) - 1
	leavesMenu := dy < 0 && m.focus < m.columns || dy > 0 && m.focus == last
	pointed := tapped || state.Cursor != m.cursor
	switch {
	case BackPressed(state) && g.inMenu:
		m.Back(speaker)
		return
	case picture >= 0:
		g.Chosen = picture
		g.inMenu = true
		m.focus = 0
	case g.inMenu && leavesMenu:
		g.inMenu = false
	case g.inMenu || pointed && m.focusAt(at):
		g.inMenu = true
		m.tilted = tilted // The menu reads the stick itself.
		m.Update(state, speaker)
		return
	case dx != 0:
		g.Chosen = (g.Chosen + dx + len(g.Pictures)) % len(g.Pictures)
	case dy > 0 || m.keys.Pressed(accept):
		g.inMenu = true
		m.focus = 0
	case dy < 0 || BackPressed(state):
		g.inMenu = true
		m.focus = last
	default:
		return
	}
	m.cursor = state.Cursor
	speaker.Play(moveSound)
}

// DrawMenu draws the menu.
func (g *Gallery) DrawMenu(c *gfx.Canvas, r geom.Rect) {
	if !g.inMenu {
		g.Menu.focus = -1
	}
	g.Menu.Draw(c, r)
}

// DrawFrame draws the frame that a picture is then drawn on, and notes it as a button.
func (g *Gallery) DrawFrame(c *gfx.Canvas, i int, label string, color gfx.Color) {
	const cut = 12
	r := g.Pictures[i]
	focused := i == g.Chosen && !g.inMenu
	outline := chamfer(r, cut)
	c.Fill(outline, gfx.Slate)
	switch {
	case focused:
		c.Stroke(outline, gfx.Pen{Color: color.Light().Fade(0.3), Blur: 10})
		c.Stroke(outline, gfx.Pen{Color: color.Mix(gfx.Ink, 0.3), Width: 2.5})
	case i == g.Chosen:
		c.Stroke(outline, gfx.Pen{Color: color.Light().Fade(0.2), Blur: 8})
		c.Stroke(outline, gfx.Pen{Color: color, Width: 1.5})
	default:
		c.Stroke(outline, gfx.Pen{Color: gfx.Dim.Fade(0.45), Width: 1.2})
	}
	c.Note("button", label, r.Centre(), focused)
}

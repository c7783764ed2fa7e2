package engine

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// toggleLab is added to every game's keymap, so that it is rebound like the game's own.
const toggleLab input.Action = 63

// keymap returns the game's controls and the lab's, before any rebinding.
func (g Game) keymap() input.Keymap {
	k := g.Keymap
	k.Bindings = append(slices.Clip(k.Bindings), input.Binding{
		Action: toggleLab,
		Title:  "Network lab",
		Name:   "Lab",
		Keys:   []ebiten.Key{ebiten.KeyL},
		Pad:    []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonLeftStick},
	})
	return k
}

// labPressed does not ask Controls, which a spectator does not have.
func (s *Stage) labPressed() bool {
	bindings := s.Controls.Keymap().Bindings
	keys := input.NewHandler(input.Keymap{Bindings: bindings[len(bindings)-1:]})
	keys.Update(&s.Input, s.Screen)
	return keys.Pressed(toggleLab)
}

func labButton(screen geom.Vec) geom.Rect {
	button := menuButton(screen)
	button.X -= ui.TargetSize
	return button
}

// takeLabInput opens and closes the lab, gives it its share of the devices, and
// leaves the rest in app.Input. A gamepad cannot point, so its button gives the lab the focus first.
func (m *Match) takeLabInput(app *App) {
	at, tapped := ui.Tap(&app.Input)
	pad := app.Input.Device == input.Gamepad
	switch {
	case tapped && !m.lab.IsOpen() && geom.Centred(labButton(app.Screen).Centre(), ui.TargetSize, ui.TargetSize).Contains(at):
		m.lab.Open(false)
		app.Input = input.State{Device: app.Input.Device, Cursor: app.Input.Cursor}
	case !m.stage.labPressed():
		app.Input = m.lab.Take(&app.Input, app.Sound, app.Screen)
	case !m.lab.IsOpen() || (pad && !m.lab.Focused()):
		m.lab.Open(pad)
	default:
		m.lab.Close()
	}
}

// inField calls do with the screen cut down to what the lab leaves for the game.
func (m *Match) inField(app *App, do func()) {
	whole := app.Screen
	app.Screen = m.lab.Field(whole)
	m.stage.Bare = m.game.Docked && m.cramped()
	do()
	app.Screen = whole
}

// cramped reports whether the lab has left less than the least screen, so that only
// what play needs is drawn of the HUD.
func (m *Match) cramped() bool {
	screen := m.stage.Screen
	return m.lab.IsOpen() && max(screen.X, screen.Y) < 640
}

// drawPlay draws the game, and the lab if it is open.
func (m *Match) drawPlay(app *App, c *gfx.Canvas, hud bool) {
	var lens gfx.Lens
	if view, ok := m.view.(Inspected); ok {
		lens = view.Lens()
	}
	m.inField(app, func() {
		m.view.Draw(c)
		m.lab.DrawMarks(c, lens)
		if hud {
			m.drawHUD(c)
		}
	})
	m.lab.DrawPanel(c, app.Screen, lens)
}

func drawLabButton(c *gfx.Canvas, screen geom.Vec) {
	middle := labButton(screen).Centre()
	c.Ring(middle, 10, gfx.Pen{Color: gfx.Dim.Fade(0.6), Width: 1.3})
	c.Ring(middle, 5.5, gfx.Pen{Color: gfx.Dim, Width: 1.5})
	c.Spark(middle, geom.Vec{}, 4, gfx.Cyan)
	c.Note("button", "Lab", middle, false)
}

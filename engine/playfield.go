package engine

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/chat"
	"github.com/vfc-arcade/arcade/engine/internal/lab"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// playfield runs a game's view, with the HUD over it and the network lab beside it.
type playfield struct {
	stage *Stage // nil while there is no world to show
	view  View
	lab   *lab.Lab
	hud   hud
}

func (p *playfield) hasView() bool { return p.view != nil }

func (p *playfield) shows(world *vfcnet.View) bool { return p.stage != nil && p.stage.World == world }

func (p *playfield) newView(app *App, game Game, world *vfcnet.View) {
	p.stage = NewStage(app, game, world)
	p.view = game.NewView(p.stage)
}

func (p *playfield) dropView() {
	p.stage = nil
	p.view = nil
}

// handleLabInput opens and closes the lab, gives it its share of the input, and leaves the rest in app.Input.
// A gamepad cannot point, so its lab button gives an open lab the focus before it closes it.
func (p *playfield) handleLabInput(app *App) {
	gamepad := app.Input.Device == input.Gamepad
	switch {
	case !p.lab.IsOpen() && tappedIcon(&app.Input, labButton(app.Screen)):
		p.lab.Open(false)
		app.Input = input.State{Device: app.Input.Device, Cursor: app.Input.Cursor}
	case !p.stage.labPressed():
		app.Input = p.lab.HandleInput(&app.Input, app.Sound, app.Screen)
	case !p.lab.IsOpen() || (gamepad && !p.lab.Focused()):
		p.lab.Open(gamepad)
	default:
		p.lab.Close()
	}
}

// update runs one frame of the view. While a screen covers the game, the view gets no controls.
func (p *playfield) update(app *App, covered bool, dt float64) {
	stage := p.stage
	client := stage.World.Client()
	if client.Status().Paused {
		dt = 0
	}
	hasFocus := !covered && !p.lab.Focused()
	p.besideLab(app, func() {
		stage.Covered = !hasFocus || client.Spectating()
		if stage.Covered {
			stage.Controls.Release()
		} else {
			stage.Controls.Update(&app.Input, app.Screen)
		}
		stage.Pan = geom.Vec{}
		if hasFocus {
			p.hud.update(stage, dt)
		}
		stage.Advance(dt)
		p.view.Update(dt)
		p.lab.Calm = app.Calm
		p.lab.Update(stage.World, dt)
	})
}

// besideLab calls do with app.Screen reduced to the part that the lab leaves for the game.
func (p *playfield) besideLab(app *App, do func()) {
	whole := app.Screen
	app.Screen = p.lab.Field(whole)
	p.stage.Bare = p.stage.game.Docked && p.cramped()
	do()
	app.Screen = whole
}

// cramped reports whether the lab has left the game less room than the smallest screen has.
func (p *playfield) cramped() bool {
	size := p.stage.Screen
	return p.lab.IsOpen() && max(size.X, size.Y) < minScreenLong
}

// draw draws the game, the lab's marks, the overlay and the lab's panel, in that order.
func (p *playfield) draw(app *App, c *gfx.Canvas, overlay func()) {
	var lens gfx.Lens
	if view, ok := p.view.(Inspected); ok {
		lens = view.Lens()
	}
	p.besideLab(app, func() {
		p.view.Draw(c)
		p.lab.DrawMarks(c, lens)
		overlay()
	})
	p.lab.DrawPanel(c, app.Screen, lens)
}

// drawHUD draws the match's HUD and the game's own. Call it from the overlay of draw.
func (p *playfield) drawHUD(c *gfx.Canvas, recentChat chat.Log, canChat bool) {
	p.hud.draw(c, p.stage, p.view, hudOptions{chat: recentChat, canChat: canChat, labOpen: p.lab.IsOpen(), cramped: p.cramped()})
}

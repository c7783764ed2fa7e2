package engine

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// screen is what a match is showing. Its value is the scene's name.
type screen string

const (
	connecting screen = "connecting"
	failed     screen = "failed"
	waiting    screen = "waiting"
	playing    screen = "match"
	inMenu     screen = "menu"
	results    screen = "results"
)

// resultsGuard, in seconds, is how long the results ignore the devices, so that
// a last press of fire chooses nothing.
const resultsGuard = 0.8

const (
	toggleMenu input.Action = iota
	goBack
	showScores
)

var matchKeys = input.Keymap{Bindings: []input.Binding{
	{
		Action: showScores, Name: "Scores", Keys: []ebiten.Key{ebiten.KeyTab},
		Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonCenterLeft},
	},
	{
		Action: toggleMenu, Name: "Menu", Keys: []ebiten.Key{ebiten.KeyEscape},
		Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonCenterRight},
	},
	{Action: goBack, Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonRightRight}},
}}

// Match is the scene that plays a match of any game, from connecting to the
// results and the rematch. It pops itself when the player leaves.
//
// Its names for the probe are "connecting", "failed", "waiting", "match", "menu"
// and "results".
type Match struct {
	// Notice is a line that stays in view, such as the address at which others join.
	Notice string
	// Invite holds the page URLs at which others join, best first.
	Invite []string

	games  []Game
	dial   vfcnet.Dialer
	join   vfcnet.Join
	client *vfcnet.Client
	err    error

	game  Game
	stage *Stage
	view  View

	screen screen
	shown  float64 // seconds on this screen
	clock  float64 // seconds in all
	keys   *input.Handler
	menu   ui.Menu
	hud    hud
}

// NewMatch starts to connect, and returns the scene. The server may seat the
// player in any of the games, unless join.Game names one; join.Games is filled in.
func NewMatch(games []Game, dial vfcnet.Dialer, join vfcnet.Join) *Match {
	join.Games = nil
	for _, game := range games {
		join.Games = append(join.Games, game.Rules)
	}
	m := &Match{games: games, dial: dial, join: join, screen: connecting, keys: input.NewHandler(matchKeys)}
	m.connect()
	return m
}

func (m *Match) connect() {
	m.client, m.err, m.stage, m.view = vfcnet.Connect(m.dial, m.join), nil, nil, nil
}

// Err returns the failure that the player was last shown, or nil if the match
// was left or is still going.
func (m *Match) Err() error { return m.err }

// Name implements Scene.
func (m *Match) Name() string { return string(m.screen) }

// Close implements Scene.
func (m *Match) Close() { m.client.Close() }

// Update implements Scene.
func (m *Match) Update(app *App, dt float64) {
	m.clock, m.shown = m.clock+dt, m.shown+dt
	m.client.Update(time.Now())
	m.err = m.client.Err()
	m.keys.Update(&app.Input, app.Screen)
	m.followStage(app)
	next := m.due(app)
	if next == results && m.screen != results {
		app.Sound.Play(endSound)
	}
	m.show(next)

	if m.view != nil {
		if m.stage.Covered = m.screen != playing; !m.stage.Covered {
			m.stage.Controls.Update(&app.Input, app.Screen)
			m.hud.update(m.stage, dt)
		} else {
			m.stage.Controls.Release()
		}
		m.stage.Advance(dt)
		m.view.Update(dt)
	}
	m.menu.Buttons = m.buttons(app)
	if m.screen != results || m.shown > resultsGuard {
		m.updateMenu(app)
	}
}

// updateMenu runs the panel's buttons. Back goes to the last, which leaves: a
// stray Escape should not end a match by itself.
func (m *Match) updateMenu(app *App) {
	if m.shown > 0 && m.screen != inMenu && (m.keys.Pressed(toggleMenu) || m.keys.Pressed(goBack)) {
		m.menu.Back(app.Sound)
	} else {
		m.menu.Update(&app.Input, app.Sound)
	}
}

// followStage makes a new view when the client has a new world.
func (m *Match) followStage(app *App) {
	world := m.client.View()
	if world == nil || m.stage != nil && m.stage.World == world {
		return
	}
	m.game = m.games[slices.Index(m.join.Games, m.client.Game())]
	m.stage = NewStage(app, m.game, world)
	m.view = m.game.NewView(m.stage)
}

// due returns the screen that the client's state and the player's keys call for.
func (m *Match) due(app *App) screen {
	switch phase := m.client.Status().Phase; {
	case m.err != nil:
		return failed
	case !m.client.Joined():
		return connecting
	case phase == vfcnet.PhaseSetup:
		return waiting
	case phase == vfcnet.PhaseIdle:
		return results
	case m.view == nil:
		return connecting
	}
	if view, ok := m.view.(Canceller); ok && m.screen == playing && m.keys.Pressed(toggleMenu) && view.Cancel() {
		return playing
	}
	at, tapped := ui.Tap(&app.Input)
	opens := m.keys.Pressed(toggleMenu) || tapped && menuButton(app.Screen).Contains(at)
	if m.screen == inMenu && !opens && !m.keys.Pressed(goBack) || m.screen == playing && opens {
		return inMenu
	}
	return playing
}

func (m *Match) show(s screen) {
	if s != m.screen {
		m.screen, m.shown, m.menu = s, 0, ui.Menu{}
	}
}

// Draw implements Scene.
func (m *Match) Draw(app *App, c *gfx.Canvas) {
	if m.view != nil {
		m.view.Draw(c)
	} else {
		camera := gfx.Camera{Centre: geom.V(60*m.clock, 0)}
		camera.Fit(app.Screen, 1280)
		c.Sky(&camera, m.clock)
	}
	if m.screen == playing && !m.keys.Held(showScores) {
		m.drawHUD(c)
	} else {
		m.panel(app).Draw(c, app.Screen)
	}
}

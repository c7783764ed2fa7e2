package engine

import (
	"cmp"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/lab"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// screen is what a match is showing. Its value is the scene's name.
type screen string

// The screens that follow from the client's state.
const (
	connecting screen = "connecting"
	failed     screen = "failed"
	locked     screen = "locked"
	closed     screen = "closed"
	inLobby    screen = "lobby"
	playing    screen = "match"
	inMenu     screen = "menu"
	results    screen = "results"
)

// resultsGuard, in seconds, is how long a screen that interrupts play ignores
// the devices, so that a last press of fire chooses nothing.
const resultsGuard = 0.8

// Match is the scene that plays a match of any game, from connecting and the
// lobby to the results and the rematch. It pops itself when the player leaves.
//
// Its names for the probe are "connecting", "failed", "locked", "closed", "lobby",
// "match", "menu" and "results"; the pages "profile", "players", "options",
// "games" and "invite"; and the text fields "chat", "name" and "password".
type Match struct {
	// Invite holds the page URLs at which others join, best first.
	Invite []string

	games  []Game
	dial   vfcnet.Dialer
	join   vfcnet.Join
	client *vfcnet.Client
	err    error
	link   vfcnet.LinkSwitch
	lab    *lab.Lab
	// reached is whether the last dial got through, so that a failure is no fault of the address.
	reached *atomic.Bool

	game  Game
	stage *Stage
	view  View

	screen   screen
	page     screen // open over the screen, if it is set
	typing   screen // the name of the field
	field    *ui.Field
	menu     ui.Menu // of the screen
	pageMenu ui.Menu
	shown    float64 // seconds on this screen
	guard    float64 // seconds for which the devices are still ignored
	clock    float64 // seconds in all
	keys     *input.Handler
	pausing  bool // a pause has been asked for
	resumes  int  // how many there had been by then
	record   bool // the results hold the player's best score yet

	hud        hud
	chat       chat
	invitation invitation
	seat       grandstand
	request    seatRequest
	watchdog   watchdog
}

// NewMatch starts to connect, and returns the scene. The server may seat the
// player in any of the games, unless join.Game names one; join.Games is filled in.
func NewMatch(games []Game, dial vfcnet.Dialer, join vfcnet.Join) *Match {
	join.Games = nil
	join.MaxReplicas = cmp.Or(join.MaxReplicas, mostShown)
	for _, game := range games {
		join.Games = append(join.Games, game.Rules)
	}
	m := &Match{games: games, dial: dial, join: join, keys: input.NewHandler(matchKeys)}
	m.connect()
	return m
}

func (m *Match) connect() {
	m.request.cancel()
	m.use(vfcnet.Connect(m.link.Over(m.watchedDial()), m.join))
}

// use starts afresh with a new client.
func (m *Match) use(client *vfcnet.Client) {
	m.client = client
	m.err = nil
	m.stage = nil
	m.view = nil
	m.chat = chat{}
	m.lab = lab.New(client, &m.link)
	m.watchdog = watchdog{room: mostGrowth}
	m.show(connecting)
}

// Err returns the failure that the player was last shown, or nil if the match
// was left or is still going.
func (m *Match) Err() error { return m.err }

// Name implements Scene.
func (m *Match) Name() string { return string(cmp.Or(m.typing, m.page, m.screen)) }

// Close implements Scene.
func (m *Match) Close() {
	m.request.cancel()
	m.client.Close()
}

// Update implements Scene.
func (m *Match) Update(app *App, dt float64) {
	m.endFrame(app)
	m.guarded(app, func() { m.update(app, dt) })
}

func (m *Match) update(app *App, dt float64) {
	m.clock += dt
	m.shown += dt
	m.guard -= dt
	m.followSeatRequest(app)
	m.client.SetThin(m.join.Thin || app.Settings.Thin)
	m.client.Update(time.Now())
	m.err = cmp.Or(m.watchdog.fault, m.client.Err())
	m.followStage(app)
	if next := m.due(); next != m.screen {
		m.arrive(app, next)
	}
	m.chat.update(m.client, app.Sound, dt)

	covered := m.Name() != string(playing)
	devices := app.Input
	if !covered && m.guard <= 0 {
		m.takeLabInput(app)
	}
	m.keys.Update(&app.Input, app.Screen)
	m.takeInput(app, dt)
	m.menu.Buttons, m.pageMenu.Buttons = m.buttons(app), m.pageButtons(app)
	m.followMenu()
	if m.view != nil {
		m.inField(app, func() { m.updateView(app, covered || m.Name() != string(playing) || m.lab.Focused(), dt) })
	}
	if !covered {
		app.Input = devices
	}
}

// followMenu pauses a lone player's game while the menu is open. It asks again
// after an outage, in which a request may have been lost.
func (m *Match) followMenu() {
	pause := m.screen == inMenu && m.alone()
	resumes := m.client.Stats().Resumes
	if pause != m.pausing || resumes != m.resumes {
		m.pausing = pause
		m.resumes = resumes
		m.client.SetPaused(pause)
	}
}

func (m *Match) updateView(app *App, covered bool, dt float64) {
	if m.client.Status().Paused {
		dt = 0
	}
	m.stage.Covered = covered || m.client.Spectating()
	if m.stage.Covered {
		m.stage.Controls.Release()
	} else {
		m.stage.Controls.Update(&app.Input, app.Screen)
	}
	m.stage.Pan = (geom.Vec{})
	if !covered {
		m.hud.update(m.stage, dt)
		m.seat.update(m.stage, dt)
	}
	m.stage.Advance(dt)
	m.view.Update(dt)
	m.lab.Calm = app.Calm
	m.lab.Follow(m.stage.World, dt)
}

// followStage makes a new view when the client has a new world.
func (m *Match) followStage(app *App) {
	world := m.client.View()
	switch {
	case m.client.Status().Phase == vfcnet.PhaseSetup || m.watchdog.fault != nil:
		m.stage = nil
		m.view = nil
	case world != nil && (m.stage == nil || m.stage.World != world):
		m.game = m.games[slices.Index(m.join.Games, m.client.Game())]
		m.stage = NewStage(app, m.game, world)
		m.view = m.game.NewView(m.stage)
	}
}

// due returns the screen that the client's state calls for.
func (m *Match) due() screen {
	switch phase := m.client.Status().Phase; {
	case errors.Is(m.err, vfcnet.ErrPassword):
		return locked
	case errors.Is(m.err, vfcnet.ErrClosed) && m.client.Joined():
		return closed
	case m.err != nil:
		return failed
	case !m.client.Joined():
		return connecting
	case phase == vfcnet.PhaseSetup:
		return inLobby
	case phase == vfcnet.PhaseIdle:
		return results
	case m.view == nil:
		return connecting
	case m.screen == inMenu:
		return inMenu
	case m.screen == connecting && m.client.Status().Paused: // as after a reload with the menu open
		return inMenu
	}
	return playing
}

// arrive shows a screen that the player did not ask for.
func (m *Match) arrive(app *App, next screen) {
	if m.screen == playing && next != playing {
		m.guard = resultsGuard
	}
	if m.typing != chatField || m.err != nil {
		m.field = nil
		m.typing = ""
	}
	m.show(next)
	switch next {
	case results:
		app.Sound.Play(endSound)
		m.record = !m.client.Spectating() && app.recordScore(m.client.Game().Name, m.self().Score)
	case locked:
		m.askPassword()
	case inMenu:
		m.pausing = true // The match is paused already, and leaving the menu must resume it.
	default:
	}
}

func (m *Match) show(s screen) {
	m.screen = s
	m.page = ""
	m.shown = 0
	m.menu = ui.Menu{}
}

// Draw implements Scene.
func (m *Match) Draw(app *App, c *gfx.Canvas) { m.guarded(app, func() { m.draw(app, c) }) }

func (m *Match) draw(app *App, c *gfx.Canvas) {
	hud := m.field == nil && m.screen == playing && !m.keys.Held(showScores)
	if m.view != nil {
		m.drawPlay(app, c, hud)
	} else {
		app.DrawSky(c)
	}
	switch {
	case m.field != nil:
		m.field.Draw(c, app.Screen)
	case m.screen == inLobby && m.page == "":
		m.drawLobby(c, app.Screen)
	case !hud:
		m.panel(app).Draw(c, app.Screen)
	}
	m.drawOutage(c, app.Screen)
}

package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/chat"
	"github.com/vfc-arcade/arcade/engine/internal/connection"
	"github.com/vfc-arcade/arcade/engine/internal/invite"
	"github.com/vfc-arcade/arcade/engine/internal/lab"
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/engine/internal/watchdog"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// defaultMaxReplicas is how many replicas a window holds, unless [vfcnet.Join.MaxReplicas] is set.
	defaultMaxReplicas = 16384
	// maxHeapGrowth is the bytes by which the heap may grow during a match.
	// The limit on replicas is not enough, because a view may remember objects that have left its sight.
	maxHeapGrowth = 1 << 30
)

// Match is the scene that plays a match of any game, from connecting and the
// lobby to the results and the rematch. It pops itself when the player leaves.
//
// Its names for the probe are "connecting", "failed", "locked", "closed", "lobby",
// "match", "menu" and "results"; the pages "profile", "players", "options",
// "games", "invite" and "internet"; and the text fields "chat", "name" and "password".
type Match struct {
	// Invite holds the page URLs at which others join, best first.
	Invite []string
	// Internet, when set, gives the lobby a button that opens the match to the Internet.
	Internet InternetSwitch
	// JoinHint, when set, returns advice for a host whom nobody may be able to reach, or "" for none. The lobby
	// calls it each frame while the player is alone, and has room for about 130 characters in place of the chat.
	JoinHint func() string

	games []Game
	conn  *connection.Connection
	err   error
	clock float64 // seconds since the scene began

	nav        navigator
	play       playfield
	keys       *input.Handler // follows matchKeys
	chat       chat.Recent
	invitation invite.Invitation
	internet   internetView
	pauser     connection.Pauser
	stalls     netstatus.StallMeter
	watchdog   watchdog.Watchdog
}

// NewMatch starts to connect, and returns the scene. The server may seat the
// player in any of the games, unless join.Game names one; join.Games is filled in.
func NewMatch(games []Game, dial vfcnet.Dialer, join vfcnet.Join) *Match {
	join.Games = nil
	join.MaxReplicas = cmp.Or(join.MaxReplicas, defaultMaxReplicas)
	for _, game := range games {
		join.Games = append(join.Games, game.Rules)
	}
	m := &Match{games: games, conn: connection.New(dial, join), keys: input.NewHandler(matchKeys)}
	m.connect()
	return m
}

func (m *Match) connect() {
	m.conn.Connect()
	m.reset()
}

// reset forgets everything that belonged to the previous client.
func (m *Match) reset() {
	m.err = nil
	m.chat = chat.Recent{}
	m.play.dropView()
	m.play.lab = lab.New(m.conn.Client, &m.conn.Link, &m.conn.Transport)
	m.stalls = netstatus.StallMeter{}
	m.watchdog = watchdog.New(maxHeapGrowth)
	m.nav.show(connectingScreen{since: m.clock})
}

// AwaitSeat waits until the player is seated, or returns why not. A command
// calls it before [Run], to report a failure without opening a window.
func (m *Match) AwaitSeat(ctx context.Context) error {
	ticks := time.Tick(vfcnet.Tick)
	for !m.conn.Joined() && m.conn.Err() == nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		m.conn.Update(<-ticks)
	}
	return m.conn.Err()
}

// SetTransport chooses the match's transport in place of the player's setting, until the player chooses another.
// A [vfcnet.Join.Transport] other than [vfcnet.TransportAuto] does the same.
func (m *Match) SetTransport(transport vfcnet.Transport) { m.conn.Transport.Program = &transport }

// Ticket returns the ID of the match, and the [vfcnet.Join.Ticket] that takes the
// player's seat back. The ticket is empty while the player has no seat.
func (m *Match) Ticket() (match, ticket string) {
	if m.conn.Err() != nil {
		return "", ""
	}
	return m.conn.Status().Match, m.conn.Ticket()
}

// Err returns the failure that the player was last shown, or nil if the match
// was left or is still going.
func (m *Match) Err() error { return m.err }

// Name implements Scene.
func (m *Match) Name() string { return string(m.nav.topName()) }

// Close implements Scene.
func (m *Match) Close() { m.conn.Close() }

// Update implements Scene.
func (m *Match) Update(app *App, dt float64) {
	if err := m.watchdog.EndFrame(); err != nil {
		m.abandon(app, err)
	}
	m.runWatched(app, func() { m.update(app, dt) })
}

// Draw implements Scene.
func (m *Match) Draw(app *App, c *gfx.Canvas) { m.runWatched(app, func() { m.draw(app, c) }) }

// runWatched runs a part of a frame. If that panics, the player leaves the match and is told why.
func (m *Match) runWatched(app *App, part func()) {
	screenSize := app.Screen
	if err := m.watchdog.Run(part); err != nil {
		app.Screen = screenSize // The panic may have come while the lab had reduced it.
		m.abandon(app, err)
	}
}

// abandon leaves a match that the watchdog has ended.
func (m *Match) abandon(app *App, err error) {
	m.conn.Client.Close()
	m.err = err
	m.play.dropView()
	m.switchTo(app, failedScreen{})
}

func (m *Match) update(app *App, dt float64) {
	m.clock += dt
	m.nav.advance(dt)
	m.updateConnection(app)
	if next := m.screenForState(); !m.nav.shows(next.name()) {
		m.switchTo(app, next)
	}
	m.chat.Update(m.conn.Client, app.Sound, dt)
	m.internet.update(m, app)
	m.invitation.Set(m.Invite, m.conn.Status().Match)
	m.invitation.SetInternet(m.internet.forInvitation(m))

	// The lab removes its share from app.Input for the rest of this frame.
	wasPlaying := m.nav.topName() == playing
	allInput := app.Input
	if wasPlaying && !m.nav.inputBlocked() {
		m.play.handleLabInput(app)
	}
	m.keys.Update(&app.Input, app.Screen)
	m.nav.update(m, app, dt)
	app.inPlay = m.nav.shows(playing)
	m.pauser.Update(m.conn.Client, m.nav.shows(inMenu) && m.conn.Alone())
	if m.play.hasView() {
		covered := !wasPlaying || m.nav.topName() != playing
		m.play.update(app, covered, dt)
	}
	if wasPlaying {
		app.Input = allInput
	}
}

// updateConnection exchanges messages with the server, and makes a new view when the client has a new world.
func (m *Match) updateConnection(app *App) {
	switch seated, err := m.conn.PollSeatRequest(time.Now()); {
	case errors.Is(err, vfcnet.ErrPassword):
		m.nav.openField(passwordField, passwordPrompt(m.conn.SeatRequestPassword(), m.conn.RequestSeat))
	case err != nil:
		app.Notify(err)
	case seated:
		m.reset()
	}
	m.conn.SetThin(m.conn.Request.Thin || app.Settings.Thin)
	m.conn.Transport.Follow(app.Settings.Transport)
	m.conn.Update(time.Now())
	m.stalls.Update(m.conn.Stats())
	m.err = cmp.Or(m.watchdog.Err(), m.conn.Err())

	switch world := m.conn.View(); {
	case m.conn.Status().Phase == vfcnet.PhaseSetup || m.watchdog.Err() != nil:
		m.play.dropView()
	case world != nil && !m.play.shows(world):
		game := m.games[slices.Index(m.conn.Request.Games, m.conn.Game())]
		m.play.newView(app, game, world)
	}
}

// screenForState returns the screen that the client's state calls for.
func (m *Match) screenForState() screen {
	switch status := m.conn.Status(); {
	case errors.Is(m.err, vfcnet.ErrPassword):
		return lockedScreen{}
	case errors.Is(m.err, vfcnet.ErrClosed) && m.conn.Joined():
		return closedScreen{}
	case m.err != nil:
		return failedScreen{}
	case !m.conn.Joined():
		return connectingScreen{since: m.clock}
	case status.Phase == vfcnet.PhaseSetup:
		return lobbyScreen{}
	case status.Phase == vfcnet.PhaseIdle:
		return &resultsScreen{}
	case !m.play.hasView():
		return connectingScreen{since: m.clock}
	case m.nav.shows(inMenu):
		return menuScreen{}
	case m.nav.shows(connecting) && status.Paused: // The page was reloaded while the menu was open.
		return menuScreen{}
	}
	return playScreen{}
}

// switchTo shows a screen that the player did not ask for.
func (m *Match) switchTo(app *App, next screen) {
	if m.nav.shows(playing) {
		m.nav.blockInput()
	}
	if m.nav.topName() != chatField || m.err != nil { // A player who is typing a chat line may finish it.
		m.nav.closeField()
	}
	m.nav.show(next)
	if next, ok := next.(entryHandler); ok {
		next.enter(m, app)
	}
}

// status sums up the connection of a match in play.
func (m *Match) status() netstatus.Status {
	return netstatus.NewStatus(m.play.stage.World, m.clock, m.stalls.Share())
}

func (m *Match) draw(app *App, c *gfx.Canvas) {
	inPlay := m.nav.topName() == playing && !m.keys.Held(showScores)
	if m.play.hasView() {
		m.play.draw(app, c, func() {
			if inPlay {
				m.play.drawHUD(c, m.chat.Log(m.conn.Client, hudChatRows), !m.conn.Alone())
			}
		})
	} else {
		app.DrawSky(c)
	}
	m.nav.draw(m, app, c)
	netstatus.DrawOutage(c, app.Screen, m.conn.Client, inPlay, m.clock)
}

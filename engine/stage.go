package engine

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// staleTicks is the age past which an event is not worth showing.
const staleTicks = vfcnet.TicksPerSecond / 2

// Stage is what a game's view works with, from a start to its results.
type Stage struct {
	*App
	// World holds the replicas, and takes the inputs.
	World *vfcnet.View
	// Controls follows the game's keymap. Nothing is held while a panel is open.
	Controls *input.Handler
	// Feed shows the latest events, as a kill feed does.
	Feed Feed
	// Feedback and Particles are for the view to add to and to draw. See [Stage.Animate].
	Feedback  gfx.Feedback
	Particles gfx.Particles
	// Seat is the player's own, or the one that a spectator follows.
	Seat vfcnet.Seat
	// Clock is the seconds for which the stage has been shown, for animation.
	Clock float64
	// Covered is whether a menu or the lab has the input. A view that reads Input itself must ignore it then.
	Covered bool
	// Roaming is whether a spectator steers the camera. The view then moves it by
	// Pan, in logical units, and tells the world where it is with Roam.
	Roaming bool
	Pan     geom.Vec
	// Bare is whether the view is shown with no HUD, as in a preview. Its field is then the whole screen.
	Bare bool

	game            Game
	controlsVersion int // the App.settingsVersion that Controls was made for
}

// NewStage returns the stage for one of a game's worlds. A [Match] calls it, so a game
// needs it only to run a view without one, as a test or a preview does.
func NewStage(app *App, game Game, world *vfcnet.View) *Stage {
	return &Stage{
		App:             app,
		World:           world,
		Controls:        input.NewHandler(app.boundKeymap(game)),
		Seat:            world.Client().Seat(),
		game:            game,
		controlsVersion: app.settingsVersion,
	}
}

// Advance moves the clock and the feed on by dt seconds. Like [NewStage], it is needed only without a [Match].
func (s *Stage) Advance(dt float64) {
	if s.controlsVersion != s.settingsVersion { // The player may have rebound a control.
		s.controlsVersion = s.settingsVersion
		*s.Controls = *input.NewHandler(s.boundKeymap(s.game))
	}
	s.Clock += dt
	s.Feed.update(dt)
}

// Animate moves the feedback and the particles on by dt seconds, and shakes the
// camera, unless the player has turned shake and flashes off.
func (s *Stage) Animate(camera *gfx.Camera, dt float64) {
	s.Feedback.Calm = s.Calm
	s.Feedback.Update(dt, camera)
	s.Particles.Update(dt)
}

// Live reports whether the world is running.
func (s *Stage) Live() bool {
	client := s.World.Client()
	return client.Err() == nil && client.Status().Phase == vfcnet.PhaseActive
}

// Until returns the seconds from the moment shown to a tick.
func (s *Stage) Until(tick int) float64 { return (float64(tick) - s.World.Tick()) * vfcnet.TickSeconds }

// Fresh reports whether an event is recent enough to show. A tab that was
// hidden gets many old ones at once.
func (s *Stage) Fresh(event vfcnet.Occurrence) bool {
	return s.World.RoundTick()-event.Tick < staleTicks
}

// Pulse returns a value that swings between 0 and 1, rate times a second.
func (s *Stage) Pulse(rate float64) float64 { return 0.5 + 0.5*math.Sin(2*math.Pi*rate*s.Clock) }

// Warning returns the brightness of something that is about to expire: 1, and then a pulse in its last 2.5 seconds.
func (s *Stage) Warning(secondsLeft float64) float64 {
	if secondsLeft > 2.5 {
		return 1
	}
	return 0.35 + 0.65*s.Pulse(2.5)
}

// Name returns the name of whoever is in a seat.
func (s *Stage) Name(seat vfcnet.Seat) string { return s.World.Client().Member(seat).Name }

// Mention returns a player's name in their colour, for the feed.
func (s *Stage) Mention(seat vfcnet.Seat) Span { return Span{Text: s.Name(seat), Color: s.Color(seat)} }

// Color returns the colour that a seat's player has chosen.
func (s *Stage) Color(seat vfcnet.Seat) gfx.Color {
	return gfx.PlayerColor(s.World.Client().Member(seat).Color)
}

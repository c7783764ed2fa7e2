// Package enginetest runs a game's real view on a simulated match, with no display.
// It is scaffolding for tests, and is not for use in a game itself.
package enginetest

import (
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// Player is a view whose server is a round trip of 200 ms away.
type Player struct {
	// Match is the server's side, and View the game's own.
	Match *vfctest.Match
	View  engine.View

	stage *engine.Stage
	frame time.Duration
}

// Seat returns a player just after the countdown, on a screen of 1280×720 that
// shows hertz frames a second. The view sees every event only at
// [vfcnet.TicksPerSecond]: at other rates a frame may hold two of the client's updates.
func Seat(t *testing.T, game engine.Game, settings vfcnet.Settings, hertz int) Player {
	t.Helper()
	match := vfctest.New(t, game.Rules, settings)
	client := match.Seat(200 * time.Millisecond)
	match.Until(10*time.Second, func() bool { return client.View() != nil && client.View().Countdown() == 0 })
	stage := engine.NewStage(&engine.App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720)}, game, client.View())
	p := Player{Match: match, View: game.NewView(stage), stage: stage, frame: time.Second / time.Duration(hertz)}
	p.Hold(input.State{}, 200*time.Millisecond)
	return p
}

// Step runs one frame with the devices in that state.
func (p Player) Step(state input.State) {
	p.Match.Advance(p.frame)
	p.stage.Input = state
	p.stage.Controls.Update(&state, p.stage.Screen)
	p.stage.Advance(p.frame.Seconds())
	p.View.Update(p.frame.Seconds())
}

// Hold runs frames for that long.
func (p Player) Hold(state input.State, d time.Duration) {
	for range d / p.frame {
		p.Step(state)
	}
}

// Pressing returns the state in which keys have just gone down.
func Pressing(keys ...ebiten.Key) input.State {
	return input.State{Keys: input.Buttons[ebiten.Key]{Held: keys, Pressed: keys}}
}

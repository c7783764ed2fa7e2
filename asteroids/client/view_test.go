package client

import (
	"math"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// cockpit is the real view on a simulated match, 200 ms away, just after the countdown.
type cockpit struct {
	*view
	match *vfctest.Match
	frame time.Duration
}

func newCockpit(t *testing.T, hertz int) cockpit {
	match := vfctest.New(t, asteroids.Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}})
	client := match.Seat(200 * time.Millisecond)
	match.Until(10*time.Second, func() bool { return client.View() != nil && client.View().Countdown() == 0 })
	app := &engine.App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720)}
	stage := &engine.Stage{App: app, World: client.View(), Controls: input.NewHandler(keymap)}
	c := cockpit{newView(stage).(*view), match, time.Second / time.Duration(hertz)}
	c.hold(input.State{}, 200*time.Millisecond)
	return c
}

func (c cockpit) step(state input.State) {
	c.match.Advance(c.frame)
	c.Controls.Update(&state, c.Screen)
	c.Update(c.frame.Seconds())
}

func (c cockpit) hold(state input.State, d time.Duration) {
	for range d / c.frame {
		c.step(state)
	}
}

func (c cockpit) truth() *vfcnet.Object[asteroids.Ship] {
	world := c.match.World()
	return asteroids.Ships.Get(world, world.Player(c.seat).Avatar)
}

func (c cockpit) ownShots() (places []geom.Vec) {
	c.eachShot(func(owner vfcnet.Seat, at, _ geom.Vec) {
		if owner == c.seat {
			places = append(places, at)
		}
	})
	return places
}

func pressing(k ...ebiten.Key) input.State {
	return input.State{Keys: input.Buttons[ebiten.Key]{Held: k, Pressed: k}}
}

func TestShipAnswersAKeyInTheSameFrame(t *testing.T) {
	for _, hertz := range []int{30, 60, 144} {
		c := newCockpit(t, hertz)
		before := c.own.angle
		c.step(pressing(ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeySpace))
		if c.own.angle <= before || c.own.flame == 0 || len(c.ownShots()) != 1 {
			t.Errorf("at %d Hz: turned %.3f, flame %.1f, %d shots", hertz, c.own.angle-before, c.own.flame, len(c.ownShots()))
		}
	}
}

func TestOneTapIsOneUnbrokenShot(t *testing.T) {
	c := newCockpit(t, 240)
	c.step(pressing(ebiten.KeySpace))
	last := c.ownShots()[0]
	for frame := range 100 {
		c.step(input.State{})
		shots := c.ownShots()
		if len(shots) != 1 || shots[0].Sub(last).Len() > 12 {
			t.Fatalf("frame %d shows shots at %v, after one at %v", frame, shots, last)
		}
		last = shots[0]
	}
	if len(c.shots.tracers) > 0 {
		t.Error("the server's shot never took over")
	}
}

func TestStickAimsAndThenFlies(t *testing.T) {
	for _, hertz := range []int{15, 60, 240} {
		c := newCockpit(t, hertz)
		aim := c.own.angle + 2.5
		c.hold(input.State{Stick: geom.Polar(0.5, aim)}, 1200*time.Millisecond)
		ship := c.truth()
		if off := math.Remainder(ship.State.Angle()-aim, 2*math.Pi); math.Abs(off) > 0.06 || ship.Vel.Len() > 0 {
			t.Errorf("at %d Hz a light push left the ship %.2f off its aim, at speed %.0f", hertz, off, ship.Vel.Len())
		}
		c.hold(input.State{Stick: geom.Polar(1, aim)}, 500*time.Millisecond)
		if along := engine.Flat(ship.Vel).Dot(geom.Polar(1, aim)); along < 80 {
			t.Errorf("at %d Hz a full push gave speed %.0f along the stick", hertz, along)
		}
	}
}

func TestInputsDoNotPileUpOnAFastScreen(t *testing.T) {
	c := newCockpit(t, 240)
	for range 120 {
		c.step(pressing(ebiten.KeyArrowLeft))
		c.step(pressing(ebiten.KeyArrowRight))
	}
	c.hold(pressing(ebiten.KeyArrowUp), 250*time.Millisecond)
	if !c.truth().State.Thrust {
		t.Error("the server is still working through old inputs")
	}
}

func TestCameraKeepsTheShipAndStaysInTheFirstRing(t *testing.T) {
	c := newCockpit(t, 60)
	for frame := range 600 {
		state := pressing(ebiten.KeyArrowUp)
		if frame == 100 {
			state = pressing(ebiten.KeyShiftLeft)
		}
		c.step(state)
		off := c.camera.Offset(c.own.at)
		if reach := max(math.Abs(off.X), math.Abs(off.Y)) + c.camera.View().W/2; reach > asteroids.ScreenRing {
			t.Fatalf("frame %d shows as far as %.0f from the ship", frame, reach)
		}
	}
	if c.own.jumps == 0 {
		t.Error("the ship never jumped")
	}
}

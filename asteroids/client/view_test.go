package client

import (
	"math"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// testPlayer is the real view on a simulated match, 200 ms away, just after the countdown.
type testPlayer struct {
	*view
	enginetest.Player
}

func newTestPlayer(t *testing.T, hertz int) testPlayer {
	p := enginetest.Seat(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}}, hertz)
	return testPlayer{p.View.(*view), p}
}

func (c testPlayer) truth() *vfcnet.Object[asteroids.Ship] {
	world := c.Match.World()
	return asteroids.Ships.Get(world, world.Player(c.Seat).Avatar)
}

func (c testPlayer) ownShots() (places []geom.Vec) {
	c.shots.each(func(owner vfcnet.Seat, at, _ geom.Vec) {
		if owner == c.Seat {
			places = append(places, at)
		}
	})
	return places
}

func TestShipAnswersAKeyInTheSameFrame(t *testing.T) {
	for _, hertz := range []int{30, 60, 144} {
		c := newTestPlayer(t, hertz)
		before := c.own.angle
		c.Step(enginetest.Pressing(ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeySpace))
		if c.own.angle <= before || c.own.flame == 0 || len(c.ownShots()) != 1 {
			t.Errorf("at %d Hz: turned %.3f, flame %.1f, %d shots", hertz, c.own.angle-before, c.own.flame, len(c.ownShots()))
		}
	}
}

func TestOneTapIsOneUnbrokenShot(t *testing.T) {
	c := newTestPlayer(t, 240)
	c.Step(enginetest.Pressing(ebiten.KeySpace))
	last := c.ownShots()[0]
	for frame := range 100 {
		c.Step(input.State{})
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
		c := newTestPlayer(t, hertz)
		aim := c.own.angle + 2.5
		c.Hold(input.State{Stick: geom.Polar(0.5, aim)}, 1200*time.Millisecond)
		ship := c.truth()
		if off := math.Remainder(ship.State.Angle()-aim, 2*math.Pi); math.Abs(off) > 0.06 || ship.Vel.Len() > 0 {
			t.Errorf("at %d Hz a light push left the ship %.2f off its aim, at speed %.0f", hertz, off, ship.Vel.Len())
		}
		c.Hold(input.State{Stick: geom.Polar(1, aim)}, 500*time.Millisecond)
		if along := engine.Flat(ship.Vel).Dot(geom.Polar(1, aim)); along < 80 {
			t.Errorf("at %d Hz a full push gave speed %.0f along the stick", hertz, along)
		}
	}
}

func TestInputsDoNotPileUpOnAFastScreen(t *testing.T) {
	c := newTestPlayer(t, 240)
	for range 120 {
		c.Step(enginetest.Pressing(ebiten.KeyArrowLeft))
		c.Step(enginetest.Pressing(ebiten.KeyArrowRight))
	}
	c.Hold(enginetest.Pressing(ebiten.KeyArrowUp), 250*time.Millisecond)
	if !c.truth().State.Thrust {
		t.Error("the server is still working through old inputs")
	}
}

func TestCameraKeepsTheShipAndStaysInTheFirstRing(t *testing.T) {
	c := newTestPlayer(t, 60)
	for frame := range 600 {
		state := enginetest.Pressing(ebiten.KeyArrowUp)
		if frame == 100 {
			state = enginetest.Pressing(ebiten.KeyShiftLeft)
		}
		c.Step(state)
		off := c.Camera.Offset(c.own.at)
		if reach := max(math.Abs(off.X), math.Abs(off.Y)) + c.Camera.View().W/2; reach > asteroids.ScreenRing {
			t.Fatalf("frame %d shows as far as %.0f from the ship", frame, reach)
		}
	}
	if c.own.jumps == 0 {
		t.Error("the ship never jumped")
	}
}

package client

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/client/internal/pointer"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const left, right = ebiten.MouseButtonLeft, ebiten.MouseButtonRight

func TestTheMouseSelects(t *testing.T) {
	d := newTestPlayer(t)
	troopers := d.spawn(rts.Trooper, 3, 3)
	tank := d.spawn(rts.Tank, 1, 5)[0]
	d.click(d.spot(3, 3), left)
	d.wantSelected("a click", troopers[0])
	d.click(d.spot(3, 3), left)
	d.wantSelected("a double click", troopers...)
	d.click(d.spot(3, 5), left, ebiten.KeyShiftLeft)
	d.wantSelected("a shift-click", troopers[0], troopers[1], troopers[2], tank)
	d.click(d.spot(3, 3), left, ebiten.KeyShiftLeft)
	d.wantSelected("a shift-click on one of them", troopers[1], troopers[2], tank)
	d.drag(d.spot(5, 6), d.spot(2, 2), left)
	d.wantSelected("a box", troopers[0], troopers[1], tank)
	d.key(ebiten.KeyControlLeft, ebiten.KeyDigit5)
	d.click(d.spot(6, -2), left)
	d.wantSelected("a click on the ground")
	rts.Units.Get(d.Match.World(), tank.id).State.Health = 0
	d.awaitServer()
	d.key(ebiten.KeyDigit5)
	d.wantSelected("recalling a group that has lost one", troopers[0], troopers[1])

	d.Covered = true
	d.click(d.spot(0, 0), left)
	d.wantSelected("a click on a panel", troopers[0], troopers[1])
}

func TestOrdersAreAcknowledgedAtOnceAndQueued(t *testing.T) {
	d := newTestPlayer(t)
	raider := d.spawn(rts.Raider, 1, 3)[0]
	d.key(ebiten.KeyE)
	d.Step(mouse(d.spot(7, -2), right))
	if len(d.orders.route) != 1 || rts.Units.Get(d.Match.World(), raider.id).Vel != (vfcnet.Vec{}) {
		t.Fatalf("before the server has heard, the route is %v", d.orders.route)
	}
	d.click(d.spot(3, 5), right, ebiten.KeyShiftLeft)
	d.wantAt(raider, d.spot(7, -2))
	d.wantAt(raider, d.spot(3, 5))
}

func TestARightClickOnAFoeAttacksIt(t *testing.T) {
	d := newTestPlayer(t)
	d.selection.set(d.actors.owned(ofType(rts.Worker))) // They attack nothing unbidden.
	body := vfcnet.Body{Pos: inWorld(d.actors.home()).Add(vfcnet.Vec{X: 5, Y: 2}), Owner: d.Seat%2 + 1}
	foe := rts.Buildings.Spawn(d.Match.World(), body, rts.Building{Type: rts.Barracks, Health: 800, Done: 1})
	d.awaitServer()
	d.click(d.spot(5, 2), right)
	shots := 0
	for range 240 {
		d.wait(time.Second / 30)
		shots += len(d.effects.bolts)
	}
	if foe.State.Health == 800 || shots == 0 {
		t.Errorf("its health is %d, and shots were shown %d times", foe.State.Health, shots)
	}
}

func TestBuildingTrainingAndRefusals(t *testing.T) {
	d := newTestPlayer(t)
	d.selection.set(d.actors.owned(ofType(rts.Worker)))
	d.key(ebiten.KeyF)
	if d.notices.toast != rts.NeedsBarracks.String() || d.Cancel() {
		t.Errorf("a factory with no barracks was met with %q", d.notices.toast)
	}
	d.key(ebiten.KeyB)
	d.click(d.spot(1, 1), left)
	if d.notices.toast != rts.Obstructed.String() {
		t.Errorf("a site on the headquarters was met with %q", d.notices.toast)
	}
	d.click(d.spot(5, 2), left)
	d.key(ebiten.KeyZ)
	d.click(d.button("Worker"), left)
	d.click(d.spot(3, 4), right)
	d.awaitServer()
	if s := d.selection.longestQueue(); len(d.actors.owned(ofType(rts.Barracks))) != 1 || s.Waiting() != 1 ||
		s.Rally.Vec().Sub(inWorld(d.camera.toScene(d.spot(3, 4)))).Len() > 0.5 {
		t.Errorf("the buildings are %+v and the schedule %+v", d.intel.Buildings, s)
	}
	d.key(ebiten.KeyX)
	d.awaitServer()
	if d.selection.longestQueue().Waiting() != 0 {
		t.Error("the worker was not cancelled")
	}
}

func TestAPlanThatIsGivenUpIsAnnounced(t *testing.T) {
	d := newTestPlayerAt(t, vfcnet.TicksPerSecond) // With a frame for each tick, the view sees every update.
	d.selection.set(d.spawn(rts.Worker, 1, 8))
	d.key(ebiten.KeyB)
	d.click(d.spot(5, 2), left)
	d.awaitServer()
	d.key(ebiten.KeyS)
	d.wait(2 * time.Second)
	if feed := fmt.Sprint(d.Feed); !strings.Contains(feed, "is refunded") {
		t.Errorf("the feed is %s", feed)
	}
}

func TestTheCameraScrolls(t *testing.T) {
	d := newTestPlayer(t)
	for name, scroll := range map[string]func(){
		"an arrow":        func() { d.key(ebiten.KeyArrowRight) },
		"the middle drag": func() { d.drag(geom.V(600, 300), geom.V(550, 300), ebiten.MouseButtonMiddle) },
		"the right stick": func() { d.Step(input.State{Device: input.Gamepad, RightStick: geom.V(1, 0)}) },
		"the edge": func() {
			d.Step(input.State{Cursor: geom.V(900, 300)})
			d.Step(input.State{Cursor: geom.V(1279, 300)})
		},
	} {
		d = newTestPlayer(t) // The cases come in any order, and each leaves the cursor elsewhere.
		was := d.camera.Centre
		scroll()
		if d.camera.Centre.X < was.X+10 || math.Abs(d.camera.Centre.Y-was.Y) > 0.01 {
			t.Errorf("%s moved it from %v to %v", name, was, d.camera.Centre)
		}
	}
}

func TestFingersSelectOrderAndBuild(t *testing.T) {
	d := newTestPlayer(t)
	workers := d.spawn(rts.Worker, 2, 3)
	d.Step(fingers(true, d.spot(2, 2)))
	d.Hold(fingers(false, d.spot(2, 2)), 600*time.Millisecond)
	d.Step(fingers(false, d.spot(6, 4)))
	d.Step(fingers(false))
	d.wantSelected("a long press and a drag", workers...)
	d.touch(d.spot(3, 3))
	d.wantSelected("a tap", workers[0])
	d.touch(d.spot(3, 6))
	d.wantAt(workers[0], d.spot(3, 6))

	d.touch(d.button("Barracks"))
	for taps := range 2 {
		d.touch(d.spot(6, 0))
		d.awaitServer()
		if len(d.actors.owned(ofType(rts.Barracks))) != taps {
			t.Errorf("after tap %d on a site, the buildings are %+v", taps+1, d.intel.Buildings)
		}
	}
}

func TestFingersHoldTheGroundAsTheyPanAndPinch(t *testing.T) {
	d := newTestPlayer(t)
	d.selection.set(d.actors.owned(ofType(rts.Worker)))
	a := geom.V(600, 300)
	b := geom.V(700, 300)
	ground := d.camera.toScene(a)
	zoom := d.camera.Zoom
	for _, state := range []input.State{
		fingers(true, a), fingers(false, geom.V(500, 250)), fingers(false, a), fingers(false, a, b),
		fingers(false, geom.V(580, 300), geom.V(720, 300)), fingers(false, geom.V(580, 300)), fingers(false, geom.V(560, 280)),
	} {
		d.Step(state)
		if d.camera.toScene(state.Fingers[0].At).Sub(ground).Len() > 1 {
			t.Fatalf("at %+v the ground slipped from %v to %v", state.Fingers, ground, d.camera.toScene(state.Fingers[0].At))
		}
	}
	d.Step(fingers(false))
	if math.Abs(d.camera.Zoom/zoom-1.4) > 0.01 || len(d.orders.route) > 0 {
		t.Errorf("the zoom went from %v to %v, and the route is %v", zoom, d.camera.Zoom, d.orders.route)
	}
}

func TestAGamepadReachesTheWorldAndEveryButton(t *testing.T) {
	d := newTestPlayer(t)
	worker := d.spawn(rts.Worker, 1, 3)[0]
	point := func(to geom.Vec) {
		for i := 0; i < 200 && d.controller.pointer.At.Sub(to).Len() > 6; i++ {
			d.Step(input.State{Device: input.Gamepad, Stick: to.Sub(d.controller.pointer.At).Unit().Mul(0.5)})
		}
	}
	point(d.spot(3, 3))
	d.push(pointer.PadSelect)
	d.wantSelected("A", worker)
	point(d.spot(3, 6))
	d.push(pointer.PadOrder)
	d.wantAt(worker, d.spot(3, 6))
	for i := range len(d.hud.console.buttons) + 3 { // round them all, and on to Barracks
		d.push(ebiten.StandardGamepadButtonLeftRight)
		if d.hud.console.buttonAt(d.controller.pointer.At) != i%len(d.hud.console.buttons) {
			t.Fatalf("hop %d went to %v", i, d.controller.pointer.At)
		}
	}
	d.push(pointer.PadSelect)
	point(d.spot(6, 0))
	d.push(pointer.PadSelect)
	d.awaitServer()
	if len(d.actors.owned(ofType(rts.Barracks))) != 1 {
		t.Errorf("the buildings are %+v", d.intel.Buildings)
	}
	d.push(ebiten.StandardGamepadButtonRightRight)
	d.wantSelected("B")
}

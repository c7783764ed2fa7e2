package client

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// testPlayer is the real view on a simulated match against the computer.
type testPlayer struct {
	*view
	enginetest.Player
	t *testing.T
}

func newTestPlayer(t *testing.T) testPlayer { return newTestPlayerAt(t, 30) }

func newTestPlayerAt(t *testing.T, hertz int) testPlayer {
	p := enginetest.Seat(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 4}, Bots: 1}, hertz)
	return testPlayer{p.View.(*view), p, t}
}

// wait lets time pass, with the mouse where it is.
func (d testPlayer) wait(span time.Duration) {
	d.Hold(input.State{Device: d.Input.Device, Cursor: d.Input.Cursor}, span)
}

// awaitServer waits for the server.
func (d testPlayer) awaitServer() { d.wait(500 * time.Millisecond) }

// spawn makes the player's units in a row, from three tiles right of the headquarters and y below it.
func (d testPlayer) spawn(kind rts.Type, count int, y float64) (actors []*actor) {
	var ids []vfcnet.ID
	for i := range count {
		body := vfcnet.Body{Pos: inWorld(d.actors.home()).Add(vfcnet.Vec{X: 3 + 1.5*float64(i), Y: y}), Owner: d.Seat}
		ids = append(ids, rts.Units.Spawn(d.Match.World(), body, rts.Unit{Type: kind, Health: kind.Stats().Health}).ID)
	}
	d.awaitServer()
	for _, id := range ids {
		actors = append(actors, d.actors.byID[id])
	}
	return actors
}

// spot returns the point of the screen that is so many tiles from the headquarters.
func (d testPlayer) spot(x, y float64) geom.Vec {
	return d.camera.ToScreen(d.actors.home().Add(geom.V(x, y).Mul(tile)))
}

func mouse(at geom.Vec, button ebiten.MouseButton, held ...ebiten.Key) input.State {
	buttons := []ebiten.MouseButton{button}
	return input.State{
		Cursor: at,
		Mouse:  input.Buttons[ebiten.MouseButton]{Held: buttons, Pressed: buttons},
		Keys:   input.Buttons[ebiten.Key]{Held: held},
	}
}

func (d testPlayer) click(at geom.Vec, button ebiten.MouseButton, held ...ebiten.Key) {
	d.Step(mouse(at, button, held...))
	d.Step(input.State{Cursor: at, Keys: input.Buttons[ebiten.Key]{Held: held}})
}

func (d testPlayer) drag(from, to geom.Vec, button ebiten.MouseButton) {
	d.Step(input.State{Cursor: from})
	state := mouse(from, button)
	d.Step(state)
	state.Cursor = to
	state.Mouse.Pressed = nil
	d.Step(state)
	d.Step(input.State{Cursor: to})
}

func (d testPlayer) key(keys ...ebiten.Key) { d.Step(enginetest.Pressing(keys...)) }

func fingers(landed bool, places ...geom.Vec) input.State {
	state := input.State{Device: input.Touch}
	for i, at := range places {
		state.Fingers = append(state.Fingers, input.Finger{ID: ebiten.TouchID(i), At: at, Pressed: landed})
	}
	return state
}

func (d testPlayer) touch(at geom.Vec) {
	d.Step(fingers(true, at))
	d.Step(fingers(false))
}

func (d testPlayer) push(buttons ...ebiten.StandardGamepadButton) {
	d.Step(input.State{Device: input.Gamepad, Pad: input.Buttons[ebiten.StandardGamepadButton]{Held: buttons, Pressed: buttons}})
	d.Step(input.State{Device: input.Gamepad})
}

func (d testPlayer) button(name string) geom.Vec {
	d.t.Helper()
	i := slices.IndexFunc(d.hud.console.buttons, func(b button) bool { return b.name == name })
	if i < 0 {
		d.t.Fatalf("there is no %s button", name)
	}
	return d.hud.console.buttons[i].box.Centre()
}

func (d testPlayer) wantSelected(after string, want ...*actor) {
	d.t.Helper()
	if got := d.selection.selected; len(got) != len(want) || slices.ContainsFunc(want, func(a *actor) bool { return !a.selected }) {
		d.t.Fatalf("after %s, %d are selected, which are not the %d wanted", after, len(got), len(want))
	}
}

// wantAt waits until the server has a unit near a point of the screen.
func (d testPlayer) wantAt(a *actor, at geom.Vec) {
	d.t.Helper()
	for range 100 {
		if inScene(rts.Units.Get(d.Match.World(), a.id).Pos).Sub(d.camera.toScene(at)).Len() < tile {
			return
		}
		d.wait(100 * time.Millisecond)
	}
	d.t.Fatalf("the unit is at %v, not %v", a.at, d.camera.toScene(at))
}

func TestTheConsoleFitsEveryScreenAndEveryThumb(t *testing.T) {
	d := newTestPlayer(t)
	d.selection.set(d.actors.owned(ofType(rts.Worker)))
	for _, d.Screen = range []geom.Vec{{X: 1280, Y: 720}, {X: 640, Y: 360}, {X: 360, Y: 640}, {X: 720, Y: 1280}, {X: 700, Y: 700}, {X: 960, Y: 540}} {
		d.Step(input.State{})
		for i, b := range d.hud.console.buttons {
			inside := b.box.Inset(0.5)
			corners := []geom.Vec{{X: inside.X, Y: inside.Y}, {X: inside.X + inside.W, Y: inside.Y + inside.H}}
			if min(b.box.W, b.box.H) < 44 || slices.ContainsFunc(corners, func(at geom.Vec) bool {
				return d.hud.console.buttonAt(at) != i || !(geom.Rect{W: d.Screen.X, H: d.Screen.Y}).Contains(at)
			}) {
				t.Errorf("on %v, %s is at %+v", d.Screen, b.name, b.box)
			}
		}
	}
}

func TestTheScreenStaysInsideTheFirstZone(t *testing.T) {
	d := newTestPlayer(t)
	for _, d.Screen = range []geom.Vec{{X: 1280, Y: 720}, {X: 360, Y: 640}, {X: 5000, Y: 360}} {
		d.Hold(input.State{Wheel: -1, Cursor: geom.V(200, 200)}, time.Second)
		if corner := d.camera.toScene(geom.Vec{}).
			Sub(d.camera.Centre).
			Len() /
			tile; corner > rts.MaxViewRadius ||
			corner < rts.MaxViewRadius-2 {
			t.Errorf("zoomed out on %v, the corner is %.1f tiles away", d.Screen, corner)
		}
		sets := d.World.Phi()
		units := &sets[sets.SetOf(rts.Units.Name())]
		if zone := units.ZoneOf(d.World.Space(), d.World.Pivots(), inWorld(d.camera.toScene(geom.Vec{}))); zone != 0 {
			t.Errorf("zoomed out on %v, the corner is in zone %d", d.Screen, zone+1)
		}
	}
}

func TestTheMinimapCutsAndTellsTheServer(t *testing.T) {
	d := newTestPlayer(t)
	d.Step(mouse(d.Layout().Instrument.Centre(), ebiten.MouseButtonLeft))
	middle := geom.V(d.camera.side/2, d.camera.side/2)
	told := false
	for _, pivot := range d.World.Pivots() {
		told = told || pivot.Name == "camera" && inScene(pivot.At).Sub(middle).Len() < tile
	}
	if d.camera.Centre.Sub(middle).Len() > 1 || !told {
		t.Errorf("the camera is at %v, and the pivots are %+v", d.camera.Centre, d.World.Pivots())
	}
}

func TestAnAttackOffScreenRaisesTheAlarm(t *testing.T) {
	d := newTestPlayer(t)
	d.camera.jumpTo(geom.V(d.camera.side, d.camera.side))
	foe := vfcnet.Body{Pos: inWorld(d.actors.home()).Add(vfcnet.Vec{X: 4}), Owner: d.Seat%2 + 1}
	rts.Units.Spawn(d.Match.World(), foe, rts.Unit{Type: rts.Tank, Health: 300})
	for i := 0; i < 100 && len(d.notices.pings) == 0; i++ {
		d.wait(100 * time.Millisecond)
	}
	d.key(attackKey)
	if d.notices.banner.Title != "UNDER ATTACK" || !d.camera.Sees(d.actors.home(), 0) {
		t.Errorf("the banner is %+v and the camera at %v", d.notices.banner, d.camera.Centre)
	}
}

func TestADefeatedPlayerIsToldWhatIsLeftToDo(t *testing.T) {
	p := enginetest.Seat(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 4}, Bots: 2}, vfcnet.TicksPerSecond)
	d := testPlayer{p.View.(*view), p, t}
	before, _ := d.hud.advice()
	rts.Buildings.Get(d.Match.World(), d.actors.owned(ofType(rts.Headquarters))[0].id).State.Health = 0
	d.wait(5 * time.Second)
	if after, _ := d.hud.advice(); !d.Live() || strings.Contains(before, "You are out") || !strings.Contains(after, "You are out") {
		t.Errorf("the advice went from %q to %q; the match goes on: %v", before, after, d.Live())
	}
}

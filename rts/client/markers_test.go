package client

import (
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// newAllies returns a player in a match of two teams, and a second client in its ally's seat.
func newAllies(t *testing.T) (testPlayer, *vfcnet.Client) {
	p := enginetest.Seat(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 4, Options: map[string]string{"mode": "teams"}}, Bots: 3}, 30)
	d := testPlayer{p.View.(*view), p, t}
	for range 3 {
		c, err := d.Match.Join(vfcnet.Join{Name: "Ann"}, 50*time.Millisecond)
		if err != nil {
			t.Fatal(err)
		}
		d.awaitServer()
		if d.intel.Friendly(c.Seat()) {
			return d, c
		}
	}
	t.Fatal("there is no ally")
	return d, nil
}

// wantMarkers waits, and checks that a client has markers at just those points of the player's screen.
func (d testPlayer) wantMarkers(c *vfcnet.Client, after string, want ...geom.Vec) {
	d.t.Helper()
	d.wait(time.Second)
	var got []geom.Vec
	for r := range rts.Markers.Replicas(c.View()) {
		got = append(got, d.camera.ToScreen(inScene(r.Pos)))
	}
	if len(got) != len(want) || len(d.markers.pins) != len(want) || len(d.markers.moves) > 0 {
		d.t.Fatalf("after %s, the markers are at %v, not %v, and the view has %+v", after, got, want, d.markers)
	}
	for i := range got {
		if got[i].Sub(want[i]).Len() > 2 || d.camera.ToScreen(d.markers.pins[i].at).Sub(want[i]).Len() > 2 {
			d.t.Fatalf("after %s, the markers are at %v, not %v, and the view has %+v", after, got, want, d.markers)
		}
	}
}

func (d testPlayer) wantAdvice(part string) {
	d.t.Helper()
	if text, _ := d.hud.advice(); !strings.Contains(text, part) {
		d.t.Fatalf("the advice is %q, without %q", text, part)
	}
}

func (d testPlayer) keyAt(at geom.Vec, keys ...ebiten.Key) {
	for _, key := range keys {
		state := enginetest.Pressing(key)
		state.Cursor = at
		d.Step(state)
	}
}

// carry drags a marker from one place towards another, and returns the state that keeps hold of it.
func (d testPlayer) carry(from, to geom.Vec) input.State {
	state := mouse(above(from), left)
	d.Step(state)
	state.Cursor = above(to)
	state.Mouse.Pressed = nil
	d.Step(state)
	return state
}

func above(at geom.Vec) geom.Vec { return at.Sub(geom.V(0, pinHeight)) }

var here, there, elsewhere = geom.V(800, 300), geom.V(900, 450), geom.V(400, 250)

func TestEveryDevicePlacesMovesAndRemovesAMarker(t *testing.T) {
	d, ally := newAllies(t)
	d.click(d.button("Mark"), left)
	d.click(d.button("Defend"), left)
	d.click(here, left)
	d.wantMarkers(ally, "three clicks", here)
	d.drag(above(here), above(there), left)
	d.wantMarkers(ally, "a drag", there)
	d.drag(above(there), d.button("Mark"), left)
	d.wantMarkers(ally, "a drag to the bin")

	d.keyAt(here, markKey, ebiten.KeyQ)
	d.wantMarkers(ally, "two keys", here)
	d.keyAt(here, markKey, ebiten.KeyW)
	d.keyAt(there, ebiten.KeyW)
	d.wantMarkers(ally, "a move by keys", there)
	d.keyAt(there, markKey, ebiten.KeyX)
	d.wantMarkers(ally, "a removal by keys")

	d.touch(d.button("Mark"))
	d.touch(here)
	d.wantMarkers(ally, "two taps", here)
	for _, state := range []input.State{fingers(true, above(here)), fingers(false, above(there)), fingers(false)} {
		d.Step(state)
	}
	d.wantMarkers(ally, "a finger's drag", there)
	for _, tool := range []string{"Move", "Remove"} {
		d.touch(d.button("Mark"))
		d.touch(d.button(tool))
		if tool == "Move" {
			d.touch(there)
			d.touch(elsewhere)
			d.wantMarkers(ally, "a move by taps", elsewhere)
		}
	}
	d.touch(elsewhere)
	d.wantMarkers(ally, "a removal by taps")
}

func TestMarkersAloneAreCappedAndLetClicksThrough(t *testing.T) {
	d := newTestPlayer(t)
	raider := d.spawn(rts.Raider, 1, 3)[0]
	over := d.spot(3, 3).Add(geom.V(0, pinHeight))
	for range rts.MaxMarkers + 1 {
		d.keyAt(over, markKey, ebiten.KeyA)
	}
	d.wantAdvice("You have 5 markers")
	d.click(above(over), left)
	d.wantSelected("a click through a marker", raider)
	d.carry(over, here)
	if !d.Cancel() {
		t.Error("Escape found no drag to give up")
	}
	d.wantMarkers(d.World.Client(), "a drag that was given up", over, over, over, over, over)
	d.click(over, right)
	d.wantAt(raider, over)
	d.carry(over, here)
	both := enginetest.Pressing(ebiten.KeyD, markKey)
	both.Cursor = here
	d.Step(both)
	d.wantMarkers(d.World.Client(), "None and Bin at once", over, over, over, over, over)
}

func TestADragShowsAtOnceWaitsItsTurnAndOutlastsItsLease(t *testing.T) {
	d, ally := newAllies(t)
	id, err := rts.Markers.Publish(ally, inWorld(d.camera.toScene(here)), rts.Marker{})
	d.wantMarkers(ally, "an ally's marker", here)
	if err != nil || d.Clock-d.markers.seen[id].when > 1 {
		t.Fatalf("there was no ping: %+v, %v", d.markers.seen, err)
	}
	theirs := rts.Markers.Lock(ally, id, 0)
	d.awaitServer()
	holding := d.carry(here, there)
	if shown := d.camera.ToScreen(d.markers.pins[0].at); shown.Sub(there).Len() > 2 {
		t.Errorf("in the drag's first frame, the marker is at %v", shown)
	}
	d.Hold(holding, time.Second)
	d.wantAdvice(d.Name(ally.Seat()) + " is moving")
	d.Step(input.State{Cursor: holding.Cursor})
	theirs.Release()
	d.wantMarkers(ally, "waiting for an ally", there)

	d.Hold(d.carry(there, elsewhere), rts.MarkerLease+time.Second)
	d.wantMarkers(ally, "a drag longer than the lease", elsewhere)

	holding = d.carry(elsewhere, here)
	d.Hold(holding, time.Second)
	theirs = rts.Markers.Lock(ally, id, 0)
	d.Hold(holding, rts.MarkerLease)
	theirs.Remove()
	d.Hold(holding, time.Second)
	d.wantAdvice("has been removed")
	d.wantMarkers(ally, "an ally's removal in the middle of a drag")
}

func TestAMoveMadeInAnOutageArrives(t *testing.T) {
	match := vfctest.New(t, rts.Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 4}, Bots: 1})
	c, err := match.JoinOver(vfcnet.Join{Start: true}, link.Profile{Outage: 8 * time.Second, Every: 30 * time.Second})
	if err != nil {
		t.Fatal(err)
	}
	match.Advance(5 * time.Second)
	v := newView(engine.NewStage(&engine.App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720)}, Game(), c.View())).(*view)
	until := func(done func() bool) {
		t.Helper()
		match.Until(time.Minute, func() bool {
			v.Update(vfcnet.TickSeconds)
			return done()
		})
	}
	v.markers.place(rts.LookHere, geom.V(tile, tile))
	until(func() bool { _, out := c.Reconnecting(); return out })
	v.markers.carried = v.markers.beginMove(v.markers.pins[0])
	v.tools.drop(false)
	v.Update(vfcnet.TickSeconds)
	moved := v.markers.pins[0]
	if text, _ := v.hud.advice(); moved.at != v.camera.Centre || !strings.Contains(text, "connection is back") {
		t.Errorf("in the outage the marker is at %v, and the advice is %q", moved.at, text)
	}
	until(func() bool { return len(v.markers.moves) == 0 })
	if at := inScene(rts.Markers.Get(match.World(), moved.id).Pos); at.Sub(moved.at).Len() > 1 {
		t.Errorf("the server has the marker at %v, not %v", at, moved.at)
	}
}

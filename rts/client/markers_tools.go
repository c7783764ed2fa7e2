package client

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/client/internal/pointer"
)

const (
	markKey = ebiten.KeyG
	// toolSlack is how far from a marker's head, in logical units, a tool can pick the marker. It reaches the marker's foot.
	toolSlack = pinHeight
)

// tool is what a press on the map does while the marker tools are open. The first values match rts.Meaning, and place
// a marker.
type tool uint8

const (
	moveTool = tool(rts.LookHere) + 1 + iota
	removeTool
)

// markerTools places, drags and removes markers with the pointer.
type markerTools struct {
	*scene
	pointer *pointer.Tracker
	console *console
	markers *markers
	orders  *commander
	notices *notices
	queue   *queueMode

	// open is true while the console shows the tools.
	open bool
	tool tool
	// grabbed is the marker on which the last press landed.
	grabbed pin
}

// markButton returns the button that opens the tools. While a marker is being carried, it is the bin.
func (mt *markerTools) markButton() button {
	if mt.markers.carried != nil {
		return button{name: "Bin", key: markKey, icon: binIcon, lit: true, act: func() { mt.drop(true) }}
	}
	return button{name: "Mark", key: markKey, icon: pinIcon, lit: mt.open, act: func() {
		mt.orders.clearPending()
		mt.open = !mt.open && !mt.World.Client().Spectating()
		mt.tool = tool(rts.AttackHere)
	}}
}

// buttons returns the tools. A button chooses its tool, and a key also uses it at once.
func (mt *markerTools) buttons() []button {
	card := []button{
		{name: rts.AttackHere.String(), key: ebiten.KeyA, icon: meaningIcons[rts.AttackHere]},
		{name: rts.DefendHere.String(), key: ebiten.KeyS, icon: meaningIcons[rts.DefendHere]},
		{name: rts.LookHere.String(), key: ebiten.KeyQ, icon: meaningIcons[rts.LookHere]},
		{name: "Move", key: ebiten.KeyW, icon: shiftIcon},
		{name: "Remove", key: ebiten.KeyX, icon: binIcon},
	}
	for i, b := range card {
		card[i].lit = mt.tool == tool(i)
		card[i].act = func() {
			mt.tool = tool(i)
			if slices.Contains(mt.Input.Keys.Pressed, b.key) {
				mt.use()
			} else if mt.Input.Device == input.Gamepad {
				mt.pointer.At = mt.Screen.Mul(0.5)
			}
		}
	}
	return card
}

// toolPoint returns the point of the screen at which tools work: the pointer, or the middle if the pointer is not on
// the map.
func (mt *markerTools) toolPoint() geom.Vec {
	at := mt.pointer.At
	onScreen := at != geom.Vec{} && geom.Rect{W: mt.Screen.X, H: mt.Screen.Y}.Contains(at)
	onButton := mt.console.buttonAt(at) >= 0 && mt.pointer.Grip != pointer.Carrying
	if !onScreen || onButton {
		return mt.Screen.Mul(0.5)
	}
	return at
}

// toolPlace returns the place under the toolPoint. The offset, in logical units, is ignored on the minimap.
func (mt *markerTools) toolPlace(offset geom.Vec) geom.Vec {
	at := mt.toolPoint()
	if mt.Layout().Instrument.Contains(at) {
		return mt.fromMinimap(at)
	}
	return mt.clampToMap(mt.camera.toScene(at.Add(offset)))
}

func (mt *markerTools) use() {
	switch p, found := mt.markers.pinAt(mt.toolPoint(), toolSlack); {
	case mt.markers.carried != nil:
		mt.drop(mt.tool == removeTool)
	case mt.tool < moveTool:
		mt.markers.place(rts.Meaning(mt.tool), mt.toolPlace(geom.Vec{}))
		mt.open = mt.queue.on()
	case !found:
		mt.notices.warn("There is no marker there")
	case mt.tool == moveTool:
		mt.markers.carried = mt.markers.beginMove(p)
	default:
		mt.markers.carried = mt.markers.beginMove(p)
		mt.drop(true)
	}
}

// drop puts the carried marker down at the pointer, or removes it.
func (mt *markerTools) drop(removes bool) {
	mv := mt.markers.carried
	if mv == nil { // Another key has already dropped it in this frame.
		return
	}
	mv.removes = removes
	if !removes {
		mv.at = mt.toolPlace(mv.offset)
		mt.markers.acknowledge(mv.at)
	}
	mt.markers.carried = nil
	mt.open = mt.open && mt.queue.on()
}

// close closes the tools and cancels any drag. It reports whether there was anything to cancel.
func (mt *markerTools) close() bool {
	busy := mt.open || mt.markers.carried != nil
	mt.markers.forget(mt.markers.carried)
	mt.open = false
	mt.pointer.OnMarker = false
	if mt.pointer.Grip == pointer.Carrying {
		mt.pointer.Grip = pointer.Released
	}
	return busy
}

// handle reports whether the tools used the gesture. While they are closed, they take only a drag from a
// marker's head, so that clicks and taps pass through markers.
func (mt *markerTools) handle(g pointer.Gesture) (taken bool) {
	mt.grab(g)
	carried := mt.markers.carried
	on := mt.console.buttonAt(mt.pointer.At)
	switch {
	case g.Order:
		return false
	case carried != nil && g.Dropped && on < 0:
		mt.drop(false)
	case carried != nil && g.Dropped && mt.console.buttons[on].key == markKey:
		mt.drop(true)
	case carried != nil && carried.dragged && mt.pointer.Grip != pointer.Carrying:
		// It was dropped on another button, or a second finger has landed.
		mt.markers.forget(carried)
	case mt.open && (g.Tap || g.Pressed && on < 0):
		mt.pointer.Grip = pointer.Released
		mt.use()
	default:
		if carried != nil && (carried.dragged || mt.Input.Device != input.Touch) {
			carried.at = mt.toolPlace(carried.offset)
		}
		return false
	}
	return true
}

// grab notes a press that lands on a marker, and starts to move that marker once the press becomes a drag.
func (mt *markerTools) grab(g pointer.Gesture) {
	p := mt.pointer
	if p.Grip == pointer.Undecided {
		busy := mt.markers.carried != nil || mt.orders.targeting()
		grabbed, found := mt.markers.pinAt(p.From, 0)
		mt.grabbed = grabbed
		p.OnMarker = found && !busy && !mt.World.Client().Spectating()
	}
	if p.OnMarker && (p.Grip == pointer.Carrying || g.Dropped) {
		p.OnMarker = false
		mv := mt.markers.beginMove(mt.grabbed)
		mv.dragged = true
		mv.offset = mt.camera.ToScreen(mt.grabbed.at).Sub(p.From)
		mt.markers.carried = mv
	}
}

// advice returns what the player can do with markers just now, or nothing.
func (mt *markerTools) advice() string {
	if mt.World.Client().Spectating() {
		return ""
	}
	hovers := mt.Input.Device != input.Touch && mt.pointer.Grip == pointer.Released
	_, overPin := mt.markers.pinAt(mt.pointer.At, 0)
	switch on := mt.console.buttonAt(mt.pointer.At); {
	case mt.markers.carried != nil:
		return "Choose its new place, or the bin"
	case mt.open && mt.tool == moveTool:
		return "Choose a marker to move, or drag one at any time"
	case mt.open && mt.tool == removeTool:
		return "Choose a marker to remove"
	case mt.open:
		return "Choose a place to mark. Only your side sees it"
	case hovers && overPin:
		return "Drag the marker to move it, or to the bin"
	case hovers && on >= 0 && mt.console.buttons[on].key == markKey:
		return "Point out a place to your allies, or to yourself"
	}
	return ""
}

// drawPreview draws the marker that a click would place.
func (mt *markerTools) drawPreview(c *gfx.Canvas) {
	placing := mt.open && mt.tool < moveTool && mt.markers.carried == nil
	hovering := mt.Input.Device != input.Touch && mt.console.buttonAt(mt.pointer.At) < 0
	if placing && hovering {
		mt.markers.drawPin(c, pin{owner: mt.Seat, meaning: rts.Meaning(mt.tool), at: mt.toolPlace(geom.Vec{}), unconfirmed: true})
	}
}

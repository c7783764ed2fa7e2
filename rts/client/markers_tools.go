package client

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
)

const (
	markKey = ebiten.KeyG
	// toolSlack is how far from a marker's head, in logical units, a tool still takes it. That includes its foot.
	toolSlack = pinHeight
)

// tool is what a press on the map does while the markers' card is open. The first are the meanings, which it places.
type tool uint8

const (
	moveTool = tool(rts.LookHere) + 1 + iota
	removeTool
)

// markButton opens the tools, and is the bin for a marker in hand.
func (v *view) markButton() button {
	if v.markers.carried != nil {
		return button{name: "Bin", key: markKey, sign: binSign, lit: true, act: func() { v.dropMarker(true) }}
	}
	return button{name: "Mark", key: markKey, sign: pinSign, lit: v.markers.open, act: func() {
		v.aim, v.markers.open, v.markers.tool = aim{}, !v.markers.open && !v.World.Client().Spectating(), tool(rts.AttackHere)
	}}
}

// toolCard returns the tools. A button chooses its tool, and a key also uses it at once.
func (v *view) toolCard() []button {
	card := []button{
		{name: rts.AttackHere.String(), key: ebiten.KeyA, sign: meaningSigns[rts.AttackHere]},
		{name: rts.DefendHere.String(), key: ebiten.KeyS, sign: meaningSigns[rts.DefendHere]},
		{name: rts.LookHere.String(), key: ebiten.KeyQ, sign: meaningSigns[rts.LookHere]},
		{name: "Move", key: ebiten.KeyW, sign: shiftSign},
		{name: "Remove", key: ebiten.KeyX, sign: binSign},
	}
	for i, b := range card {
		card[i].lit = v.markers.tool == tool(i)
		card[i].act = func() {
			v.markers.tool = tool(i)
			if slices.Contains(v.Input.Keys.Pressed, b.key) {
				v.useTool()
			} else if v.Input.Device == input.Gamepad {
				v.pointer.at = v.Screen.Mul(0.5)
			}
		}
	}
	return card
}

// toolPoint returns the point of the screen at which tools work: the pointer, unless that is off the map.
func (v *view) toolPoint() geom.Vec {
	at := v.pointer.at
	if at == (geom.Vec{}) || !(geom.Rect{W: v.Screen.X, H: v.Screen.Y}).Contains(at) || v.buttonAt(at) >= 0 && v.pointer.grip != carrying {
		return v.Screen.Mul(0.5)
	}
	return at
}

// toolPlace returns the place at the toolPoint, on the minimap or else on the ground at an offset.
func (v *view) toolPlace(offset geom.Vec) geom.Vec {
	at := v.toolPoint()
	if v.Layout().Instrument.Contains(at) {
		return v.fromChart(at)
	}
	return v.onMap(v.lens.under(at.Add(offset)))
}

func (v *view) useTool() {
	m := &v.markers
	switch p, found := v.pinAt(v.toolPoint(), toolSlack); {
	case m.carried != nil:
		v.dropMarker(m.tool == removeTool)
	case m.tool < moveTool:
		v.placeMarker(rts.Meaning(m.tool), v.toolPlace(geom.Vec{}))
		m.open = v.queueing()
	case !found:
		v.warn("There is no marker there")
	case m.tool == moveTool:
		m.carried = v.beginMove(p)
	default:
		m.carried = v.beginMove(p)
		v.dropMarker(true)
	}
}

func (v *view) dropMarker(removes bool) {
	m := &v.markers
	if m.carried == nil { // Another key has put it down in this same frame.
		return
	}
	m.carried.removes = removes
	if !removes {
		m.carried.at = v.toolPlace(m.carried.offset)
		v.answerMarker(m.carried.at)
	}
	m.carried = nil
	m.open = m.open && v.queueing()
}

// putToolsAway reports whether there was anything to give up.
func (v *view) putToolsAway() bool {
	busy := v.markers.open || v.markers.carried != nil
	v.markers.forget(v.markers.carried)
	v.markers.open = false
	v.pointer.onMarker = false
	if v.pointer.grip == carrying {
		v.pointer.grip = loose
	}
	return busy
}

// handleMarkers reports whether the pointer's gesture was for the markers. With the card
// shut that is only a drag from a marker's head, so that clicks and taps go through them.
func (v *view) handleMarkers(g gesture) (taken bool) {
	m, p := &v.markers, &v.pointer
	if p.grip == undecided {
		var grabbed pin
		grabbed, p.onMarker = v.pinAt(p.from, 0)
		m.grabbed = grabbed
		p.onMarker = p.onMarker && m.carried == nil && v.aim.verb == rts.Stop && !v.World.Client().Spectating()
	}
	if p.onMarker && (p.grip == carrying || g.dropped) {
		m.carried = v.beginMove(m.grabbed)
		p.onMarker = false
		m.carried.dragged = true
		m.carried.offset = v.lens.ToScreen(m.grabbed.at).Sub(p.from)
	}
	on := v.buttonAt(p.at)
	switch {
	case g.order:
		return false
	case m.carried != nil && g.dropped && on < 0:
		v.dropMarker(false)
	case m.carried != nil && g.dropped && v.buttons[on].key == markKey:
		v.dropMarker(true)
	case m.carried != nil && m.carried.dragged && p.grip != carrying: // on another button, or a second finger has landed
		m.forget(m.carried)
	case m.open && (g.tap || g.pressed && on < 0):
		p.grip = loose
		v.useTool()
	default:
		if m.carried != nil && (m.carried.dragged || v.Input.Device != input.Touch) {
			m.carried.at = v.toolPlace(m.carried.offset)
		}
		return false
	}
	return true
}

// markerAdvice returns what the player can do with markers just now, or nothing.
func (v *view) markerAdvice() string {
	m, hovers := &v.markers, v.Input.Device != input.Touch && v.pointer.grip == loose
	_, overPin := v.pinAt(v.pointer.at, 0)
	switch on := v.buttonAt(v.pointer.at); {
	case v.World.Client().Spectating():
	case m.carried != nil:
		return "Choose its new place, or the bin"
	case m.open && m.tool == moveTool:
		return "Choose a marker to move, or drag one at any time"
	case m.open && m.tool == removeTool:
		return "Choose a marker to remove"
	case m.open:
		return "Choose a place to mark. Only your side sees it"
	case hovers && overPin:
		return "Drag the marker to move it, or to the bin"
	case hovers && on >= 0 && v.buttons[on].key == markKey:
		return "Point out a place to your allies, or to yourself"
	}
	return ""
}

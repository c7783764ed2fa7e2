package client

import (
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/client/internal/pointer"
)

// queueMode is on while new orders follow the current ones, and new selections add to the current one.
type queueMode struct {
	controls *input.Handler
	latched  bool // the Queue button is on, which has the same effect as holding Shift
}

func (q *queueMode) on() bool { return q.latched || q.controls.Held(queueUp) }

// controller passes the player's input to the camera, the console, the selection, the orders and the marker tools.
type controller struct {
	*scene
	pointer   *pointer.Tracker
	console   *console
	commands  *commandCard
	actors    *actorSet
	selection *selection
	orders    *commander
	tools     *markerTools
	notices   *notices
	queue     *queueMode
}

// update applies one frame of input.
func (ctl *controller) update(dt float64) {
	ctl.layOutButtons()
	if ctl.Covered {
		ctl.tools.close()
		ctl.pointer.Grip = pointer.Released
		return
	}
	g := ctl.pointer.Update(&ctl.Input, ctl.Screen, dt, func(at geom.Vec) bool {
		return ctl.console.buttonAt(at) >= 0 || ctl.Layout().Instrument.Contains(at)
	})
	ctl.steerCamera(g, dt)
	ctl.handleKeys()
	ctl.handlePad()
	if ctl.Input.Device != input.Touch {
		ctl.orders.pending.at = ctl.camera.toScene(ctl.pointer.At)
		ctl.orders.pending.shown = ctl.console.buttonAt(ctl.pointer.At) < 0
	}
	if !ctl.tools.handle(g) {
		ctl.handlePointer(g)
	}
	ctl.layOutButtons()
}

func (ctl *controller) steerCamera(g pointer.Gesture, dt float64) {
	way := g.Edge.Add(ctl.Input.RightStick)
	for action, heading := range input.Headings {
		way = way.Add(heading.Mul(oneIf(ctl.Controls.Held(input.Action(action)))))
	}
	ctl.camera.scroll(g.Pan.Add(way.Limit(1).Mul(scrollSpeed * ctl.Screen.Len() * dt)))
	ctl.camera.zoomBy(g.Zoom, ctl.pointer.At)
	zooming := oneIf(ctl.Controls.Held(zoomIn)) - oneIf(ctl.Controls.Held(zoomOut))
	ctl.camera.zoomBy(math.Pow(zoomSpeed, dt*zooming), ctl.Screen.Mul(0.5))
	if ctl.Controls.Pressed(seeAttack) && ctl.notices.lastAttack != (geom.Vec{}) {
		ctl.camera.jumpTo(ctl.notices.lastAttack)
	}
}

func (ctl *controller) handleKeys() {
	for _, key := range ctl.Input.Keys.Pressed {
		if i := slices.IndexFunc(ctl.console.buttons, func(b button) bool { return b.key == key }); i >= 0 {
			ctl.console.press(ctl.console.buttons[i])
		} else if key >= ebiten.KeyDigit1 && key <= ebiten.KeyDigit9 {
			ctl.selection.useGroup(int(key - ebiten.KeyDigit1))
		}
	}
}

func (ctl *controller) handlePad() {
	buttons := ctl.console.buttons
	switch on := ctl.console.buttonAt(ctl.pointer.At); {
	case ctl.Controls.Pressed(nextButton):
		ctl.pointer.At = buttons[(on+1)%len(buttons)].box.Centre()
	case ctl.Controls.Pressed(previousButton):
		ctl.pointer.At = buttons[(max(0, on)+len(buttons)-1)%len(buttons)].box.Centre()
	case ctl.Controls.Pressed(recentre):
		ctl.pointer.At = ctl.Screen.Mul(0.5)
	case ctl.Controls.Pressed(pickArmy):
		ctl.selection.selectArmy()
	case ctl.Controls.Pressed(pickBase):
		ctl.selection.selectBase()
	case ctl.Controls.Pressed(backOut):
		if cancelled := ctl.cancel(); !cancelled {
			ctl.selection.set(nil)
		}
	}
}

func (ctl *controller) handlePointer(g pointer.Gesture) {
	at := ctl.pointer.At
	mapBox := ctl.Layout().Instrument
	place := ctl.camera.toScene(at)
	on := ctl.console.buttonAt(at)
	if mapBox.Contains(at) {
		place = ctl.fromMinimap(at)
	}
	switch {
	case g.Order:
		if cancelled := ctl.cancel(); !cancelled && on < 0 {
			ctl.orders.orderAt(place)
		}
	case g.Pressed && on >= 0:
		ctl.console.press(ctl.console.buttons[on])
	case g.Pressed && ctl.orders.targeting() && ctl.orders.pending.verb != rts.Build:
		ctl.pointer.Grip = pointer.Released
		ctl.orders.commit(place)
	case ctl.pointer.Grip == pointer.OnConsole && mapBox.Contains(ctl.pointer.From), g.Pressed:
		ctl.camera.jumpTo(ctl.fromMinimap(at))
	case ctl.orders.targeting() && (g.Tap || g.Boxed):
		ctl.orders.commit(place)
	case g.Tap:
		ctl.tap(place, g.Double)
	case g.Boxed:
		ctl.selection.selectBox(ctl.pointer.Box())
	}
}

// tap selects what is under the pointer. A finger has no second button, so a touch anywhere but on the player's own
// actors gives an order.
func (ctl *controller) tap(place geom.Vec, double bool) {
	hit := nearest(ctl.actors.shown, place, ctl.pickRadius(), func(a *actor) bool { return a.owner == ctl.Seat || !a.friendly })
	switch mine := hit != nil && hit.owner == ctl.Seat; {
	case !mine && ctl.Input.Device == input.Touch:
		ctl.orders.orderAt(place)
	case !mine:
		ctl.selection.pick(nil)
	case double:
		ctl.selection.pick(ctl.actors.owned(func(a *actor) bool { return a.kind == hit.kind && ctl.camera.Sees(a.at, 0) }))
	case hit.selected && ctl.queue.on():
		ctl.selection.set(ctl.actors.owned(func(a *actor) bool { return a.selected && a != hit }))
	default:
		ctl.selection.pick([]*actor{hit})
	}
}

// layOutButtons gives the console the buttons for the current selection.
func (ctl *controller) layOutButtons() {
	ctl.console.layOut(ctl.commands.buttons(), ctl.commands.shortcuts())
}

// cancel drops the pending command and closes the marker tools. It reports whether either was active.
func (ctl *controller) cancel() bool {
	wasTargeting := ctl.orders.targeting()
	ctl.orders.clearPending()
	wasMarking := ctl.tools.close()
	return wasTargeting || wasMarking
}

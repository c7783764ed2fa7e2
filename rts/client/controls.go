package client

import (
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
)

const (
	zoomIn = input.FirstFree + iota
	zoomOut
	queueUp
	assign
	backOut
	seeAttack
	pickArmy
	pickBase
	nextButton
	previousButton
	recentre
)

const (
	padSelect = ebiten.StandardGamepadButtonRightBottom
	padOrder  = ebiten.StandardGamepadButtonRightLeft
	attackKey = ebiten.KeyV

	scrollSpeed = 0.7 // screen diagonals a second
	zoomSpeed   = 2.5 // the factor in a second
)

type (
	keys = []ebiten.Key
	pad  = []ebiten.StandardGamepadButton
)

func teach(control, name string) input.Prompt {
	return input.Prompt{Controls: []string{control}, Name: name}
}

var keymap = input.Keymap{
	Reserved: reserved(),
	Gestures: map[input.Device][]input.Prompt{
		input.Keyboard: {
			teach("Click or drag", "Select"),
			teach("Right click", "Order"),
			teach("Wheel", "Zoom"),
			teach("Mark", "Pin a place"),
		},
		input.Gamepad: {teach("Sticks", "Point, scroll"), teach("A", "Select"), teach("X", "Order")},
		input.Touch: {
			teach("Tap", "Select, order"),
			teach("Drag", "Pan"),
			teach("Pinch", "Zoom"),
			teach("Hold, drag", "Box"),
			teach("Mark", "Pin a place"),
		},
	},
	Bindings: []input.Binding{
		{Action: input.GoLeft, Title: "Scroll left", Name: "Scroll", Keys: keys{ebiten.KeyArrowLeft}},
		{Action: input.GoUp, Title: "Scroll up", Name: "Scroll", Keys: keys{ebiten.KeyArrowUp}},
		{Action: input.GoDown, Title: "Scroll down", Name: "Scroll", Keys: keys{ebiten.KeyArrowDown}},
		{Action: input.GoRight, Title: "Scroll right", Name: "Scroll", Keys: keys{ebiten.KeyArrowRight}},
		{Action: previousButton, Title: "Previous command", Name: "Commands", Pad: pad{ebiten.StandardGamepadButtonLeftLeft}},
		{Action: nextButton, Title: "Next command", Name: "Commands", Pad: pad{ebiten.StandardGamepadButtonLeftRight}},
		{Action: recentre, Title: "Centre pointer", Pad: pad{ebiten.StandardGamepadButtonLeftTop}},
		{Action: zoomIn, Title: "Zoom in", Keys: keys{ebiten.KeyEqual}, Pad: pad{ebiten.StandardGamepadButtonFrontBottomRight}},
		{Action: zoomOut, Title: "Zoom out", Keys: keys{ebiten.KeyMinus}, Pad: pad{ebiten.StandardGamepadButtonFrontBottomLeft}},
		{
			Action: queueUp,
			Title:  "Queue orders",
			Keys:   keys{ebiten.KeyShiftLeft, ebiten.KeyShiftRight},
			Pad:    pad{ebiten.StandardGamepadButtonFrontTopLeft},
		},
		{Action: assign, Title: "Assign group", Keys: keys{ebiten.KeyControlLeft, ebiten.KeyControlRight}},
		{Action: backOut, Pad: pad{ebiten.StandardGamepadButtonRightRight}},
		{Action: seeAttack, Keys: keys{attackKey}, Pad: pad{ebiten.StandardGamepadButtonRightStick}},
		{Action: pickArmy, Title: "Select army", Pad: pad{ebiten.StandardGamepadButtonRightTop}},
		{Action: pickBase, Title: "Select base", Pad: pad{ebiten.StandardGamepadButtonFrontTopRight}},
	},
}

// control applies one frame of the devices.
func (v *view) control(dt float64) {
	v.layOutButtons()
	if v.Covered {
		v.putToolsAway()
		v.pointer.grip = loose
		return
	}
	g := v.pointer.update(&v.Input, v.Screen, dt, func(at geom.Vec) bool {
		return v.buttonAt(at) >= 0 || v.Layout().Instrument.Contains(at)
	})
	v.steerCamera(g, dt)
	v.obeyKeys()
	v.obeyPad()
	if v.Input.Device != input.Touch {
		v.aim.at, v.aim.shown = v.lens.under(v.pointer.at), v.buttonAt(v.pointer.at) < 0
	}
	if !v.handleMarkers(g) {
		v.obeyPointer(g)
	}
	v.layOutButtons()
}

func (v *view) steerCamera(g gesture, dt float64) {
	way := g.edge.Add(v.Input.RightStick)
	for action, heading := range input.Headings {
		way = way.Add(heading.Mul(oneIf(v.Controls.Held(input.Action(action)))))
	}
	v.lens.scroll(g.pan.Add(way.Limit(1).Mul(scrollSpeed * v.Screen.Len() * dt)))
	v.lens.magnify(g.zoom, v.pointer.at)
	v.lens.magnify(math.Pow(zoomSpeed, dt*(oneIf(v.Controls.Held(zoomIn))-oneIf(v.Controls.Held(zoomOut)))), v.Screen.Mul(0.5))
	if v.Controls.Pressed(seeAttack) && v.lastAttack != (geom.Vec{}) {
		v.lens.cut(v.lastAttack)
	}
}

func (v *view) obeyKeys() {
	for _, key := range v.Input.Keys.Pressed {
		if i := slices.IndexFunc(v.buttons, func(b button) bool { return b.key == key }); i >= 0 {
			v.press(v.buttons[i])
		} else if key >= ebiten.KeyDigit1 && key <= ebiten.KeyDigit9 {
			v.useGroup(int(key - ebiten.KeyDigit1))
		}
	}
}

func (v *view) obeyPad() {
	switch on := v.buttonAt(v.pointer.at); {
	case v.Controls.Pressed(nextButton):
		v.pointer.at = v.buttons[(on+1)%len(v.buttons)].box.Centre()
	case v.Controls.Pressed(previousButton):
		v.pointer.at = v.buttons[(max(0, on)+len(v.buttons)-1)%len(v.buttons)].box.Centre()
	case v.Controls.Pressed(recentre):
		v.pointer.at = v.Screen.Mul(0.5)
	case v.Controls.Pressed(pickArmy):
		v.selectArmy()
	case v.Controls.Pressed(pickBase):
		v.selectBase()
	case v.Controls.Pressed(backOut) && !v.Cancel():
		v.choose(nil)
	}
}

func (v *view) obeyPointer(g gesture) {
	at := v.pointer.at
	chart := v.Layout().Instrument
	place := v.lens.under(at)
	on := v.buttonAt(at)
	if chart.Contains(at) {
		place = v.fromChart(at)
	}
	switch {
	case g.order && (v.Cancel() || on >= 0):
	case g.order:
		v.orderAt(place)
	case g.pressed && on >= 0:
		v.press(v.buttons[on])
	case g.pressed && v.aim.verb != rts.Stop && v.aim.verb != rts.Build:
		v.pointer.grip = loose
		v.commit(place)
	case v.pointer.grip == onConsole && chart.Contains(v.pointer.from), g.pressed:
		v.lens.cut(v.fromChart(at))
	case v.aim.verb != rts.Stop && (g.tap || g.boxed):
		v.commit(place)
	case g.tap:
		v.tap(place, g.double)
	case g.boxed:
		v.selectBox(v.pointer.box())
	}
}

// queueing reports whether orders are to follow the present ones, and selections to be added to.
func (v *view) queueing() bool { return v.latched || v.Controls.Held(queueUp) }

package input

import (
	"slices"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// touchScreen follows the page's touch events itself, because Ebitengine misses
// a tap that ends within a frame, and a touch that the system cancels.
type touchScreen struct {
	listening            bool
	down, landed, lifted []Finger // in window pixels
}

func (t *touchScreen) primary() bool {
	return js.Global().Call("matchMedia", "(pointer: coarse)").Get("matches").Bool()
}

func (t *touchScreen) listen() {
	t.listening = true
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		t.down = appendTouches(t.down[:0], args[0].Get("touches"))
		switch args[0].Get("type").String() {
		case "touchstart":
			t.landed = appendTouches(t.landed, args[0].Get("changedTouches"))
		case "touchend":
			t.lifted = appendTouches(t.lifted, args[0].Get("changedTouches"))
		}
		return nil
	})
	for _, event := range []string{"touchstart", "touchmove", "touchend", "touchcancel"} {
		js.Global().Call("addEventListener", event, listener, true)
	}
}

func appendTouches(fingers []Finger, list js.Value) []Finger {
	for i := range list.Length() {
		touch := list.Index(i)
		at := geom.V(touch.Get("clientX").Float(), touch.Get("clientY").Float())
		fingers = append(fingers, Finger{ID: ebiten.TouchID(touch.Get("identifier").Int()), At: at})
	}
	return fingers
}

// appendFingers reports each finger where it landed for one frame, and after
// that where it is. It is last reported where it was lifted, so that a swipe
// within one frame counts.
func (t *touchScreen) appendFingers(fingers []Finger, unit, _ float64) []Finger {
	if !t.listening {
		t.listen()
	}
	for _, f := range t.landed {
		fingers = append(fingers, Finger{ID: f.ID, At: f.At.Mul(1 / unit), Pressed: true})
	}
	justLanded := func(f Finger) bool {
		return slices.ContainsFunc(t.landed, func(l Finger) bool { return l.ID == f.ID })
	}
	for _, f := range slices.Concat(t.lifted, t.down) {
		if !justLanded(f) {
			fingers = append(fingers, Finger{ID: f.ID, At: f.At.Mul(1 / unit)})
		}
	}
	t.lifted = slices.DeleteFunc(t.lifted, func(f Finger) bool { return !justLanded(f) })
	t.landed = t.landed[:0]
	return fingers
}

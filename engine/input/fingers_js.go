package input

import (
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// touchScreen follows the page's touch events itself, because Ebitengine misses
// a tap that ends within a frame, and a touch that the system cancels.
type touchScreen struct {
	canvas js.Value
	queue  touchQueue // in window pixels
}

func (t *touchScreen) primary() bool {
	return js.Global().Call("matchMedia", "(pointer: coarse)").Get("matches").Bool()
}

func (t *touchScreen) listen() {
	t.canvas = pageCanvas()
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		event := args[0]
		corner := cornerOf(t.canvas)
		t.queue.record(event.Get("type").String(), fingersOf(event.Get("touches"), corner), fingersOf(event.Get("changedTouches"), corner))
		return nil
	})
	for _, event := range []string{"touchstart", "touchmove", "touchend", "touchcancel"} {
		js.Global().Call("addEventListener", event, listener, true)
	}
}

func pageCanvas() js.Value { return js.Global().Get("document").Call("querySelector", "body > canvas") }

// cornerOf returns where an element's top left is on the page, in CSS pixels.
func cornerOf(element js.Value) geom.Vec {
	box := element.Call("getBoundingClientRect")
	return geom.V(box.Get("left").Float(), box.Get("top").Float())
}

func fingersOf(list js.Value, corner geom.Vec) (fingers []Finger) {
	for i := range list.Length() {
		touch := list.Index(i)
		at := geom.V(touch.Get("clientX").Float(), touch.Get("clientY").Float())
		fingers = append(fingers, Finger{ID: ebiten.TouchID(touch.Get("identifier").Int()), At: at.Sub(corner)})
	}
	return fingers
}

// read returns the frame's fingers in window pixels.
func (t *touchScreen) read(float64) touchFrame {
	if t.canvas.IsUndefined() {
		t.listen()
	}
	return t.queue.next()
}

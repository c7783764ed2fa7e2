package engine

import (
	"strconv"
	"strings"
	"syscall/js"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// prepareSurface creates the canvas's WebGL context before Ebitengine does, which
// then gets the same one. The browser's default is multisampled, which costs a
// weak device much and smooths nothing: a frame reaches it as one rectangle.
func prepareSurface() {
	if canvas := js.Global().Get("document").Call("querySelector", "body > canvas"); canvas.Truthy() {
		canvas.Call("getContext", "webgl2", map[string]any{"antialias": false, "depth": false, "alpha": false})
	}
}

// safeInsets returns how much is covered at the window's top left and bottom
// right, as the page's style sheet has it.
func safeInsets() (near, far geom.Vec) {
	style := js.Global().Call("getComputedStyle", js.Global().Get("document").Get("documentElement"))
	inset := func(side string) float64 {
		value := strings.TrimSpace(style.Call("getPropertyValue", "--safe-"+side).String())
		pixels, _ := strconv.ParseFloat(strings.TrimSuffix(value, "px"), 64) // A page that gives none has none.
		return pixels
	}
	return geom.V(inset("left"), inset("top")), geom.V(inset("right"), inset("bottom"))
}

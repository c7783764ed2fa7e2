package platform

import (
	"strconv"
	"strings"
	"syscall/js"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// PrepareSurface creates the canvas's WebGL context first, so that Ebitengine gets one
// without multisampling. Multisampling is the browser's default. It is slow on a weak
// device and smooths nothing here, because a frame reaches the canvas as one rectangle.
func PrepareSurface() {
	if canvas := js.Global().Get("document").Call("querySelector", "body > canvas"); canvas.Truthy() {
		canvas.Call("getContext", "webgl2", map[string]any{"antialias": false, "depth": false, "alpha": false})
	}
}

// safeInsets returns how much is covered at the window's top left and bottom
// right, according to the page's style sheet.
func safeInsets() (topLeft, bottomRight geom.Vec) {
	style := js.Global().Call("getComputedStyle", js.Global().Get("document").Get("documentElement"))
	inset := func(side string) float64 {
		value := strings.TrimSpace(style.Call("getPropertyValue", "--safe-"+side).String())
		pixels, _ := strconv.ParseFloat(strings.TrimSuffix(value, "px"), 64) // A missing value means no inset.
		return pixels
	}
	return geom.V(inset("left"), inset("top")), geom.V(inset("right"), inset("bottom"))
}

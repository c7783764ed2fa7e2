package engine

import "syscall/js"

// prepareSurface creates the canvas's WebGL context before Ebitengine does, which
// then gets the same one. The browser's default is multisampled, which costs a
// weak device much and smooths nothing: a frame reaches it as one rectangle.
func prepareSurface() {
	if canvas := js.Global().Get("document").Call("querySelector", "body > canvas"); canvas.Truthy() {
		canvas.Call("getContext", "webgl2", map[string]any{"antialias": false, "depth": false, "alpha": false})
	}
}

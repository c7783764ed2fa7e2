package ui

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

// Tap returns where the mouse was clicked or a finger landed in this frame.
func Tap(state *input.State) (at geom.Vec, ok bool) {
	for _, finger := range state.Fingers {
		if finger.Pressed {
			return finger.At, true
		}
	}
	return state.Cursor, slices.Contains(state.Mouse.Pressed, ebiten.MouseButtonLeft)
}

// BackPressed reports whether Escape or a gamepad's B went down in this frame.
func BackPressed(state *input.State) bool {
	return slices.Contains(state.Keys.Pressed, ebiten.KeyEscape) ||
		slices.Contains(state.Pad.Pressed, ebiten.StandardGamepadButtonRightRight)
}

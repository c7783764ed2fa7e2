package client

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
)

// Rebinding returns the controls that a player may change. The command card's
// letters, the groups' digits and the pointer's buttons are fixed.
func Rebinding() input.Rebinding {
	fixed := keys{
		ebiten.KeyA, ebiten.KeyS, ebiten.KeyQ, ebiten.KeyW, ebiten.KeyR, ebiten.KeyX, ebiten.KeyZ, ebiten.KeyE,
		ebiten.KeyD, ebiten.KeyC, ebiten.KeyB, ebiten.KeyF, ebiten.KeyT, ebiten.KeyH, ebiten.KeySpace,
	}
	for key := ebiten.KeyDigit1; key <= ebiten.KeyDigit9; key++ {
		fixed = append(fixed, key)
	}
	return input.Rebinding{Keys: fixed, Pad: pad{padSelect, padOrder}, Titles: map[input.Action]string{
		scrollLeft: "Scroll left", scrollUp: "Scroll up", scrollDown: "Scroll down", scrollRight: "Scroll right",
		zoomIn: "Zoom in", zoomOut: "Zoom out", queueUp: "Queue orders", assign: "Assign group",
		pickArmy: "Select army", pickBase: "Select base", recentre: "Centre pointer",
		previousButton: "Previous command", nextButton: "Next command",
	}}
}

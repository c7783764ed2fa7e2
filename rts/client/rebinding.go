package client

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
)

// reserved returns the controls that a player may not take: the command card's
// letters, the groups' digits and the pointer's buttons.
func reserved() input.Reserved {
	fixed := keys{
		ebiten.KeyA, ebiten.KeyS, ebiten.KeyQ, ebiten.KeyW, ebiten.KeyR, ebiten.KeyX, ebiten.KeyZ, ebiten.KeyE,
		ebiten.KeyD, ebiten.KeyC, ebiten.KeyB, ebiten.KeyF, ebiten.KeyT, ebiten.KeyH, ebiten.KeySpace, markKey,
	}
	for key := ebiten.KeyDigit1; key <= ebiten.KeyDigit9; key++ {
		fixed = append(fixed, key)
	}
	return input.Reserved{Keys: fixed, Pad: pad{padSelect, padOrder}}
}

//go:build !js

package input

import (
	"runtime"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/vfc-arcade/arcade/engine/geom"
)

type touchScreen struct{ ids []ebiten.TouchID }

// primary reports whether touch is this machine's usual device.
func (t *touchScreen) primary() bool { return runtime.GOOS == "android" || runtime.GOOS == "ios" }

func (t *touchScreen) appendFingers(fingers []Finger, unit, device float64) []Finger {
	t.ids = ebiten.AppendTouchIDs(t.ids[:0])
	for _, id := range t.ids {
		at := geom.V(ebiten.TouchPositionF(id)).Mul(1 / (unit * device))
		fingers = append(fingers, Finger{ID: id, At: at, Pressed: inpututil.TouchPressDuration(id) == 1})
	}
	return fingers
}

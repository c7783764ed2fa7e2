//go:build !js

package input

import (
	"runtime"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/vfc-arcade/arcade/engine/geom"
)

type touchScreen struct {
	ids     []ebiten.TouchID
	fingers []Finger
}

// primary reports whether touch is this machine's usual device.
func (t *touchScreen) primary() bool { return runtime.GOOS == "android" || runtime.GOOS == "ios" }

// read returns the frame's fingers in window pixels.
func (t *touchScreen) read(device float64) touchFrame {
	t.ids = ebiten.AppendTouchIDs(t.ids[:0])
	t.fingers = t.fingers[:0]
	for _, id := range t.ids {
		at := geom.V(ebiten.TouchPositionF(id)).Mul(1 / device)
		t.fingers = append(t.fingers, Finger{ID: id, At: at, Pressed: inpututil.TouchPressDuration(id) == 1})
	}
	return touchFrame{fingers: t.fingers}
}

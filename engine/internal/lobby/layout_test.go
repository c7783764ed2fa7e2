package lobby

import (
	"testing"

	"github.com/vfc-arcade/arcade/engine/geom"
)

func TestAreasFitTheScreenAndDoNotOverlap(t *testing.T) {
	for _, screen := range []geom.Vec{{X: 640, Y: 360}, {X: 360, Y: 640}, {X: 1280, Y: 720}, {X: 720, Y: 1280}} {
		l := layOut(screen, true, 7)
		areas := []geom.Rect{l.header, l.code, l.address, l.roster, l.chat, l.menu}
		for i, a := range areas {
			onScreen := a.X >= 0 && a.Y >= 0 && a.X+a.W <= screen.X && a.Y+a.H <= screen.Y
			if a.W <= 0 || a.H <= 0 || !onScreen {
				t.Errorf("on %v, area %d is %v", screen, i, a)
			}
			for _, b := range areas[:i] {
				if a.X < b.X+b.W && b.X < a.X+a.W && a.Y < b.Y+b.H && b.Y < a.Y+a.H {
					t.Errorf("on %v, %v overlaps %v", screen, a, b)
				}
			}
		}
	}
}

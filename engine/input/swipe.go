package input

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// swipeLength is how far a finger must move, in logical units.
const swipeLength = 16.0

// swiper follows the finger that landed last. It may swipe again and again
// without being lifted.
type swiper struct {
	down   bool
	finger ebiten.TouchID
	from   geom.Vec
}

// update returns the swipe that this frame completes, or zero.
func (s *swiper) update(fingers []Finger) (swipe geom.Vec) {
	wasDown := s.down
	s.down = false
	for _, f := range fingers {
		if f.Pressed {
			*s = swiper{down: true, finger: f.ID, from: f.At}
		} else if wasDown && f.ID == s.finger {
			s.down = true
			if moved := f.At.Sub(s.from); moved.Len() >= swipeLength {
				swipe = moved.Unit()
				s.from = f.At
			}
		}
	}
	return swipe
}

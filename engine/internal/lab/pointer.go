package lab

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

// pointer shares the mouse and the fingers between the lab and the game. Each
// press belongs to the one that it began on, wherever it goes from there.
type pointer struct {
	mouse   bool             // the mouse belongs to the lab
	fingers []ebiten.TouchID // those that belong to the lab
}

func (p *pointer) split(state *input.State, onLab func(geom.Vec) bool) (own, rest input.State) {
	own = input.State{Device: state.Device, Cursor: state.Cursor, Cancelled: state.Cancelled}
	rest = *state
	dragging := len(state.Mouse.Held) > 0 && len(state.Mouse.Held) != len(state.Mouse.Pressed)
	if !dragging {
		p.mouse = onLab(state.Cursor)
	}
	if p.mouse {
		own.Mouse = state.Mouse
		own.Wheel = state.Wheel
		rest.Mouse = input.Buttons[ebiten.MouseButton]{}
		rest.Wheel = 0
	}
	held := p.fingers
	p.fingers = nil
	rest.Fingers = nil
	for _, f := range state.Fingers {
		if (f.Pressed && onLab(f.At)) || (!f.Pressed && slices.Contains(held, f.ID)) {
			p.fingers = append(p.fingers, f.ID)
			own.Fingers = append(own.Fingers, f)
		} else {
			rest.Fingers = append(rest.Fingers, f)
		}
	}
	return own, rest
}

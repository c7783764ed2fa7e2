package input

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// Sizes of the touch controls, in logical units.
const (
	// StickRadius is how far the touch stick's knob travels.
	StickRadius = 48.0

	mainButtonRadius = 42.0
	sideButtonRadius = 30.0
	thumbMargin      = 72.0 // from the screen's edges to where a thumb rests
	buttonSlack      = 12.0 // a thumb this far outside a button still presses it
)

// TouchButton is a round button on screen.
type TouchButton struct {
	Name   string
	At     geom.Vec
	Radius float64
	Held   bool

	action  Action
	pressed bool
}

// TouchPad is the controls for thumbs: a stick that floats to wherever a finger
// lands on the left half of the screen, and buttons at the bottom right.
type TouchPad struct {
	Buttons    []TouchButton
	Base, Knob geom.Vec // of the stick
	Steering   bool     // a finger is on the stick

	finger ebiten.TouchID
}

// layOut puts the first button under the right thumb and fans the rest round it.
func (p *TouchPad) layOut(keymap Keymap, screen geom.Vec) {
	thumb := screen.Sub(geom.V(thumbMargin, thumbMargin))
	p.Buttons = p.Buttons[:0]
	for _, binding := range keymap.Bindings {
		if binding.Touch == "" {
			continue
		}
		button := TouchButton{Name: binding.Touch, At: thumb, Radius: mainButtonRadius, action: binding.Action}
		if n := float64(len(p.Buttons)); n > 0 {
			reach := mainButtonRadius + sideButtonRadius + 2*buttonSlack
			button.At = thumb.Add(geom.Polar(reach, -math.Pi/2+0.2-0.9*(n-1)))
			button.Radius = sideButtonRadius
		}
		p.Buttons = append(p.Buttons, button)
	}
}

func (p *TouchPad) update(fingers []Finger, hasStick bool, screen geom.Vec) {
	wasSteering := p.Steering
	p.Steering = false
	for _, finger := range fingers {
		if wasSteering && finger.ID == p.finger && !finger.Pressed {
			p.Steering = true
			p.Knob = finger.At
			// The base trails the finger, so that reversing takes a short move.
			p.Base = p.Knob.Sub(p.Knob.Sub(p.Base).Limit(StickRadius))
			continue
		}
		onButton := p.press(finger)
		landedOnLeft := finger.Pressed && finger.At.X < screen.X/2
		if hasStick && landedOnLeft && !onButton && !p.Steering {
			p.Knob = finger.At
			p.Base = finger.At
			p.finger = finger.ID
			p.Steering = true
		}
	}
	if !p.Steering {
		p.Base = geom.V(thumbMargin+buttonSlack, screen.Y-thumbMargin-buttonSlack)
		p.Knob = p.Base
	}
}

// press holds the button under a finger, and reports whether there is one.
func (p *TouchPad) press(finger Finger) bool {
	for i := range p.Buttons {
		if b := &p.Buttons[i]; finger.At.Sub(b.At).Len() < b.Radius+buttonSlack {
			b.Held = true
			b.pressed = b.pressed || finger.Pressed
			return true
		}
	}
	return false
}

func (p *TouchPad) tilt() geom.Vec {
	if tilt := p.Knob.Sub(p.Base).Mul(1 / StickRadius); tilt.Len() > deadZone {
		return tilt
	}
	return geom.Vec{}
}

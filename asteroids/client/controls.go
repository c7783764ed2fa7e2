package client

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	turnLeft input.Action = iota
	turnRight
	thrust
	fire
	jump
)

const (
	// stickThrust is the tilt past which the stick also thrusts. Less only aims.
	stickThrust = 0.8
	// stickCone is how far off course, in degrees, the ship may be for the stick to thrust.
	stickCone = 60
)

type (
	keys  = []ebiten.Key
	mouse = []ebiten.MouseButton
	pad   = []ebiten.StandardGamepadButton
)

var keymap = input.Keymap{Stick: "Aim; push far to fly", Bindings: []input.Binding{
	{
		Action: turnLeft, Title: "Turn left", Name: "Turn", Stick: true,
		Keys: keys{ebiten.KeyArrowLeft, ebiten.KeyA}, Pad: pad{ebiten.StandardGamepadButtonLeftLeft},
	},
	{
		Action: turnRight, Title: "Turn right", Name: "Turn", Stick: true,
		Keys: keys{ebiten.KeyArrowRight, ebiten.KeyD}, Pad: pad{ebiten.StandardGamepadButtonLeftRight},
	},
	{
		Action: thrust, Title: "Thrust", Name: "Thrust", Stick: true, Keys: keys{ebiten.KeyArrowUp, ebiten.KeyW},
		Pad: pad{ebiten.StandardGamepadButtonLeftTop, ebiten.StandardGamepadButtonFrontBottomLeft},
	},
	{
		Action: fire, Title: "Fire", Name: "Fire", Touch: "Fire", Keys: keys{ebiten.KeySpace}, Mouse: mouse{ebiten.MouseButtonLeft},
		Pad: pad{ebiten.StandardGamepadButtonRightBottom, ebiten.StandardGamepadButtonFrontBottomRight},
	},
	{
		Action: jump, Title: "Hyperspace", Name: "Hyperspace", Touch: "Jump", Keys: keys{ebiten.KeyShiftLeft, ebiten.KeyShiftRight},
		Pad: pad{ebiten.StandardGamepadButtonRightLeft, ebiten.StandardGamepadButtonFrontTopRight},
	},
}}

// readControls turns the player's actions into the ship's controls.
func readControls(actions *input.Handler, heading int, dt float64) asteroids.Controls {
	controls := asteroids.Controls{Thrust: actions.Take(thrust), Fire: actions.Take(fire), Jump: actions.Take(jump)}
	if actions.Take(turnLeft) {
		controls.Turn -= asteroids.MaxTurn
	}
	if actions.Take(turnRight) {
		controls.Turn += asteroids.MaxTurn
	}
	if stick := actions.Stick(); stick != (geom.Vec{}) {
		off := math.Remainder(stick.Angle()*180/math.Pi-float64(heading), 360)
		// The turn holds until the next frame, so a slow screen must ease in sooner.
		ticks := 2 + dt/vfcnet.TickSeconds
		controls.Turn = int8(math.Round(geom.Clamp(off/ticks, -asteroids.MaxTurn, asteroids.MaxTurn)))
		controls.Thrust = controls.Thrust || stick.Len() > stickThrust && math.Abs(off) < stickCone
	}
	return controls
}

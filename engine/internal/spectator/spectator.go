// Package spectator holds a spectator's controls: following one player after another, and moving the camera freely.
package spectator

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// roamSpeed is how fast keys and sticks move a spectator's camera, in logical units a second.
const roamSpeed = 800.0

// BarHeight is the height of the buttons and the line of text over them.
const BarHeight = ui.ButtonHeight + 26

const (
	roamUp input.Action = iota
	roamLeft
	roamDown
	roamRight
	followPrevious
	followNext
	toggleRoam
)

var keymap = input.Keymap{Stick: "Roam", Bindings: []input.Binding{
	roamBinding(roamUp, ebiten.KeyArrowUp, ebiten.KeyW, ebiten.StandardGamepadButtonLeftTop),
	roamBinding(roamLeft, ebiten.KeyArrowLeft, ebiten.KeyA, ebiten.StandardGamepadButtonLeftLeft),
	roamBinding(roamDown, ebiten.KeyArrowDown, ebiten.KeyS, ebiten.StandardGamepadButtonLeftBottom),
	roamBinding(roamRight, ebiten.KeyArrowRight, ebiten.KeyD, ebiten.StandardGamepadButtonLeftRight),
	{
		Action: followPrevious,
		Name:   "Player",
		Keys:   []ebiten.Key{ebiten.KeyQ},
		Pad:    []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonFrontTopLeft},
	},
	{
		Action: followNext,
		Name:   "Player",
		Keys:   []ebiten.Key{ebiten.KeyE},
		Pad:    []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonFrontTopRight},
	},
	{
		Action: toggleRoam,
		Name:   "Follow",
		Keys:   []ebiten.Key{ebiten.KeyF},
		Pad:    []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonRightBottom},
	},
}}

func roamBinding(action input.Action, arrow, letter ebiten.Key, button ebiten.StandardGamepadButton) input.Binding {
	return input.Binding{
		Action: action,
		Name:   "Roam",
		Keys:   []ebiten.Key{arrow, letter},
		Pad:    []ebiten.StandardGamepadButton{button},
		Stick:  true,
	}
}

// Prompts returns the hints that teach a spectator's controls on a device.
func Prompts(device input.Device) []input.Prompt {
	if device == input.Touch {
		return []input.Prompt{{Controls: []string{"Drag"}, Name: "Roam"}}
	}
	return keymap.Prompts(device)
}

// Controls reads a spectator's devices. The zero value is ready to use.
type Controls struct {
	// Roaming is whether the spectator moves the camera, rather than following a player. Update may change it.
	Roaming bool

	client    *vfcnet.Client // nil until the first Update
	keys      *input.Handler
	buttonRow geom.Rect // as last drawn
	dragging  bool
	dragAt    geom.Vec // the pointer's place in the last frame
}

// Update reads one frame of input, and returns how far the camera should move, in logical units.
func (s *Controls) Update(client *vfcnet.Client, state *input.State, screen geom.Vec, dt float64) (pan geom.Vec) {
	s.client = client
	if s.keys == nil {
		s.keys = input.NewHandler(input.Keymap{Bindings: keymap.Bindings}) // A finger drags, so there is no touch stick.
	}
	s.keys.Update(state, screen)
	at, tapped := ui.Tap(state)
	for _, button := range s.buttons() {
		target := button.area.Inset((ui.ButtonHeight - ui.TargetSize) / 2)
		if s.keys.Pressed(button.action) || tapped && target.Contains(at) {
			button.Do()
		}
	}
	direction := state.Stick
	for action, push := range [...]geom.Vec{roamUp: {Y: -1}, roamLeft: {X: -1}, roamDown: {Y: 1}, roamRight: {X: 1}} {
		if s.keys.Held(input.Action(action)) {
			direction = direction.Add(push)
		}
	}
	dragged := s.drag(state, tapped && !s.buttonRow.Contains(at))
	pan = direction.Limit(1).Mul(roamSpeed * dt).Sub(dragged)
	if pan != (geom.Vec{}) {
		s.Roaming = true
	}
	return pan
}

// drag returns how far the mouse or a finger has pulled the world in this frame.
func (s *Controls) drag(state *input.State, begins bool) (moved geom.Vec) {
	at := state.Cursor
	held := slices.Contains(state.Mouse.Held, ebiten.MouseButtonLeft)
	if len(state.Fingers) > 0 {
		at = state.Fingers[0].At
		held = true
	}
	if s.dragging && held && !begins {
		moved = at.Sub(s.dragAt)
	}
	s.dragging = begins || s.dragging && held
	s.dragAt = at
	return moved
}

// follow moves on to the next player (step 1) or the previous one (step -1).
func (s *Controls) follow(step int) {
	if members := s.client.Members(); len(members) > 0 {
		i := slices.IndexFunc(members, func(m vfcnet.Member) bool { return m.Seat == s.client.Seat() })
		s.client.Follow(members[cycle.Step(i, step, len(members))].Seat)
	}
	s.Roaming = false
}

type barButton struct {
	ui.Button
	action input.Action
	area   geom.Rect
}

func (s *Controls) buttons() []barButton {
	previous := ui.Button{Label: "Previous", Do: func() { s.follow(-1) }}
	next := ui.Button{Label: "Next", Do: func() { s.follow(1) }}
	toggle := ui.Button{Label: "Roam", Do: func() { s.Roaming = !s.Roaming }}
	if s.Roaming {
		toggle.Label = "Follow"
	}
	const gap = 8
	row := s.buttonRow
	width := (row.W - 2*gap) / 3
	left := carve.Left(&row, width, gap)
	middle := carve.Left(&row, width, gap)
	return []barButton{
		{Button: previous, action: followPrevious, area: left},
		{Button: toggle, action: toggleRoam, area: middle},
		{Button: next, action: followNext, area: row},
	}
}

// Bar returns the widget that shows the buttons, under the name of the player who is watched.
func (s *Controls) Bar(watched vfcnet.Member) ui.Widget { return bar{controls: s, watched: watched} }

type bar struct {
	controls *Controls
	watched  vfcnet.Member
}

func (bar) Height(*gfx.Canvas, geom.Vec) float64 { return BarHeight }

func (b bar) Draw(c *gfx.Canvas, r geom.Rect) {
	if b.controls.client == nil {
		return
	}
	area := geom.Centred(r.Centre(), min(r.W, 310), r.H)
	line := carve.Top(&area, 22, 4)
	b.controls.buttonRow = area

	text := "Watching " + b.watched.Name
	style := gfx.Body.Aligned(gfx.Centre).In(gfx.PlayerColor(b.watched.Color))
	style.Bold = true
	if b.controls.Roaming {
		text = "Roaming"
		style.Color = gfx.Ink
	}
	c.Rect(geom.Centred(line.Centre(), c.Width(text, style)+16, line.H), gfx.Ground.Fade(0.7))
	c.Text(text, line.Centre(), style)
	for _, button := range b.controls.buttons() {
		button.Draw(c, button.area, false)
	}
}

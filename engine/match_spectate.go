package engine

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// roamSpeed is how fast keys and sticks move a spectator's camera, in logical units a second.
const roamSpeed = 800.0

// grandstandHeight is that of a spectator's buttons and the line over them.
const grandstandHeight = ui.ButtonHeight + 26

const (
	roamUp input.Action = iota
	roamLeft
	roamDown
	roamRight
	followPrevious
	followNext
	toggleRoam
)

var spectatorKeys = input.Keymap{Stick: "Roam", Bindings: []input.Binding{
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

// grandstand is a spectator's controls, and the widget that shows them.
type grandstand struct {
	stage    *Stage
	keys     *input.Handler
	bar      geom.Rect // as last drawn
	dragging bool
	grip     geom.Vec
}

func (g *grandstand) update(stage *Stage, dt float64) {
	if !stage.World.Client().Spectating() {
		return
	}
	g.stage = stage
	if g.keys == nil {
		g.keys = input.NewHandler(input.Keymap{Bindings: spectatorKeys.Bindings})
	}
	g.keys.Update(&stage.Input, stage.Screen)
	at, tapped := ui.Tap(&stage.Input)
	for _, button := range g.buttons() {
		if g.keys.Pressed(button.action) || tapped && button.area.Inset((ui.ButtonHeight-ui.TargetSize)/2).Contains(at) {
			button.Do()
		}
	}
	way := stage.Input.Stick
	for action, push := range [...]geom.Vec{roamUp: {Y: -1}, roamLeft: {X: -1}, roamDown: {Y: 1}, roamRight: {X: 1}} {
		if g.keys.Held(input.Action(action)) {
			way = way.Add(push)
		}
	}
	stage.Pan = way.Limit(1).Mul(roamSpeed * dt).Sub(g.drag(tapped && !g.bar.Contains(at)))
	stage.Roaming = stage.Roaming || stage.Pan != geom.Vec{}
}

// drag returns how far the mouse or a finger has pulled the world in this frame.
func (g *grandstand) drag(begins bool) (moved geom.Vec) {
	state := &g.stage.Input
	at := state.Cursor
	held := slices.Contains(state.Mouse.Held, ebiten.MouseButtonLeft)
	if len(state.Fingers) > 0 {
		at, held = state.Fingers[0].At, true
	}
	if g.dragging && held && !begins {
		moved = at.Sub(g.grip)
	}
	g.dragging = begins || g.dragging && held
	g.grip = at
	return moved
}

func (g *grandstand) follow(step int) {
	client := g.stage.World.Client()
	if members := client.Members(); len(members) > 0 {
		i := slices.IndexFunc(members, func(m vfcnet.Member) bool { return m.Seat == client.Seat() })
		client.Follow(members[turned(i, step, len(members))].Seat)
	}
	g.stage.Roaming = false
}

type spectatorButton struct {
	ui.Button
	action input.Action
	area   geom.Rect
}

func (g *grandstand) buttons() []spectatorButton {
	toggle, row := "Roam", g.bar
	if g.stage.Roaming {
		toggle = "Follow"
	}
	width := (row.W - 16) / 3
	return []spectatorButton{
		{ui.Button{Label: "Previous", Do: func() { g.follow(-1) }}, followPrevious, carve.Left(&row, width, 8)},
		{ui.Button{Label: toggle, Do: func() { g.stage.Roaming = !g.stage.Roaming }}, toggleRoam, carve.Left(&row, width, 8)},
		{ui.Button{Label: "Next", Do: func() { g.follow(1) }}, followNext, row},
	}
}

func (*grandstand) Height(*gfx.Canvas, geom.Vec) float64 { return grandstandHeight }

func (g *grandstand) Draw(c *gfx.Canvas, r geom.Rect) {
	if g.stage == nil {
		return
	}
	g.bar = geom.Centred(r.Centre(), min(r.W, 310), r.H)
	line := carve.Top(&g.bar, 22, 4)
	style := gfx.Body.Aligned(gfx.Centre)
	text := "Watching " + g.stage.Name(g.stage.Seat)
	color := g.stage.Color(g.stage.Seat)
	style.Bold = true
	if g.stage.Roaming {
		text, color = "Roaming", gfx.Ink
	}
	c.Rect(geom.Centred(line.Centre(), c.Width(text, style)+16, line.H), gfx.Ground.Fade(0.7))
	c.Text(text, line.Centre(), style.In(color))
	for _, button := range g.buttons() {
		button.Draw(c, button.area, false)
	}
}

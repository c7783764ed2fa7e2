package ui

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

func key(k ebiten.Key) input.State {
	return input.State{Keys: input.Buttons[ebiten.Key]{Pressed: keys{k}}}
}

func TestEveryDeviceChoosesAButton(t *testing.T) {
	second := geom.V(50, 70)
	padA := input.State{Pad: input.Buttons[ebiten.StandardGamepadButton]{Pressed: pad{ebiten.StandardGamepadButtonRightBottom}}}
	click := input.Buttons[ebiten.MouseButton]{Pressed: []ebiten.MouseButton{ebiten.MouseButtonLeft}}
	for name, test := range map[string]struct {
		frames []input.State
		want   string
	}{
		"keys":           {[]input.State{key(ebiten.KeyArrowDown), key(ebiten.KeyEnter)}, "b"},
		"keys wrap":      {[]input.State{key(ebiten.KeyArrowUp), key(ebiten.KeyEnter)}, "c"},
		"a held stick":   {[]input.State{{Stick: geom.V(0, 1)}, {Stick: geom.V(0, 1)}, padA}, "b"},
		"mouse":          {[]input.State{{Cursor: second, Mouse: click}}, "b"},
		"finger":         {[]input.State{{Fingers: []input.Finger{{At: second, Pressed: true}}}}, "b"},
		"a click beside": {[]input.State{{Cursor: geom.V(500, 70), Mouse: click}}, ""},
		"the fire key":   {[]input.State{key(ebiten.KeySpace)}, ""},
	} {
		var menu Menu
		chosen := ""
		for _, label := range []string{"a", "b", "c"} {
			menu.Buttons = append(menu.Buttons, Button{Label: label, Do: func() { chosen += label }})
		}
		menu.place(geom.Rect{W: 200, H: 200})
		for _, frame := range test.frames {
			menu.Update(&frame, &sound.Speaker{})
		}
		if chosen != test.want {
			t.Errorf("%s chose %q, want %q", name, chosen, test.want)
		}
	}
}

func TestPanelFitsSmallScreensAndKeepsTheMarkedRow(t *testing.T) {
	table := Table{Style: gfx.Body, Rows: make([]Row, 100)}
	table.Rows[77].Marked = true
	panel := Panel{Width: 520, Widgets: []Widget{Label{"RESULTS", gfx.Heading}, table, &Menu{Buttons: make([]Button, 4)}}}
	for _, screen := range []geom.Vec{{X: 640, Y: 360}, {X: 360, Y: 640}, {X: 1280, Y: 720}} {
		frame, rows := panel.layOut(gfx.NewCanvas(), screen)
		if frame.X < 0 || frame.Y < 0 {
			t.Errorf("on %v the panel is at %v", screen, frame)
		}
		if shown := table.visible(rows[1].H); len(shown) < 4 || !shown[len(shown)-1].Marked {
			t.Errorf("on %v the table shows %v", screen, shown)
		}
	}
}

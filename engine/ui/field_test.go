package ui

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

func touch(at geom.Vec, pressed bool) *input.State {
	return &input.State{Device: input.Touch, Fingers: []input.Finger{{At: at, Pressed: pressed}}}
}

func TestFieldTypesByTouchAndKeepsCharactersWhole(t *testing.T) {
	var got string
	field := Field{Text: "e\u0301🇵🇹👩\u200d🚀", Limit: 4, Done: func(text string) { got = text }}
	open := true
	for _, label := range []string{"Erase", "q", "ABC", "Z", "X", "Done"} {
		field.Update(&input.State{Device: input.Touch}, &sound.Speaker{}, 0)
		field.menu.place(geom.Rect{W: 500, H: 300})
		i := slices.IndexFunc(field.menu.Buttons, func(b Button) bool { return b.Label == label })
		open = field.Update(touch(field.menu.rects[i].Centre(), true), &sound.Speaker{}, 0)
	}
	if want := "e\u0301🇵🇹qZ"; open || got != want {
		t.Errorf("got %q, want %q; open: %v", got, want, open)
	}
}

func TestKeysThatAHiddenEditorPassesOnActOnlyOnce(t *testing.T) {
	defer func(was bool) { editorIsHidden = was }(editorIsHidden)
	editorIsHidden = true
	field := Field{Text: "Ana", native: true, Done: func(string) {}}
	for _, pressed := range []ebiten.Key{ebiten.KeyBackspace, ebiten.KeySpace, ebiten.KeyEscape} {
		open := field.Update(new(key(pressed)), &sound.Speaker{}, 0)
		if field.Text != "Ana" || open != (pressed != ebiten.KeyEscape) {
			t.Errorf("after %v the text is %q; open: %v", pressed, field.Text, open)
		}
	}
}

func TestDownAloneReachesEveryButtonAndScrollsToIt(t *testing.T) {
	for columns := 1; columns <= 3; columns++ {
		menu := Menu{Columns: columns, Buttons: make([]Button, 11)}
		seen := map[int]bool{}
		for range menu.Buttons {
			menu.place(geom.Rect{W: 400, H: 100})
			seen[menu.focus] = menu.rects[menu.focus].W > 0
			menu.Update(new(key(ebiten.KeyArrowDown)), &sound.Speaker{})
		}
		for i := range menu.Buttons {
			if !seen[i] {
				t.Errorf("in %d columns, button %d was never shown with the focus", columns, i)
			}
		}
	}
}

func TestADragScrollsAndATapChooses(t *testing.T) {
	var menu Menu
	var chosen []int
	for i := range 9 {
		menu.Buttons = append(menu.Buttons, Button{Do: func() { chosen = append(chosen, i) }})
	}
	for _, state := range []*input.State{touch(geom.V(50, 130), true), touch(geom.V(50, 26), false), {}, touch(geom.V(50, 20), true), {}} {
		menu.place(geom.Rect{W: 200, H: 150})
		menu.Update(state, &sound.Speaker{})
	}
	if !slices.Equal(chosen, []int{2}) {
		t.Errorf("chose %v, want the third button alone", chosen)
	}
}

func TestSliderStepsBothWaysWithinItsEnds(t *testing.T) {
	var menu Menu
	level := 0.9
	right := new(key(ebiten.KeyArrowRight))
	for _, state := range []*input.State{right, right, new(key(ebiten.KeyArrowLeft)), touch(geom.V(200, 20), true)} {
		menu.Buttons = []Button{Slider("Volume", level, func(to float64) { level = to })}
		menu.place(geom.Rect{W: 400, H: 50})
		menu.Update(state, &sound.Speaker{})
	}
	if level != 0.8 {
		t.Errorf("the level is %v, want 0.8", level)
	}
}

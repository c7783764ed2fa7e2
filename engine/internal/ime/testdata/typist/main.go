// Typist edits a line with package ime, and prints each change.
package main

import (
	"fmt"
	"image"
	"log"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/vfc-arcade/arcade/engine/internal/ime"
)

type typist struct {
	editor        *ime.Editor
	text, printed string
}

func (t *typist) Update() error {
	if inpututil.IsKeyJustPressed(ebiten.KeyF1) {
		t.text = "B"
	}
	t.text = t.editor.Edit(t.text, image.Rect(0, 0, 100, 20))
	if line := fmt.Sprintf("[%s] focused=%v", t.text, ebiten.IsFocused()); line != t.printed {
		fmt.Println(line)
		t.printed = line
	}
	return nil
}

func (*typist) Draw(*ebiten.Image)         {}
func (*typist) Layout(_, _ int) (int, int) { return 100, 20 }

func main() {
	ebiten.SetWindowTitle("typist")
	ebiten.SetWindowSize(200, 40)
	if err := ebiten.RunGame(&typist{editor: ime.NewEditor(), text: "An"}); err != nil {
		log.Fatal(err)
	}
}

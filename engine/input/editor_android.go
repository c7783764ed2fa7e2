package input

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/vfc-arcade/arcade/engine/internal/ime"
)

// phoneEditor brings up Android's keyboard. It shows no text of its own.
type phoneEditor struct {
	keyboard *ime.Editor
	used     bool // in this frame
}

func newEditor() editor { return &phoneEditor{keyboard: ime.NewEditor()} }

func (e *phoneEditor) edit(line Line) Edit {
	e.used = true
	scale := ebiten.Monitor().DeviceScaleFactor()
	a := line.Area
	area := image.Rect(int(a.X*scale), int(a.Y*scale), int((a.X+a.W)*scale), int((a.Y+a.H)*scale))
	for _, id := range inpututil.AppendJustPressedTouchIDs(nil) {
		if image.Pt(ebiten.TouchPosition(id)).In(area) {
			e.keyboard.Reopen()
		}
	}
	return Edit{
		Text:    e.keyboard.Edit(line.Text, area),
		Entered: inpututil.IsKeyJustPressed(ebiten.KeyEnter) || inpututil.IsKeyJustPressed(ebiten.KeyNumpadEnter),
	}
}

func (e *phoneEditor) beginFrame() {
	if !e.used {
		e.keyboard.Close()
	}
	e.used = false
}

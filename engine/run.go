package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/internal/mixer"
	"github.com/vfc-arcade/arcade/engine/internal/platform"
)

// ErrNoDisplay is wrapped by the error of Run when no window could be opened.
var ErrNoDisplay = errors.New("cannot open a window")

// Run opens the window and shows the scene. It returns nil when the last scene
// is popped, the window is closed or ctx ends, and has closed every scene by
// then. Call it once, from the main goroutine. The profile is that of [settings.Open].
func Run(ctx context.Context, title, profile string, first Scene) error {
	w := NewWindow(ctx, profile, first)
	defer func() {
		for w.app.Top() != nil {
			w.app.Pop()
		}
	}()

	platform.PrepareSurface()
	ebiten.SetWindowTitle(title)
	ebiten.SetWindowSize(1280, 720)
	ebiten.SetWindowSizeLimits(320, 240, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	err := ebiten.RunGame(w)
	if mixer.IsConflict(err) {
		return fmt.Errorf("%w: %s", err, mixer.Remedy)
	}
	if err != nil && w.canvas == nil {
		return fmt.Errorf("%w: %w", ErrNoDisplay, err)
	}
	return err
}

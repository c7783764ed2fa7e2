//go:build !js

// Package mobile is the entry point on Android. `make android` binds it into a
// library, where each exported name becomes Java, for the Activity in android/.
package mobile

import (
	"context"
	"os"
	"sync/atomic"

	ebitenmobile "github.com/hajimehoshi/ebiten/v2/mobile"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/launcher"
)

// window lasts as long as the process, which may outlive an Activity.
var window atomic.Pointer[engine.Window]

// Start opens the launcher, and keeps the settings under the storage folder.
// Call it from the UI thread. Later calls do nothing.
func Start(storage string, networks Networks) {
	if window.Load() != nil {
		return
	}
	// On Android, os.UserConfigDir works only if this variable is set.
	report(os.Setenv("XDG_CONFIG_HOME", storage))
	window.Store(engine.NewWindow(context.Background(), games.Suite().Profile, launcher.New(newConfig(networks, ""))))
	ebitenmobile.SetGame(window.Load())
}

// Back passes Android's Back button to the game.
func Back() {
	if w := window.Load(); w != nil {
		w.Back()
	}
}

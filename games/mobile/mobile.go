//go:build !js

// Package mobile is the entry point on Android. `make android` binds it into a
// library, where each exported name becomes Java, for the Activity in android/.
package mobile

import (
	"context"
	"net/http"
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
func Start(storage string, networks Networks) { StartOnDevice(storage, networks, noDevice{}) }

// StartOnDevice is [Start] for an app that can also host in the background, and join over a Wi-Fi that has no internet.
func StartOnDevice(storage string, networks Networks, device Device) {
	if window.Load() != nil {
		return
	}
	// On Android, os.UserConfigDir works only if this variable is set.
	report(os.Setenv("XDG_CONFIG_HOME", storage))
	if transport, ok := http.DefaultTransport.(*http.Transport); ok { // Package socket dials through it.
		transport.DialContext = lanDialer(networks, device).DialContext
	}
	window.Store(engine.NewWindow(context.Background(), games.Suite().Profile, launcher.New(newConfig(networks, device, ""))))
	ebitenmobile.SetGame(window.Load())
}

// SetBackground is told when the app leaves the screen and when it returns. Sound is suspended in between.
func SetBackground(background bool) {
	if w := window.Load(); w != nil {
		w.SetBackground(background)
	}
}

// Back passes Android's Back button to the game.
func Back() {
	if w := window.Load(); w != nil {
		w.Back()
	}
}

// Package engine is the runtime that the games share: a window with a stack of
// scenes, and the scene that plays a match. It runs natively and in a browser,
// and knows no game.
//
// To write a game, fill in a [Game] and implement [View], usually by embedding a [Chase].
// The view is given a [Stage], which holds the world's replicas and the player's controls.
// [NewMatch] returns the scene that connects, shows the lobby, runs the view and shows the
// results, and [Run] opens a window for it. Package enginetest runs a view in a test.
package engine

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
)

// Scene is one screen of the product. Only the top scene of the stack is
// updated and drawn.
type Scene interface {
	// Name identifies the scene, and its state, to test scripts (see package probe).
	Name() string
	// Update is called once before each frame, with the seconds since the last.
	Update(app *App, dt float64)
	// Draw must cover the whole screen, as Canvas.Sky does.
	Draw(app *App, canvas *gfx.Canvas)
	// Close is called once, when the scene leaves the stack or the app ends.
	Close()
}

// App is what scenes share. Only the goroutine that calls a scene may use it.
type App struct {
	// Input is the state of the devices in this frame.
	Input input.State
	// Sound plays effects and streams, or nothing on a machine with no sound device.
	Sound *sound.Speaker
	// Screen is the size of the window in logical units: at least 640×360, or
	// 360×640 when upright.
	Screen geom.Vec
	// Settings are the player's. Change them only through [App.Change].
	Settings settings.Settings
	// Calm turns screen shake and flashes off. It follows the settings.
	Calm bool

	scenes          []Scene
	store           *settings.Store
	settingsVersion int // rises with each change to the settings
	notice          notice
	uptime          float64 // seconds
	inPlay          bool    // whether a match was being played in this frame, which keeps the screen on
}

// Push puts a scene on top of the stack.
func (a *App) Push(scene Scene) { a.scenes = append(a.scenes, scene) }

// Pop closes the top scene. The app ends when none is left.
func (a *App) Pop() {
	if top := a.Top(); top != nil {
		a.scenes = a.scenes[:len(a.scenes)-1]
		top.Close()
	}
}

// Top returns the scene that is shown, or nil.
func (a *App) Top() Scene {
	if len(a.scenes) == 0 {
		return nil
	}
	return a.scenes[len(a.scenes)-1]
}

// Uptime returns the seconds for which the window has been open, for animation.
func (a *App) Uptime() float64 { return a.uptime }

// DrawSky covers the screen with the drifting sky that lies behind menus.
func (a *App) DrawSky(c *gfx.Canvas) {
	camera := gfx.Camera{Centre: geom.V(60*a.uptime, 0)}
	camera.Fit(a.Screen, 1280)
	c.Sky(&camera, a.uptime)
}

package engine

import (
	"context"
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/mixer"
	"github.com/vfc-arcade/arcade/engine/internal/platform"
	"github.com/vfc-arcade/arcade/engine/internal/probelog"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
)

// maxFrameTime, in seconds, is the longest step that a scene is given
// after a stall, such as a hidden tab.
const maxFrameTime = 0.25

// The smallest screen that scenes are laid out for, in logical units.
const (
	minScreenLong  = 640
	minScreenShort = 360
)

// Window is an App as an [ebiten.Game].
type Window struct {
	ctx      context.Context
	profile  string
	app      App
	canvas   *gfx.Canvas
	safe     platform.SafeArea
	wakeLock platform.WakeLock
	density  gfx.Density
	last     time.Time
	updating time.Duration // what the last Update took
	back     atomic.Bool

	fullScreen bool // the setting as last applied
	wasFull    bool // the window as last seen
}

// NewWindow returns a window that shows the scene, for an entry point that runs
// it by other means than [Run], such as mobile.SetGame.
func NewWindow(ctx context.Context, profile string, first Scene) *Window {
	w := &Window{ctx: ctx, profile: profile}
	w.app.Settings = settings.Defaults()
	w.app.Push(first)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false) // Scenes cover it.
	return w
}

// Back gives the next frame the Back action, as a phone's Back button does. Any
// goroutine may call it.
func (w *Window) Back() { w.back.Store(true) }

// SetBackground suspends the sound device while a phone's app is in the background, and resumes it afterwards.
// Any goroutine may call it, also before the first frame and while the game's loop is stopped.
func (w *Window) SetBackground(background bool) { mixer.SetBackground(background) }

// open runs once there is a window, so that a run with no display leaves the settings alone.
func (w *Window) open() {
	w.canvas = gfx.NewCanvas()
	w.app.Sound = sound.Open()
	w.app.store = settings.Open(w.profile)
	var err error
	w.app.Settings, err = w.app.store.Load()
	if err != nil {
		w.app.Notify(err)
	}
	if runtime.GOOS == "js" { // A page may fill the screen only on a gesture.
		w.app.Settings.FullScreen = false
	}
	w.app.applySettings()
}

// syncFullScreen keeps the window and the setting in step, whichever of them changes.
func (w *Window) syncFullScreen() {
	full := ebiten.IsFullscreen()
	want := w.app.Settings.FullScreen
	if inpututil.IsKeyJustPressed(ebiten.KeyF11) {
		want = !full
	} else if full != w.wasFull {
		want = full
	}
	if want != w.app.Settings.FullScreen {
		w.app.Change(func(s *settings.Settings) { s.FullScreen = want })
	}
	if want != w.fullScreen && want != full {
		ebiten.SetFullscreen(want)
	}
	w.fullScreen = want
	w.wasFull = full
}

// Update implements ebiten.Game. It returns [ebiten.Termination] once the last
// scene is popped or the context has ended.
func (w *Window) Update() error {
	now := time.Now()
	if w.canvas == nil {
		w.open()
		w.last = now
	}
	dt := min(now.Sub(w.last).Seconds(), maxFrameTime)
	w.last = now

	w.app.uptime += dt
	w.app.notice.left -= dt
	w.syncFullScreen()
	w.app.Input.Poll(input.Viewport{Corner: w.safe.Corner(), Unit: w.density.Window, Device: w.density.Device})
	if w.back.Swap(false) {
		w.app.Input.Keys.Pressed = append(w.app.Input.Keys.Pressed, ebiten.KeyEscape)
	}
	w.app.inPlay = false
	if scene := w.app.Top(); scene != nil {
		scene.Update(&w.app, dt)
	}
	w.wakeLock.Set(w.app.inPlay)
	w.updating = time.Since(now)
	if w.app.Top() == nil || w.ctx.Err() != nil {
		return ebiten.Termination
	}
	return nil
}

// Draw implements ebiten.Game.
func (w *Window) Draw(screen *ebiten.Image) {
	scene := w.app.Top()
	if scene == nil || w.canvas == nil {
		return
	}
	began := time.Now()
	probelog.Begin(w.last)
	w.canvas.Begin(screen, w.density)
	w.canvas.Shift(w.safe.Corner())
	scene.Draw(&w.app, w.canvas)
	w.app.notice.draw(w.canvas, w.app.Screen)
	w.safe.DrawMargins(w.canvas, w.app.Screen)
	w.canvas.End()
	probelog.End(scene.Name(), probelog.Cost{Update: w.updating, Draw: time.Since(began), Calls: w.canvas.Calls()})
}

// DrawFinalScreen implements ebiten.FinalScreenDrawer.
func (w *Window) DrawFinalScreen(screen ebiten.FinalScreen, frame *ebiten.Image, _ ebiten.GeoM) {
	if w.canvas != nil {
		w.canvas.Present(screen, frame)
	}
}

// LayoutF gives the screen one pixel for each of the device's.
func (w *Window) LayoutF(width, height float64) (float64, float64) {
	whole := geom.V(max(width, 1), max(height, 1))
	w.safe.Update(whole, w.app.uptime)
	size := layoutSize(w.safe.Size())
	w.density = gfx.Density{Window: scaledUnit(size, w.app.Settings.Scale), Device: 1}
	if monitor := ebiten.Monitor(); monitor != nil {
		w.density.Device = monitor.DeviceScaleFactor()
	}
	w.app.Screen = size.Mul(1 / w.density.Window)
	return math.Ceil(whole.X * w.density.Device), math.Ceil(whole.Y * w.density.Device)
}

// Layout is required by ebiten.Game, which calls LayoutF in its place.
func (w *Window) Layout(width, height int) (int, int) { return width, height }

// layoutSize returns the size in window pixels that scenes are laid out for. A window under
// 160×90 shows only the top left of that, since a thinner one would be millions of units long.
func layoutSize(window geom.Vec) geom.Vec {
	const long, short = 160, 90
	if window.X < window.Y {
		return geom.V(max(window.X, short), max(window.Y, long))
	}
	return geom.V(max(window.X, long), max(window.Y, short))
}

// unitSize returns the window pixels in a logical unit. Between 640×360 and
// 1280×720 it is 1, so that text stays legible and layouts tighten instead.
func unitSize(window geom.Vec) float64 {
	fit := min(max(window.X, window.Y)/1280, min(window.X, window.Y)/720)
	return max(fit, min(1, 2*fit))
}

// scaledUnit applies the interface's scale, in per cent, but never so much that the smallest layout does not fit.
func scaledUnit(window geom.Vec, scale int) float64 {
	maxUnit := min(max(window.X, window.Y)/minScreenLong, min(window.X, window.Y)/minScreenShort)
	return min(maxUnit, unitSize(window)*float64(scale)/100)
}

package engine

import (
	"errors"
	"image"
	"io"
	"log"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/watchdog"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// brittleView trusts what it is given.
type brittleView struct {
	buzzerView
	update func()
	draw   func(*gfx.Canvas)
}

func (v brittleView) Update(float64)     { v.update() }
func (v brittleView) Draw(c *gfx.Canvas) { v.draw(c) }

func TestAViewThatBreaksEndsTheMatchAndNotTheProgram(t *testing.T) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	canvas := gfx.NewCanvas()
	screen := ebiten.NewImage(1, 1).SubImage(image.Rectangle{}).(*ebiten.Image)
	var sizes []int
	var hoard [][]byte
	idle := func() {}
	blank := func(*gfx.Canvas) {}
	naps := []time.Duration{time.Hour, 0, 2 * time.Second, 0}
	for name, try := range map[string]struct {
		view brittleView
		want error
	}{
		"an index":     {brittleView{update: func() { sizes[7]++ }, draw: blank}, watchdog.ErrPanic},
		"a huge shape": {brittleView{update: idle, draw: func(c *gfx.Canvas) { c.Ring(geom.Vec{}, 1e30, gfx.Pen{}) }}, watchdog.ErrPanic},
		"slow frames":  {brittleView{update: func() { <-time.After(2 * time.Second) }, draw: blank}, watchdog.ErrOverload},
		"a hoard":      {brittleView{update: func() { hoard = append(hoard, make([]byte, 16<<20)); <-time.After(watchdog.SlowFrame * 2 / 3) }, draw: blank}, watchdog.ErrOverload},
		"a nap or two": {brittleView{update: func() { <-time.After(naps[0]); naps = naps[1:] }, draw: blank}, nil},
	} {
		draws := name == "a huge shape"
		if draws && testing.Short() { // it takes the race detector many seconds
			continue
		}
		synctest.Test(t, func(t *testing.T) {
			p := sit(t, serve(t).Dial, vfcnet.Join{Start: true})
			p.play.view = try.view
			if name == "a hoard" {
				runtime.GC()
				p.watchdog = watchdog.New(8 << 20)
			}
			for range 4 {
				p.Update(&p.app, 0.1)
				if draws {
					canvas.Begin(screen, gfx.Density{Window: 1, Device: 1})
					p.Draw(&p.app, canvas)
					canvas.End()
				}
			}
			if !errors.Is(p.Err(), try.want) {
				t.Fatalf("%s: got %v, want %v", name, p.Err(), try.want)
			}
			if try.want != nil {
				p.sees(failed)
				p.press()
				p.press()
				p.press(ebiten.KeyEnter) // Try again
				p.sees(playing)
			}
		})
	}
}

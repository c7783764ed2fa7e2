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

// faultyView is a view whose update and draw the test supplies.
type faultyView struct {
	buzzerView
	update func()
	draw   func(*gfx.Canvas)
}

func (v faultyView) Update(float64)     { v.update() }
func (v faultyView) Draw(c *gfx.Canvas) { v.draw(c) }

func TestAViewThatBreaksEndsTheMatchAndNotTheProgram(t *testing.T) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	canvas := gfx.NewCanvas()
	screen := ebiten.NewImage(1, 1).SubImage(image.Rectangle{}).(*ebiten.Image)
	var sizes []int
	var retained [][]byte
	idle := func() {}
	blank := func(*gfx.Canvas) {}
	stalls := []time.Duration{time.Hour, 0, 2 * time.Second, 0}
	growHeap := func() {
		retained = append(retained, make([]byte, 16<<20))
		<-time.After(watchdog.SlowFrame * 2 / 3)
	}
	stall := func() {
		<-time.After(stalls[0])
		stalls = stalls[1:]
	}
	drawHuge := func(c *gfx.Canvas) { c.Ring(geom.Vec{}, 1e30, gfx.Pen{}) }
	for name, try := range map[string]struct {
		view faultyView
		want error
	}{
		"an index":       {faultyView{update: func() { sizes[7]++ }, draw: blank}, watchdog.ErrPanic},
		"a huge shape":   {faultyView{update: idle, draw: drawHuge}, watchdog.ErrPanic},
		"slow frames":    {faultyView{update: func() { <-time.After(2 * time.Second) }, draw: blank}, watchdog.ErrOverload},
		"a growing heap": {faultyView{update: growHeap, draw: blank}, watchdog.ErrOverload},
		"a stall or two": {faultyView{update: stall, draw: blank}, nil},
	} {
		draws := name == "a huge shape"
		if draws && testing.Short() { // it takes the race detector many seconds
			continue
		}
		synctest.Test(t, func(t *testing.T) {
			p := newPlayer(t, newServer(t).Dial, vfcnet.Join{Start: true})
			p.play.view = try.view
			if name == "a growing heap" {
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
				p.wantScreen(failed)
				p.press()
				p.press()
				p.press(ebiten.KeyEnter) // Try again
				p.wantScreen(playing)
			}
		})
	}
}

package client

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

const (
	wakeMarks = 24
	wakeStep  = 0.04 // seconds between marks
	wakeSpeed = 220  // units/s at which a wake is at its brightest
)

type wakeMark struct {
	tips       [2]geom.Vec
	light, age float64
}

// wake is the two lines of light that a ship's wing tips leave behind.
type wake struct {
	marks [wakeMarks]wakeMark // newest first
	count int
	age   float64 // of the second mark; the first moves with the ship
}

func (w *wake) follow(at geom.Vec, angle, speed, dt float64) {
	for i := range w.marks {
		w.marks[i].age += dt
	}
	w.age += dt
	if w.age >= wakeStep || w.count == 0 {
		copy(w.marks[1:], w.marks[:])
		w.age = 0
		w.count = min(w.count+1, wakeMarks)
	}
	tail := at.Add(geom.Polar(-14, angle))
	wing := geom.Polar(12, angle).Perp()
	w.marks[0] = wakeMark{tips: [2]geom.Vec{tail.Add(wing), tail.Sub(wing)}, light: min(1, speed/wakeSpeed)}
}

func (w *wake) draw(c *gfx.Canvas, camera *gfx.Camera, color gfx.Color) {
	shade := func(i int) gfx.Color {
		left := max(0, 1-w.marks[i].age/(wakeStep*(wakeMarks-1)))
		return color.Light().Fade(0.8 * w.marks[i].light * left * left)
	}
	for i := 1; i < w.count; i++ {
		for side, tip := range w.marks[i].tips {
			if camera.Sees(tip, 30) {
				c.Hairline(camera.Near(w.marks[i-1].tips[side]), camera.Near(tip), shade(i-1), shade(i))
			}
		}
	}
}

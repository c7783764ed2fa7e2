package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/terrain"
)

const (
	// widestView is the most tiles from the screen's middle to its corner. It leaves one for shake.
	widestView = rts.MaxViewRadius - 1
	// The first zoom shows firstView tiles to the corner, unless units would be too small to hit.
	firstView, leastFirstZoom = 19, 0.7
	closestZoom               = 2.0
)

// lens is the camera. It never glides, so that nothing flies across the screen.
type lens struct {
	gfx.Camera
	side float64 // of the map, in scene units
}

// fit keeps the zoom within its limits for a screen.
func (l *lens) fit(screen geom.Vec) {
	corner := screen.Len() / 2 / tile
	if l.Zoom == 0 {
		l.Zoom = max(leastFirstZoom, corner/firstView)
	} else if screen != l.Screen { // A window that is resized shows as much as before.
		l.Zoom *= screen.Len() / l.Screen.Len()
	}
	l.Screen = screen
	l.Zoom = max(corner/widestView, min(closestZoom, l.Zoom))
}

// radius returns the tiles from the screen's middle to its corner.
func (l *lens) radius() float64 { return l.Screen.Len() / 2 / l.Zoom / tile }

func (l *lens) cut(to geom.Vec) {
	l.Centre = geom.V(geom.Clamp(to.X, 1, l.side), geom.Clamp(to.Y, 1, l.side))
}

// scroll moves by so many logical units.
func (l *lens) scroll(by geom.Vec) {
	if by != (geom.Vec{}) {
		l.cut(l.Centre.Add(by.Mul(1 / l.Zoom)))
	}
}

// magnify zooms, and keeps what is under a point of the screen there.
func (l *lens) magnify(factor float64, about geom.Vec) {
	held := l.under(about)
	l.Zoom *= factor
	l.fit(l.Screen)
	l.scroll(held.Sub(l.under(about)).Mul(l.Zoom))
}

// under returns the place in the scene that a point of the screen shows.
func (l *lens) under(at geom.Vec) geom.Vec {
	return l.Centre.Add(at.Sub(l.Screen.Mul(0.5)).Mul(1 / l.Zoom))
}

// patch is a rectangle of tiles.
type patch struct{ x, y, columns, rows int }

// tiles returns tiles whose middles surround the screen.
func (l *lens) tiles() patch {
	seen := l.View()
	return patch{int(math.Floor(seen.X/tile)) - 1, int(math.Floor(seen.Y/tile)) - 1, int(seen.W/tile) + 4, int(seen.H/tile) + 4}
}

func middleOf(x, y int) geom.Vec { return inScene(terrain.Tile{X: x, Y: y}.Centre()) }

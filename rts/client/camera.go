package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/rts"
)

const (
	// maxViewTiles is the most tiles from the screen's middle to its corner. It leaves one for shake.
	maxViewTiles = rts.MaxViewRadius - 1
	// The first zoom shows firstView tiles to the corner, unless units would be too small to hit.
	firstView, minFirstZoom = 19, 0.7
	maxZoom                 = 2.0
)

// camera shows a part of the map. It jumps to a new place and never glides there.
type camera struct {
	gfx.Camera
	side float64 // of the map, in scene units
}

// fit keeps the zoom within its limits for a screen.
func (cam *camera) fit(screen geom.Vec) {
	corner := screen.Len() / 2 / tile
	if cam.Zoom == 0 {
		cam.Zoom = max(minFirstZoom, corner/firstView)
	} else if screen != cam.Screen { // A window that is resized shows as much as before.
		cam.Zoom *= screen.Len() / cam.Screen.Len()
	}
	cam.Screen = screen
	cam.Zoom = max(corner/maxViewTiles, min(maxZoom, cam.Zoom))
}

// radius returns the tiles from the screen's middle to its corner.
func (cam *camera) radius() float64 { return cam.Screen.Len() / 2 / cam.Zoom / tile }

// jumpTo moves the camera to a place at once.
func (cam *camera) jumpTo(to geom.Vec) {
	cam.Centre = geom.V(geom.Clamp(to.X, 1, cam.side), geom.Clamp(to.Y, 1, cam.side))
}

// scroll moves by so many logical units.
func (cam *camera) scroll(by geom.Vec) {
	if by != (geom.Vec{}) {
		cam.jumpTo(cam.Centre.Add(by.Mul(1 / cam.Zoom)))
	}
}

// zoomBy zooms, and keeps what is under a point of the screen there.
func (cam *camera) zoomBy(factor float64, about geom.Vec) {
	held := cam.toScene(about)
	cam.Zoom *= factor
	cam.fit(cam.Screen)
	cam.scroll(held.Sub(cam.toScene(about)).Mul(cam.Zoom))
}

// toScene returns the place in the scene that a point of the screen shows.
func (cam *camera) toScene(at geom.Vec) geom.Vec {
	return cam.Centre.Add(at.Sub(cam.Screen.Mul(0.5)).Mul(1 / cam.Zoom))
}

// patch is a rectangle of tiles.
type patch struct{ x, y, columns, rows int }

// tiles returns tiles whose middles surround the screen.
func (cam *camera) tiles() patch {
	seen := cam.View()
	return patch{
		x:       int(math.Floor(seen.X/tile)) - 1,
		y:       int(math.Floor(seen.Y/tile)) - 1,
		columns: int(seen.W/tile) + 4,
		rows:    int(seen.H/tile) + 4,
	}
}

package engine

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	chaseLag = 0.12 // seconds
	minZoom  = 0.62 // a small screen shows less of the world, so that objects stay visible
)

// Chase is the base of a [View] whose camera follows the player from above. Embed
// it, and the view has screen shake, spectators who roam, and the lab's zones and marks.
type Chase struct {
	*Stage
	Camera gfx.Camera
}

// NewChase returns a chase camera for the stage's world, whether or not that wraps around.
func NewChase(stage *Stage) Chase {
	c := Chase{Stage: stage}
	space := stage.World.Space()
	if space.Wrap {
		c.Camera.World = Flat(space.Size)
	} else {
		c.Camera.Centre = Flat(space.Size).Mul(0.5)
	}
	return c
}

// Track moves the camera after a target, with at most span world units along the
// screen's longer side. It also calls [Stage.Animate]. Call it once a frame.
func (c *Chase) Track(target geom.Vec, span, dt float64) {
	c.Camera.Fit(c.Screen, min(span, max(c.Screen.X, c.Screen.Y)/minZoom))
	c.Animate(&c.Camera, dt)
	if !c.Roaming {
		c.Camera.Follow(target, chaseLag, dt)
		return
	}
	c.Camera.Centre = c.Camera.Centre.Add(c.Pan.Mul(1 / c.Camera.Zoom))
	c.World.Roam(vfcnet.Vec{X: c.Camera.Centre.X, Y: c.Camera.Centre.Y})
}

// Paint draws the sky, the world through the camera, and then the particles and the feedback.
func (c *Chase) Paint(canvas *gfx.Canvas, world func()) {
	canvas.Sky(&c.Camera, c.Clock)
	canvas.Through(&c.Camera, func() {
		world()
		c.Particles.Draw(canvas, &c.Camera)
	})
	c.Feedback.Draw(canvas, &c.Camera)
}

// Lens implements [Inspected].
func (c *Chase) Lens() gfx.Lens { return gfx.Lens{Camera: &c.Camera} }

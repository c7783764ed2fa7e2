package client

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// Lens implements engine.Inspected.
func (v *view) Lens() gfx.Lens {
	return gfx.Lens{Camera: &v.camera.Camera, Scale: tile, Backdrop: v.drawRelief}
}

// drawRelief draws the whole map's cliffs, which every client makes from the seed.
func (v *view) drawRelief(c *gfx.Canvas, frame geom.Rect) {
	c.Wash(v.land.side, v.land.side, func(x, y int) (geom.Vec, gfx.Color) {
		at := geom.V(frame.X, frame.Y).Add(middleOf(x, y).Mul(frame.W / v.camera.side))
		return at, gfx.Ground.Mix(cliffGlow, 0.05+0.25*oneIf(v.land.height(x, y) > contours[0].height))
	})
}

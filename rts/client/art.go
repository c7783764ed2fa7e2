package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/rts"
)

func hull(body gfx.Path, fill float64, tubes ...gfx.Path) *gfx.Shape {
	return gfx.Neon{Body: body, Tubes: tubes, Width: 1.5, Glow: 7, Fill: func(geom.Vec) float64 { return fill }}.Shape()
}

func moved(path gfx.Path, x, y float64) (to gfx.Path) {
	for _, p := range path {
		to = append(to, p.Add(geom.V(x, y)))
	}
	return to
}

// cross returns the closed path that repeats one quarter four times around the origin.
func cross(quarter gfx.Path) (whole gfx.Path) {
	whole = slices.Clone(quarter)
	for i := range 3 * len(quarter) {
		whole = append(whole, whole[i].Perp())
	}
	return whole.Closed()
}

// look is how a type is drawn and heard. Shapes face right.
type look struct {
	body *gfx.Shape
	top  *gfx.Shape // a part that turns by itself, or nil
	shot *sound.Effect
	bolt float64 // the radius of its shots
}

var looks = [...]look{
	rts.None: {body: hull(gfx.Regular(4, 8), 0)},
	rts.Worker: {
		body: hull(gfx.Regular(14, 6.5), 0.25, gfx.Line(4, -5, 10, -6, 12, -2.5), gfx.Line(4, 5, 10, 6, 12, 2.5)),
		shot: rifleSound,
		bolt: 3,
	},
	rts.Trooper: {body: hull(gfx.Line(11, 0, -8, 9, -4, 0).Mirrored(), 0.5), shot: rifleSound, bolt: 4},
	rts.Lancer: {
		body: hull(gfx.Line(4, 0, -4, 5, -11, 0).Mirrored(), 0.5, gfx.Line(4, 0, 17, 0), gfx.Line(-5, -10, 1, -6, 3, 0, 1, 6, -5, 10)),
		shot: lanceSound,
		bolt: 5,
	},
	rts.Raider: {
		body: hull(gfx.Line(4, 0, 4, 4, 15, 7, 2, 11, -13, 10, -7, 5, -10, 0).Mirrored(), 0.35, gfx.Line(-4, 0, 0, 0)),
		shot: rifleSound,
		bolt: 4.5,
	},
	rts.Tank: {
		body: hull(
			gfx.Line(11, 0, 11, 7, 14, 7, 14, 12, -14, 12, -14, 7, -12, 7, -12, 0).Mirrored(),
			0.2,
			gfx.Line(-12, 7, 11, 7),
			gfx.Line(-12, -7, 11, -7),
		),
		top:  hull(gfx.Line(20, 0, 20, 1, 5, 1.5, 3, 5, -6, 4, -6, 0).Mirrored(), 0.7),
		shot: cannonSound,
		bolt: 8,
	},
	rts.Headquarters: {
		body: hull(
			cross(gfx.Line(38, -13, 38, 13, 45, 26, 45, 45, 26, 45)),
			0.13,
			gfx.Regular(32, 29),
			gfx.Line(23, 23, 37, 37),
			gfx.Line(-23, 23, -37, 37),
			gfx.Line(23, -23, 37, -37),
			gfx.Line(-23, -23, -37, -37),
		),
		top: hull(cross(gfx.Line(22, 0, 7, 7)), 0.75),
	},
	rts.Barracks: {body: hull(gfx.Line(0, -45, 43, -22, 43, 43, 14, 43, 14, 31, -14, 31, -14, 43, -43, 43, -43, -22).Closed(), 0.13,
		gfx.Line(-22, -10, 0, -24, 22, -10), gfx.Line(-22, 3, 0, -11, 22, 3), gfx.Line(-22, 16, 0, 2, 22, 16))},
	rts.Factory: {
		body: hull(
			gfx.Line(-44, 43, -44, -24, -20, -42, -20, -24, 4, -42, 4, -24, 26, -24, 26, -45, 40, -45, 44, -24, 44, 43).Closed(),
			0.13,
			gfx.Line(-33, 32, 33, 32),
			moved(gfx.Regular(4, 3), -32, 0),
			moved(gfx.Regular(4, 3), 32, 0),
		),
		top: hull(cross(gfx.Line(19, -4, 19, 4, 13, 5, 16, 11, 11, 16, 5, 13)), 0.4, gfx.Regular(12, 6)),
	},
	rts.Turret: {
		body: hull(cross(gfx.Line(19, -8, 19, 8, 28, 28)), 0.13),
		top:  hull(gfx.Line(9, 0, 9, 3, 29, 3, 29, 6, 6, 7, 2, 11, -10, 8, -11, 0).Mirrored(), 0.55), shot: lanceSound, bolt: 6,
	},
}

// lookOf accepts any value, since the server is untrusted.
func lookOf(t rts.Type) *look { return &looks[int(t)%len(looks)] }

var crystal = gfx.Neon{
	Body:  gfx.Line(0, -19, 6, -9, 5, -1, 14, -8, 14, 3, 6, 14, -6, 14, -14, 5, -15, -5, -6, 0, -6, -10).Closed(),
	Tubes: []gfx.Path{gfx.Line(-6, 0, 0, 13, 5, -1)}, Width: 1.3, Glow: 7,
	Fill: func(p geom.Vec) float64 { return 0.3 - p.Y/70 + 0.2*oneIf(p.X > 0) },
}.Shape()

func icon(tubes ...gfx.Path) *gfx.Shape { return gfx.Neon{Tubes: tubes, Width: 1.8, Glow: 4}.Shape() }

var (
	sightIcon  = icon(gfx.Regular(20, 8), gfx.Line(-12, 0, -4, 0), gfx.Line(4, 0, 12, 0), gfx.Line(0, -12, 0, -4), gfx.Line(0, 4, 0, 12))
	stopIcon   = icon(cross(gfx.Line(10, -4, 10, 4)), gfx.Line(-4, 0, 4, 0))
	flagIcon   = icon(gfx.Line(-5, 11, -5, -11, 9, -5, -5, 1))
	cancelIcon = icon(gfx.Line(-8, -8, 8, 8), gfx.Line(-8, 8, 8, -8))
	queueIcon  = icon(gfx.Line(-11, 8, -4, -6, 3, 6, 10, -8), gfx.Line(4, -7, 10, -8, 12, -2))
	groupIcon  = icon(moved(gfx.Regular(10, 3), 0, -6), moved(gfx.Regular(10, 3), -7, 6), moved(gfx.Regular(10, 3), 7, 6))
	cursorIcon = hull(gfx.Line(0, 0, 15, 11, 7, 12, 3, 19).Closed(), 0.6)
	ringIcon   = icon(gfx.Regular(28, 17))
)

// drawIcon draws a type to fit a radius.
func drawIcon(c *gfx.Canvas, t rts.Type, at geom.Vec, radius float64, color gfx.Color) {
	l := lookOf(t)
	pose := gfx.Pose{At: at, Scale: radius / max(13, l.body.Radius-7)}
	if !t.IsBuilding() {
		pose.Angle = -math.Pi / 2
	}
	c.Shape(l.body, pose, color)
	if l.top != nil {
		c.Shape(l.top, pose, color)
	}
}

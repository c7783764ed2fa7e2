package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// hulls point to the right. Seats that share a colour differ by hull.
var hulls = [...]*gfx.Shape{
	hull(gfx.Line(21, 0, 0, -7, -16, -13, -11, -4, -7, 0), gfx.Line(10, 0, 1, -2, -2, 0)),
	hull(gfx.Line(21, 0, -1, -5, -3, -8, 2, -12, -14, -13, -9, -4, -11, 0), gfx.Line(8, 0, -2, -2, -4, 0)),
	hull(gfx.Line(21, 0, 10, -6, 2, -5, -7, -13, -15, -9, -9, -4, -13, 0), gfx.Line(3, 0, -1, -3, -5, 0)),
}

// hull makes a ship from one half of its outline and of its canopy.
func hull(outline, canopy gfx.Path) *gfx.Shape {
	canopy = canopy.Mirrored()
	return gfx.Neon{Body: outline.Mirrored(), Width: 2.2, Glow: 13, Fill: func(p geom.Vec) float64 {
		if canopy.Encloses(p) {
			return 0.9
		}
		return max(0, 0.9-canopy.Distance(p))
	}}.Shape()
}

func hullOf(seat int) *gfx.Shape { return hulls[uint(seat/gfx.PlayerColors)%uint(len(hulls))] }

// flame burns to the left of its origin.
var flame = &gfx.Shape{Radius: 34, Paint: func(p geom.Vec, _ float64) gfx.Texel {
	along := -p.X / 34
	if along < 0 {
		along *= -7
	}
	heat := max(0, 1-along) * math.Exp(-p.Y*p.Y/(3+22*max(0, 1-along)))
	return gfx.Texel{Tinted: 1.6 * heat, White: 2.4 * (heat - 0.55)}
}}

// bubble is the shield: clear in the middle and bright at the rim.
var bubble = &gfx.Shape{Radius: 38, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
	const radius = 27
	out := p.Len() - radius
	rim := gfx.Cover(0.7-math.Abs(out), pixel)
	if out > 0 {
		return gfx.Texel{Tinted: rim + 0.4*math.Pow(max(0, 1-out/11), 3), White: 0.3 * rim}
	}
	return gfx.Texel{Tinted: rim + 0.04 + 0.45*math.Pow(p.Len()/radius, 6), White: 0.3 * rim}
}}

var saucer = gfx.Neon{
	Body:  gfx.Line(-23, 2, -11, -5, -8, -11, -3, -14, 3, -14, 8, -11, 11, -5, 23, 2, 11, 10, -11, 10).Closed(),
	Tubes: []gfx.Path{gfx.Line(-11, -5, 11, -5)},
	Width: 2.2, Glow: 14,
	Fill: func(p geom.Vec) float64 { return geom.Clamp(-p.Y/40, 0, 1) },
}.Shape()

var mine = func() *gfx.Shape {
	spikes := make([]gfx.Path, 6)
	for i := range spikes {
		angle := float64(i) * math.Pi / 3
		spikes[i] = gfx.Path{geom.Polar(8, angle), geom.Polar(14, angle)}
	}
	return gfx.Neon{Body: gfx.Regular(6, 8), Tubes: spikes, Width: 1.8, Glow: 10}.Shape()
}()

// bolt is a shot that flies to the right.
var bolt = &gfx.Shape{Radius: 26, Paint: func(p geom.Vec, _ float64) gfx.Texel {
	distance := geom.V(p.X-geom.Clamp(p.X, -22, 2), p.Y).Len()
	strength := geom.Clamp((p.X+24)/24, 0, 1)
	halo := max(0, 1-distance/10)
	return gfx.Texel{
		Tinted: strength * (0.5*halo*halo + math.Exp(-distance*distance/6)),
		White:  strength * strength * math.Exp(-distance*distance/2.5),
	}
}}

// capsule is the case of a pick-up, and the icons say what is in it.
var (
	capsule    = gfx.Neon{Body: gfx.Regular(6, 16), Width: 1.8, Glow: 13}.Shape()
	shieldIcon = icon(gfx.Line(0, -7, 6, -5, 5.5, 2, 0, 7.5, -5.5, 2, -6, -5).Closed())
	spreadIcon = icon(gfx.Line(0, 7, 0, -8), gfx.Line(-2.5, 5, -7, -5), gfx.Line(2.5, 5, 7, -5))
	rapidIcon  = icon(gfx.Line(-6, -1, 0, -7, 6, -1), gfx.Line(-6, 6, 0, 0, 6, 6))
	jumpIcon   = icon(gfx.Line(0, -8, 2, -2, 8, 0, 2, 2, 0, 8, -2, 2, -8, 0, -2, -2).Closed())
)

func icon(tubes ...gfx.Path) *gfx.Shape { return gfx.Neon{Tubes: tubes, Width: 1.8, Glow: 3}.Shape() }

package client

import (
	"math"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// planetArtRadius is the size at which planets are painted. They are scaled to fit.
const planetArtRadius = 130.0

var (
	planetShapes = [...]*gfx.Shape{globe(planetArtRadius, 44, bands), globe(planetArtRadius, 44, continents)}
	planetColors = [...]gfx.Color{gfx.Orange, gfx.Cyan, gfx.Pink, gfx.Green, gfx.Gold}
	moon         = globe(asteroids.MoonRadius, 11, craters)
)

// surface gives the brightness at a place on a globe, which spans about -1.5 to
// 1.5 each way. pixel is a pixel's width there.
type surface func(at geom.Vec, pixel float64) float64

// globe paints a sphere lit from the top left, inside an atmosphere of a depth.
func globe(radius, air float64, ground surface) *gfx.Shape {
	sun := geom.V(-0.62, -0.66)
	return &gfx.Shape{Radius: radius + air, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
		height := p.Len() - radius
		sunward := 0.5 + 0.55*p.Unit().Dot(sun)
		rim := gfx.Cover(1-math.Abs(height), pixel)
		haze := geom.Clamp(1-height/air, 0, 1)
		t := gfx.Texel{Tinted: rim * (0.5 + sunward), White: 0.7 * rim * sunward, Solid: gfx.Cover(-height, pixel)}
		if height > 0 {
			t.Tinted += haze * haze * haze * (0.16 + 0.45*sunward)
			return t
		}
		n := p.Mul(1 / radius)
		depth := math.Sqrt(max(0, 1-n.Dot(n)))
		day := geom.Clamp(n.Dot(sun)+0.42*depth+0.12, 0, 1)
		limb := (1 - depth) * (1 - depth) * (1 - depth)
		pattern := ground(n.Mul(1.5/(1+0.62*depth)), 1.5*pixel/radius)
		t.Tinted += (0.07+0.75*day*math.Sqrt(day))*pattern + limb*(0.16+0.5*sunward)
		t.White += 0.2 * day * day * day * day * pattern
		return t
	}}
}

// bands is a gas giant's weather.
func bands(at geom.Vec, pixel float64) float64 {
	latitude := at.Y + 0.3*at.X + 0.16*gfx.Noise(geom.V(at.X*2.4, at.Y*4), 1) + 0.04*gfx.Noise(at.Mul(9), 2)
	level := latitude * 6.5
	shade := gfx.Noise(geom.V(math.Floor(level), 0), 3)
	return 0.2 + 0.55*shade*(1-0.5*(level-math.Floor(level))) + 0.5*contour(level, 6.5*pixel)
}

// continents is land and sea, drawn as a contour map.
func continents(at geom.Vec, pixel float64) float64 {
	level := 7 * (0.62*gfx.Noise(at.Mul(2.1), 4) + 0.28*gfx.Noise(geom.V(at.X+at.Y, at.Y-at.X).Mul(3.4), 5) + 0.1*gfx.Noise(at.Mul(11), 6))
	if level < 2.9 {
		return 0.16 + 0.04*level
	}
	return 0.12*math.Floor(level) + 0.6*contour(level, 9*pixel)
}

// contour is 1 where a level is a whole number, and fades within a width of it.
func contour(level, width float64) float64 { return max(0, 1-math.Abs(level-math.Round(level))/width) }

func craters(at geom.Vec, pixel float64) float64 {
	shade := 0.6
	for _, c := range [...]struct{ x, y, r float64 }{{-0.45, -0.3, 0.3}, {0.3, -0.6, 0.18}, {0.25, 0.25, 0.25}, {-0.5, 0.5, 0.15}} {
		out := at.Sub(geom.V(c.x, c.y)).Len() - c.r
		shade += 0.6*gfx.Cover(0.03-math.Abs(out), pixel) - 0.35*gfx.Cover(-out, pixel)
	}
	return shade
}

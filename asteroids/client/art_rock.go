package client

import (
	"math"
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// rockOutlines is how many different rocks there are of each size.
const rockOutlines = 6

// rockArt is the look of one size of rock.
type rockArt struct {
	color  gfx.Color
	shapes [rockOutlines]*gfx.Shape
}

func newRockArt(size asteroids.Thing, color gfx.Color) rockArt {
	art := rockArt{color: color}
	radius := asteroids.Rock{Size: size}.Radius()
	for i := range art.shapes {
		art.shapes[i] = rockShape(radius, rand.New(rand.NewPCG(uint64(radius), uint64(i))))
	}
	return art
}

// rockShape makes a crystal: a ragged outline, cut into facets that meet at a
// smaller face.
func rockShape(radius float64, random *rand.Rand) *gfx.Shape {
	corners := 3 + int(radius/20)
	outline := make(gfx.Path, 2*corners+2)
	face := make(gfx.Path, corners+1)
	for i := range outline {
		angle := (float64(i) + 0.6*random.Float64()) * 2 * math.Pi / float64(len(outline))
		outline[i] = geom.Polar(radius*(0.94+0.18*random.Float64()), angle)
	}
	dent := random.IntN(len(outline))
	outline[dent] = outline[dent].Mul(0.74)
	peak := geom.Polar(radius*0.16, 2*math.Pi*random.Float64())
	for i := range face {
		face[i] = peak.Add(outline[2*i].Mul(0.36 + 0.2*random.Float64()))
	}
	outline = outline.Closed()
	face = face.Closed()

	facets := []gfx.Path{face}
	for i := range len(face) - 1 {
		facets = append(facets,
			gfx.Path{face[i], outline[2*i], outline[2*i+1]}.Closed(),
			gfx.Path{face[i], outline[2*i+1], face[i+1]}.Closed(),
			gfx.Path{face[i+1], outline[2*i+1], outline[2*i+2]}.Closed())
	}
	shades := make([]float64, len(facets))
	for i, facet := range facets {
		lit := 0.5 + 0.5*facet[1].Unit().X
		shades[i] = 0.03 + 0.17*lit*lit + 0.09*random.Float64()
	}
	return gfx.Neon{Body: outline, Width: 2.1, Glow: 9 + radius/6, Fill: func(p geom.Vec) float64 {
		for i, facet := range facets {
			if facet.Encloses(p) {
				return shades[i] + 0.22*max(0, 1-facet.Distance(p)/1.1)
			}
		}
		return 0
	}}.Shape()
}

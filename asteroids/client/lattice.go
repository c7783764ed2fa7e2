package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

const (
	latticeCell  = 40.0 // world units between nodes; every second row and column is drawn
	rippleLife   = 1.1  // seconds
	rippleWidth  = 70.0 // world units from a ripple's crest to its edge
	maxRipples   = 12
	latticeLight = 0.075 // its brightness at rest
)

type ripple struct {
	at         geom.Vec
	reach, age float64
	color      gfx.Color
}

// lightSource lights the lattice around it for one frame, and pulls it inwards.
type lightSource struct {
	at          geom.Vec
	reach, pull float64
	color       gfx.Color
}

type node struct {
	at    geom.Vec
	color gfx.Color
}

// lattice is the faint grid under the world. It shows speed, sinks round
// planets, and ripples with explosions.
type lattice struct {
	ripples []ripple
	lights  []lightSource
	nodes   []node
}

func (l *lattice) ripple(at geom.Vec, reach float64, color gfx.Color) {
	if len(l.ripples) < maxRipples {
		l.ripples = append(l.ripples, ripple{at: at, reach: reach, color: color})
	}
}

func (l *lattice) update(dt float64) {
	for i := range l.ripples {
		l.ripples[i].age += dt
	}
	l.ripples = slices.DeleteFunc(l.ripples, func(r ripple) bool { return r.age >= rippleLife })
}

// draw draws the lattice, and forgets the lights.
func (l *lattice) draw(c *gfx.Canvas, camera *gfx.Camera) {
	for i := range l.ripples {
		l.ripples[i].at = camera.Near(l.ripples[i].at)
	}
	x0, y0, columns, rows := gfx.Cells(camera.View().Inset(-latticeCell), latticeCell)
	columns, rows = columns+1, rows+1
	l.nodes = slices.Grow(l.nodes[:0], columns*rows)[:columns*rows]
	for i := range l.nodes {
		column, row := i%columns, i/columns
		across, down := (y0+row)%2 == 0, (x0+column)%2 == 0
		if !across && !down {
			continue
		}
		n := l.node(geom.V(float64(x0+column), float64(y0+row)).Mul(latticeCell))
		l.nodes[i] = n
		if across && column > 0 {
			c.Hairline(l.nodes[i-1].at, n.at, l.nodes[i-1].color, n.color)
		}
		if down && row > 0 {
			c.Hairline(l.nodes[i-columns].at, n.at, l.nodes[i-columns].color, n.color)
		}
	}
	l.lights = l.lights[:0]
}

func (l *lattice) node(rest geom.Vec) node {
	n := node{rest, gfx.Blue.Fade(latticeLight)}
	for _, r := range l.ripples {
		left := 1 - r.age/rippleLife
		away := rest.Sub(r.at)
		if crest := 1 - math.Abs(away.Len()-r.reach*(1-left*left))/rippleWidth; crest > 0 {
			strength := crest * crest * (3 - 2*crest) * left
			n.at = n.at.Add(away.Unit().Mul(strength * r.reach / 14))
			n.color = n.color.Mix(r.color, 0.6*strength)
		}
	}
	for _, source := range l.lights {
		away := rest.Sub(source.at)
		if near := 1 - away.Len()/source.reach; near > 0 {
			n.at = n.at.Sub(away.Mul(source.pull * near * near))
			n.color = n.color.Mix(source.color, 0.42*near*near)
		}
	}
	n.color = n.color.Light()
	return n
}

//go:build !js

package main

import (
	"fmt"
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const mapSide = 266 // in pixels of the ray-cast picture

var (
	zoneColours = []color.RGBA{gold, cyan, pink, grey}
	mapPixels   = image.NewRGBA(image.Rect(0, 0, mapSide, mapSide))
	mapImage    = ebiten.NewImage(mapSide, mapSide)
)

// drawSkyView shows the level from above: the zones of φ, the view cone, and each replica in the colour of its zone.
func (g *game) drawSkyView(p painter) {
	set := g.view.Phi()[0]
	zoom := mapSide / float64(g.level.Side)
	for i := range mapSide * mapSide {
		at := vfcnet.Vec{X: float64(i%mapSide) + 0.5, Y: float64(i/mapSide) + 0.5}.Scale(1 / zoom)
		zone := set.ZoneOf(g.view.Space(), g.view.Pivots(), at)
		c := mix(dark, zoneColours[zone], 0.36-0.1*float64(zone))
		if g.level.Wall(at) {
			c = color.RGBA{70, 78, 110, 255}
		}
		mapPixels.SetRGBA(i%mapSide, i/mapSide, c)
	}
	mapImage.WritePixels(mapPixels.Pix)
	p.box(20, 70, 812, 2*mapSide, dark)
	p.image(mapImage, 20, 70, 2)
	arrow := func(at vfcnet.Vec, heading float64, c color.RGBA) {
		tip := at.Scale(2 * zoom).Add(vfcnet.Vec{X: 20, Y: 70}).Add(deadreckon.Polar(7, heading))
		p.line(tip, tip.Sub(deadreckon.Polar(15, heading+0.4)), 4, c)
		p.line(tip, tip.Sub(deadreckon.Polar(15, heading-0.4)), 4, c)
	}
	for r := range shooter.Pickups.Replicas(g.view) {
		p.box(18+2*zoom*r.Pos.X, 68+2*zoom*r.Pos.Y, 4, 4, zoneColours[r.Zone])
	}
	counts := make([]int, len(zoneColours))
	for f := range shooter.Fighters.Replicas(g.view) {
		if f.ID != g.me.ID {
			counts[f.Zone]++
			arrow(f.Pos, f.State.Heading, zoneColours[f.Zone])
		}
	}
	arrow(g.me.Pos, g.heading, white)
	p.text("Sky view", 574, 104, 28, left, white)
	for i, c := range zoneColours {
		bounds := fmt.Sprintf("Within %g s and %g tiles", set.Degree(i).Time.Limit(), set.Degree(i).Value.Limit())
		if set.Degree(i).Value.Limit() == 0 {
			bounds = "Exact"
		}
		p.text(fmt.Sprintf("Zone %d  ·  fighters: %d", i+1, counts[i]), 574, 165+64*float64(i), 20, left, c)
		p.text(bounds, 574, 189+64*float64(i), 16, left, grey)
	}
	p.text("Zones reach farther in your view", 574, 450, 16, left, grey)
	p.text("cone, which widens as you turn.", 574, 472, 16, left, grey)
	p.text(fmt.Sprintf("Round trip %d ms", g.client.Stats().RoundTrip.Milliseconds()), 574, 574, 16, left, white)
}

package lab

import (
	"cmp"
	"math"
	"time"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	flashTime = 0.4 // seconds
	pathSteps = 5
	// maxExtrapolation is the most seconds by which a true position is moved on from its report.
	maxExtrapolation = 1.0
)

var (
	replicaMark = ringMark(13, 2)
	dotMark     = &gfx.Shape{Radius: 5, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
		inside := gfx.Cover(4-p.Len(), pixel)
		return gfx.Texel{Tinted: inside, Solid: inside}
	}}
	truthMark = gfx.Neon{Tubes: []gfx.Path{gfx.Regular(4, 5)}, Width: 1.1, Glow: 0.5}.Shape()
	pivotMark = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-5, 0, 5, 0), gfx.Line(0, -5, 0, 5)}, Width: 1.6, Glow: 2}.Shape()
)

// ringMark returns a ring in one pure colour. A neon tube has a white core, which would hide the zone's colour.
func ringMark(radius, width float64) *gfx.Shape {
	return &gfx.Shape{Radius: radius + width, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
		on := gfx.Cover(width/2-math.Abs(p.Len()-radius), pixel)
		return gfx.Texel{Tinted: on, Solid: on}
	}}
}

// projection converts world coordinates to the screen through a lens.
type projection gfx.Lens

func (p *projection) turn(v vfcnet.Vec) geom.Vec {
	flat := geom.V(v.X, v.Y).Mul(cmp.Or(p.Scale, 1))
	if p.Turned {
		return flat.Perp()
	}
	return flat
}

// place returns where a position in the world is on screen.
func (p *projection) place(at vfcnet.Vec) geom.Vec { return p.Camera.ToScreen(p.turn(at)) }

// offset converts a displacement in the world to one on screen.
func (p *projection) offset(delta vfcnet.Vec) geom.Vec { return p.turn(delta).Mul(p.Camera.Zoom) }

// painter draws the lab's marks through a lens: the game's, or the chart's.
type painter struct {
	*monitor
	projection
	canvas  *gfx.Canvas
	calm    bool // draw no flashes
	onChart bool
	size    float64       // of the marks, where 1 is as over the game
	ahead   time.Duration // how far paths are predicted
}

// DrawMarks draws an open lab's marks over the game's picture, before its HUD.
func (l *Lab) DrawMarks(c *gfx.Canvas, lens gfx.Lens) {
	if l.monitor.report == nil || lens.Camera == nil || lens.Camera.Zoom == 0 || l.chart.enlarged {
		return
	}
	lens.Window = cmp.Or(lens.Window, geom.Rect{W: lens.Camera.Screen.X, H: lens.Camera.Screen.Y})
	p := painter{monitor: &l.monitor, calm: l.Calm, projection: projection(lens), canvas: c, size: 1, ahead: 700 * time.Millisecond}
	p.paint()
}

func (p painter) paint() {
	p.canvas.Clip(p.Window, func() {
		pivots := p.pivots()
		p.paintPartitions()
		p.paintZones(pivots)
		for _, region := range p.report.Regions {
			p.paintRegion(region)
		}
		for _, primary := range p.report.Truth {
			p.paintTruth(primary)
		}
		for _, replica := range p.replicas.all {
			p.paintReplica(replica)
		}
		for _, pivot := range pivots {
			p.canvas.Shape(pivotMark, gfx.Pose{At: p.place(pivot.At)}, gfx.Ink)
		}
	})
}

// shows reports whether an object has a place worth marking. An object whose set
// has no zones, such as a scoreboard, has no meaningful position.
func (p painter) shows(s *vfcnet.Specimen, at geom.Vec) bool {
	return len(p.report.Tuning.Phi[s.Set].Zones) > 0 && p.Window.Inset(-60).Contains(at)
}

func (p painter) paintTruth(s vfcnet.Specimen) {
	age := geom.Clamp((p.world.Tick()-float64(p.report.Tick))*vfcnet.TickSeconds, 0, maxExtrapolation)
	pos := p.world.Space().Fold(s.Pos.Add(s.Vel.Scale(age)))
	at := p.place(pos)
	if !p.shows(&s, at) {
		return
	}
	color := gfx.Ink.Fade(0.5)
	if replica, held := p.replicas.byID[s.ID]; held {
		delta := p.offset(p.world.Space().Delta(pos, replica.Pos))
		if delta.Len() < 2 { // It would only hide its replica.
			return
		}
		color = gfx.Ink.Fade(0.75)
		p.canvas.Hairline(at, at.Add(delta), color, color)
	}
	p.canvas.Shape(truthMark, gfx.Pose{At: at, Scale: min(1, 0.15+p.size)}, color)
}

func (p painter) paintReplica(s vfcnet.Specimen) {
	at := p.place(s.Pos)
	if !p.shows(&s, at) {
		return
	}
	color := zoneColor(&p.world.Phi()[s.Set], s.Zone)
	if s.Vel != (vfcnet.Vec{}) {
		from := at
		for i := range pathSteps {
			to := at.Add(p.offset(p.world.Foresee(s.ID, p.ahead*time.Duration(i+1)/pathSteps)))
			p.canvas.Hairline(from, to, color.Fade(0.7*float64(pathSteps-i)/pathSteps), color.Fade(0.7*float64(pathSteps-i-1)/pathSteps))
			from = to
		}
	}
	flash := max(0, 1-(p.clock-p.replicas.byID[s.ID].updatedAt)/flashTime)
	if flash > 0 && !p.calm {
		p.canvas.Glow(at, 26*p.size, color.Light().Fade(0.7*flash))
		p.canvas.Ring(at, p.size*(24-11*flash), gfx.Pen{Color: color.Fade(0.8 * flash), Width: 1})
	}
	mark := replicaMark
	if p.onChart {
		mark = dotMark
	}
	p.canvas.Shape(mark, gfx.Pose{At: at, Scale: min(1, 0.3+p.size)}, color.Mix(gfx.Ink, 0.35*flash))
}

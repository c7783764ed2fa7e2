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
	// longestCoast is how far, in seconds, the truth is carried on from its report.
	longestCoast = 1.0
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

// ringMark has no white in it, unlike a neon tube, so that its colour tells.
func ringMark(radius, width float64) *gfx.Shape {
	return &gfx.Shape{Radius: radius + width, Paint: func(p geom.Vec, pixel float64) gfx.Texel {
		on := gfx.Cover(width/2-math.Abs(p.Len()-radius), pixel)
		return gfx.Texel{Tinted: on, Solid: on}
	}}
}

// projection puts the world on screen as a lens says.
type projection gfx.Lens

func (l *projection) turn(v vfcnet.Vec) geom.Vec {
	flat := geom.V(v.X, v.Y).Mul(cmp.Or(l.Scale, 1))
	if l.Turned {
		return flat.Perp()
	}
	return flat
}

// place returns where a place of the world is on screen, and offset how long a way is there.
func (l *projection) place(at vfcnet.Vec) geom.Vec   { return l.Camera.ToScreen(l.turn(at)) }
func (l *projection) offset(way vfcnet.Vec) geom.Vec { return l.turn(way).Mul(l.Camera.Zoom) }

// sightings is the replicas of this frame, and when each one's latest update came.
type sightings struct {
	all  []vfcnet.Specimen
	byID map[vfcnet.ID]sighting
}

type sighting struct {
	vfcnet.Specimen
	updated, seen float64 // on the lab's clock
}

func (s *sightings) update(world *vfcnet.View, now float64) {
	first := s.byID == nil
	s.all = s.all[:0]
	if first {
		s.byID = map[vfcnet.ID]sighting{}
	}
	for specimen := range world.Specimens() {
		was, known := s.byID[specimen.ID]
		if first {
			was.updated = now - flashTime
		} else if !known || was.Refreshed != specimen.Refreshed {
			was.updated = now
		}
		s.all = append(s.all, specimen)
		s.byID[specimen.ID] = sighting{specimen, was.updated, now}
	}
	for id, was := range s.byID {
		if was.seen != now {
			delete(s.byID, id)
		}
	}
}

// painter draws the lab's marks through a lens: the game's, or the chart's.
type painter struct {
	*Lab
	projection
	canvas *gfx.Canvas
	chart  bool
	size   float64       // of the marks, where 1 is as over the game
	ahead  time.Duration // how far paths are predicted
}

// DrawMarks draws an open lab's marks over the game's picture, before its HUD.
func (l *Lab) DrawMarks(c *gfx.Canvas, lens gfx.Lens) {
	if l.report == nil || lens.Camera == nil || lens.Camera.Zoom == 0 || l.enlarged {
		return
	}
	lens.Window = cmp.Or(lens.Window, geom.Rect{W: lens.Camera.Screen.X, H: lens.Camera.Screen.Y})
	painter{Lab: l, projection: projection(lens), canvas: c, size: 1, ahead: 700 * time.Millisecond}.paint()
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
		for _, replica := range p.sightings.all {
			p.paintReplica(replica)
		}
		for _, pivot := range pivots {
			p.canvas.Shape(pivotMark, gfx.Pose{At: p.place(pivot.At)}, gfx.Ink)
		}
	})
}

// shows reports whether an object has a place worth marking. Those that a game
// gives no zones, such as a scoreboard, have none.
func (p painter) shows(s *vfcnet.Specimen, at geom.Vec) bool {
	return len(p.report.Tuning.Phi[s.Set].Zones) > 0 && p.Window.Inset(-60).Contains(at)
}

func (p painter) paintTruth(s vfcnet.Specimen) {
	age := geom.Clamp((p.world.Tick()-float64(p.report.Tick))*vfcnet.TickSeconds, 0, longestCoast)
	pos := p.world.Space().Fold(s.Pos.Add(s.Vel.Scale(age)))
	at := p.place(pos)
	if !p.shows(&s, at) {
		return
	}
	color := gfx.Ink.Fade(0.5)
	if replica, held := p.sightings.byID[s.ID]; held {
		way := p.offset(p.world.Space().Delta(pos, replica.Pos))
		if way.Len() < 2 { // It would only hide its replica.
			return
		}
		color = gfx.Ink.Fade(0.75)
		p.canvas.Hairline(at, at.Add(way), color, color)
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
	flash := max(0, 1-(p.clock-p.sightings.byID[s.ID].updated)/flashTime)
	if flash > 0 && !p.Calm {
		p.canvas.Glow(at, 26*p.size, color.Light().Fade(0.7*flash))
		p.canvas.Ring(at, p.size*(24-11*flash), gfx.Pen{Color: color.Fade(0.8 * flash), Width: 1})
	}
	mark := replicaMark
	if p.chart {
		mark = dotMark
	}
	p.canvas.Shape(mark, gfx.Pose{At: at, Scale: min(1, 0.3+p.size)}, color.Mix(gfx.Ink, 0.35*flash))
}

package client

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
)

func (set *actorSet) drawBuildings(c *gfx.Canvas) {
	for _, a := range set.shown {
		if !a.kind.IsBuilding() {
			continue
		}
		l := lookOf(a.kind)
		color := set.tint(a)
		pose := gfx.Pose{At: a.at}
		switch {
		case a.unfinished:
			set.drawSite(c, a, color)
			continue
		case a.remembered:
			color = color.Mix(gfx.Dim, 0.35)
		default:
			c.Glow(a.at, 2.4*a.radius(), color.Fade(0.22))
		}
		c.Shape(l.body, pose, color)
		if a.kind == rts.Turret {
			pose.Angle = a.gun
		} else if !a.remembered {
			pose.Angle = set.Clock * (0.3 + 1.5*oneIf(set.schedules[a.id].Waiting() > 0))
		}
		if l.top != nil {
			c.Shape(l.top, pose, color)
		}
	}
}

// drawSite draws a planned building faintly. Once work has begun, the building fills in from the bottom.
func (set *actorSet) drawSite(c *gfx.Canvas, a *actor, color gfx.Color) {
	plot := geom.Centred(a.at, 2*a.radius(), 2*a.radius())
	body := lookOf(a.kind).body
	ui.Frame(c, plot, 0, color.Fade(0.05), color.Fade(0.35))
	c.Shape(body, gfx.Pose{At: a.at}, color.Fade(0.2+0.1*set.Pulse(1)))
	if a.done == 0 || a.remembered {
		return
	}
	c.Note("site", a.kind.Stats().Name, a.at, false)
	top := plot.Y + plot.H*(1-set.progress(a.kind, a.done))
	c.Clip(geom.Rect{X: plot.X, Y: top, W: plot.W, H: plot.Y + plot.H - top}, func() { c.Shape(body, gfx.Pose{At: a.at}, color) })
	c.Stroke(gfx.Line(plot.X, top, plot.X+plot.W, top), gfx.Pen{Color: color.Light().Fade(0.7), Width: 1, Blur: 4})
	c.Spark(geom.V(plot.X+plot.W*set.Pulse(0.7), top), geom.Vec{}, 10, gfx.Ink)
}

// drawUnits draws sprites only, so that any number of units is one batch.
func (set *actorSet) drawUnits(c *gfx.Canvas) {
	for _, a := range set.shown {
		if a.kind.IsBuilding() {
			continue
		}
		l := lookOf(a.kind)
		color := set.tint(a)
		c.Shape(l.body, gfx.Pose{At: a.at, Angle: a.heading}, color)
		if l.top != nil {
			c.Shape(l.top, gfx.Pose{At: a.at, Angle: a.gun}, color)
		}
		if a.laden {
			c.Spark(a.at.Add(geom.Polar(11, a.heading)), geom.Vec{}, 9, oreColor)
		}
	}
}

// drawBars draws the health of what is wounded: green for friends, red for foes.
func (set *actorSet) drawBars(c *gfx.Canvas) {
	for _, a := range set.shown {
		stats := a.kind.Stats()
		reach := a.radius()
		side, color := "foe", gfx.Red
		if a.friendly {
			side, color = "friend", gfx.Green
		}
		c.Note(side, stats.Name, a.at, a.selected)
		if a.selected && a.kind.IsBuilding() {
			ui.Frame(c, geom.Centred(a.at, 2*reach+6, 2*reach+6), 0, gfx.Color{}, gfx.Green.Fade(0.7))
		}
		bar := geom.Centred(a.at.Sub(geom.V(0, reach+8)), 1.6*reach, max(3, 2/set.camera.Zoom))
		if a.health < stats.Health && !a.remembered {
			drawBar(c, bar, float64(a.health)/float64(max(1, stats.Health)), color)
			c.Note(side+"'s health", stats.Name, a.at, a.selected)
		}
		if s := set.schedules[a.id]; s.Waiting() > 0 {
			bar.Y += 2*reach + 16
			drawBar(c, bar, set.progress(s.Queue[0], s.Ready), gfx.Gold)
		}
	}
}

func drawBar(c *gfx.Canvas, r geom.Rect, share float64, color gfx.Color) {
	c.Rect(r, gfx.Ground.Mix(color, 0.22))
	r.W *= geom.Clamp(share, 0, 1)
	c.Rect(r, color)
}

// drawOwners writes whose each headquarters is.
func (set *actorSet) drawOwners(c *gfx.Canvas) {
	for _, a := range set.shown {
		if a.kind != rts.Headquarters {
			continue
		}
		at := set.camera.ToScreen(a.at.Sub(geom.V(0, a.radius()+10))).Sub(geom.V(0, 9))
		set.DrawName(c, a.owner, at)
		if a.friendly && a.owner != set.Seat {
			c.Text("ALLY", at.Sub(geom.V(0, 14)), gfx.Caption.In(gfx.Green).Aligned(gfx.Centre))
		}
	}
}

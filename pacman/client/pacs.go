package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/probe"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	chompStride = 80.0 // world units to a bite
	turnLag     = 0.03 // seconds over which a turn is drawn
	deathTime   = 0.7  // seconds for which a caught pac spins away
)

// pac is the last that was heard of a player, with what it takes to animate it.
type pac struct {
	pacman.Pac
	seat   vfcnet.Seat
	color  gfx.Color
	inView bool
	at     vfcnet.Vec // as estimated
	seen   vfcnet.Vec // as the last round has it

	zone, refreshed, jumps int
	angle                  float64
	run                    float64 // world units
	age                    float64 // seconds since it spawned or was caught
}

func (v *view) followPacs(dt float64) {
	for gone := range pacman.Pacs.Removed(v.World) {
		v.pacOf(gone).inView = false
	}
	for replica := range pacman.Pacs.Replicas(v.World) {
		v.followPac(v.pacOf(replica), replica, dt)
	}
	v.pacs = slices.DeleteFunc(v.pacs, func(p *pac) bool { return !p.inView && v.Name(p.seat) == "" })
}

func (v *view) pacOf(replica vfcnet.Replica[pacman.Pac]) *pac {
	if i := slices.IndexFunc(v.pacs, func(p *pac) bool { return p.seat == replica.Owner }); i >= 0 {
		return v.pacs[i]
	}
	p := &pac{seat: replica.Owner, color: v.Color(replica.Owner), at: replica.Pos}
	v.pacs = append(v.pacs, p)
	if p.seat == v.Seat {
		v.own = p
	}
	return p
}

func (v *view) followPac(p *pac, replica vfcnet.Replica[pacman.Pac], dt float64) {
	before := *p
	p.Pac = replica.State
	p.at = replica.Pos
	p.inView = true
	p.age += dt
	p.zone = replica.Zone
	p.refreshed = replica.Refreshed
	p.jumps = replica.Jumps
	p.seen, _ = v.World.Received(replica.ID)
	if p.Facing != pacman.Nowhere {
		p.angle += math.Remainder(v.lens.turn(p.Facing.Vec()).Angle()-p.angle, 2*math.Pi) * (1 - math.Exp(-dt/turnLag))
	}
	switch {
	case p.Dead() != before.Dead():
		p.age = 0
		v.showFate(p)
	case !p.Dead() && p.jumps == before.jumps:
		p.run += v.World.Space().Distance(before.at, p.at)
		if p == v.own && v.Live() && v.World.Countdown() == 0 {
			v.eat(before.at)
		}
	}
}

// showFate marks a pac that has just been caught, or come back.
func (v *view) showFate(p *pac) {
	if !v.lens.aimed || !v.lens.shows(p.at, 0) {
		return
	}
	v.burst(p.at, 130, p.color)
	if !p.Dead() {
		v.playAt(spawnSound, v.wayTo(p.at))
		return
	}
	v.playAt(caughtSound, v.wayTo(p.at))
	if p == v.own {
		v.driver.hold(v.World, pacman.Nowhere)
		v.Feedback.Shake(0.8)
		v.Feedback.Flash(gfx.Red)
	}
}

func (v *view) drawPacs(c *gfx.Canvas) {
	for _, p := range v.pacs {
		if p != v.own && p.inView && v.lens.shows(p.at, pacman.Tile) {
			v.drawPac(c, p)
		}
	}
	v.drawPac(c, v.own)
}

func (v *view) drawPac(c *gfx.Canvas, p *pac) {
	pose := gfx.Pose{At: v.lens.place(p.at), Angle: p.angle, Scale: min(1, 0.2+5*p.age)}
	color := p.color
	if p.Dead() {
		if p.age < deathTime {
			pose.Angle = p.angle + 22*p.age*p.age
			pose.Scale = 1.01 - p.age/deathTime
			c.Shape(jaws[len(jaws)-1], pose, color)
		}
		return
	}
	heading := p.angle - v.lens.turn(vfcnet.Vec{X: 1}).Angle() // in the world, like its place
	probe.Note(probe.Item{Kind: "pac", Label: v.Name(p.seat), X: p.at.X, Y: p.at.Y, Heading: heading, Own: p == v.own})
	c.Glow(pose.At, 60, color.Fade(0.3))
	if left := v.Until(p.Power); left > 0 {
		pose.Scale *= 1.18
		c.Glow(pose.At, 105, color.Fade(0.55*v.Warning(left)))
		engine.DrawGauge(c, pose.At, 38, powerShare(left), gfx.Pen{Color: gfx.Ink.Fade(v.Warning(left)), Width: 3.5})
	} else if p == v.own {
		c.Ring(pose.At, 33, gfx.Pen{Color: gfx.Ink.Fade(0.45), Width: 1.5})
	}
	v.DrawShelter(c, pose.At, 39, p.Safe, color)
	gape := 0.5 + 0.5*math.Cos(2*math.Pi*p.run/chompStride+1)
	c.Shape(jaws[int(gape*float64(len(jaws)-1)+0.5)], pose, color)
	brow := -math.Copysign(1.75, math.Cos(p.angle)+0.1) // The eye stays uppermost.
	drawEye(c, pose.At.Add(geom.Polar(10.5*pose.Scale, p.angle+brow)), geom.Polar(1, p.angle), 4.8*pose.Scale)
	if p == v.own && v.Until(p.Safe) > 0 {
		ripple := math.Mod(v.Clock, 1)
		c.Ring(pose.At, 150-110*ripple, gfx.Pen{Color: color.Fade(ripple * min(1, v.Until(p.Safe))), Width: 3})
	}
}

// powerShare returns how much of a pellet is left.
func powerShare(seconds float64) float64 {
	return seconds / vfcnet.TickSeconds / float64(pacman.PowerTime)
}

func (v *view) drawNames(c *gfx.Canvas) {
	for _, p := range v.pacs {
		if p.inView && !p.Dead() && v.lens.shows(p.at, 0) {
			v.DrawName(c, p.seat, v.lens.ToScreen(v.lens.turn(p.at)).Sub(geom.V(0, 40*v.lens.Zoom+7)))
		}
	}
}

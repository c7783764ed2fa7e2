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
	chompStride = 80.0 // world units for each bite
	turnLag     = 0.03 // seconds over which a turn is drawn
	deathTime   = 0.7  // seconds for which a caught pac spins away
)

// pac is the last known state of a player, and its animation.
type pac struct {
	pacman.Pac
	seat   vfcnet.Seat
	color  gfx.Color
	inView bool
	at     vfcnet.Vec // as extrapolated or predicted
	seen   vfcnet.Vec // as of the last round

	zone, refreshed, jumps int
	angle                  float64
	run                    float64 // world units
	age                    float64 // seconds since it spawned or was caught
}

// pacSet follows the players' pacs, and draws them.
type pacSet struct {
	*scene
	food     *food
	steering *steering

	all []*pac
}

func (set *pacSet) update(dt float64) {
	for gone := range pacman.Pacs.Removed(set.World) {
		set.pacOf(gone).inView = false
	}
	for replica := range pacman.Pacs.Replicas(set.World) {
		set.track(set.pacOf(replica), replica, dt)
	}
	set.all = slices.DeleteFunc(set.all, func(p *pac) bool { return !p.inView && set.Name(p.seat) == "" })
}

func (set *pacSet) pacOf(replica vfcnet.Replica[pacman.Pac]) *pac {
	if i := slices.IndexFunc(set.all, func(p *pac) bool { return p.seat == replica.Owner }); i >= 0 {
		return set.all[i]
	}
	p := &pac{seat: replica.Owner, color: set.Color(replica.Owner), at: replica.Pos}
	set.all = append(set.all, p)
	if p.seat == set.Seat {
		set.own = p
	}
	return p
}

func (set *pacSet) track(p *pac, replica vfcnet.Replica[pacman.Pac], dt float64) {
	before := *p
	p.Pac = replica.State
	p.at = replica.Pos
	p.inView = true
	p.age += dt
	p.zone = replica.Zone
	p.refreshed = replica.Refreshed
	p.jumps = replica.Jumps
	p.seen, _ = set.World.Received(replica.ID)
	if p.Facing != pacman.Nowhere {
		p.angle += math.Remainder(set.camera.turn(p.Facing.Vec()).Angle()-p.angle, 2*math.Pi) * (1 - math.Exp(-dt/turnLag))
	}
	switch {
	case p.Dead() != before.Dead():
		p.age = 0
		set.showLifeChange(p)
	case !p.Dead() && p.jumps == before.jumps:
		p.run += set.World.Space().Distance(before.at, p.at)
		if p == set.own && set.Live() && set.World.Countdown() == 0 {
			set.food.eat(before.at)
		}
	}
}

// showLifeChange shows a pac that has just been caught or has respawned.
func (set *pacSet) showLifeChange(p *pac) {
	if !set.camera.aimed || !set.camera.shows(p.at, 0) {
		return
	}
	set.burst(p.at, 130, p.color)
	if !p.Dead() {
		set.playAt(spawnSound, set.wayTo(p.at))
		return
	}
	set.playAt(caughtSound, set.wayTo(p.at))
	if p == set.own {
		set.steering.hold(set.World, pacman.Nowhere)
		set.Feedback.Shake(0.8)
		set.Feedback.Flash(gfx.Red)
	}
}

func (set *pacSet) draw(c *gfx.Canvas) {
	for _, p := range set.all {
		if p != set.own && p.inView && set.camera.shows(p.at, pacman.Tile) {
			set.drawPac(c, p)
		}
	}
	set.drawPac(c, set.own)
}

func (set *pacSet) drawPac(c *gfx.Canvas, p *pac) {
	pose := gfx.Pose{At: set.camera.place(p.at), Angle: p.angle, Scale: min(1, 0.2+5*p.age)}
	color := p.color
	if p.Dead() {
		if p.age < deathTime {
			pose.Angle = p.angle + 22*p.age*p.age
			pose.Scale = 1.01 - p.age/deathTime
			c.Shape(pacFrames[len(pacFrames)-1], pose, color)
		}
		return
	}
	heading := p.angle - set.camera.turn(vfcnet.Vec{X: 1}).Angle() // in the world, like its place
	probe.Note(probe.Item{Kind: "pac", Label: set.Name(p.seat), X: p.at.X, Y: p.at.Y, Heading: heading, Own: p == set.own})
	c.Glow(pose.At, 60, color.Fade(0.3))
	if left := set.Until(p.Power); left > 0 {
		pose.Scale *= 1.18
		c.Glow(pose.At, 105, color.Fade(0.55*set.Warning(left)))
		engine.DrawGauge(c, pose.At, 38, powerShare(left), gfx.Pen{Color: gfx.Ink.Fade(set.Warning(left)), Width: 3.5})
	} else if p == set.own {
		c.Ring(pose.At, 33, gfx.Pen{Color: gfx.Ink.Fade(0.45), Width: 1.5})
	}
	set.DrawShelter(c, pose.At, 39, p.Safe, color)
	gape := 0.5 + 0.5*math.Cos(2*math.Pi*p.run/chompStride+1)
	c.Shape(pacFrames[int(gape*float64(len(pacFrames)-1)+0.5)], pose, color)
	brow := -math.Copysign(1.75, math.Cos(p.angle)+0.1) // The eye stays uppermost.
	drawEye(c, pose.At.Add(geom.Polar(10.5*pose.Scale, p.angle+brow)), geom.Polar(1, p.angle), 4.8*pose.Scale)
	if p == set.own && set.Until(p.Safe) > 0 {
		ripple := math.Mod(set.Clock, 1)
		c.Ring(pose.At, 150-110*ripple, gfx.Pen{Color: color.Fade(ripple * min(1, set.Until(p.Safe))), Width: 3})
	}
}

// powerShare returns how much of a pellet is left.
func powerShare(seconds float64) float64 {
	return seconds / vfcnet.TickSeconds / float64(pacman.PowerTime)
}

func (set *pacSet) drawNames(c *gfx.Canvas) {
	for _, p := range set.all {
		if p.inView && !p.Dead() && set.camera.shows(p.at, 0) {
			set.DrawName(c, p.seat, set.camera.ToScreen(set.camera.turn(p.at)).Sub(geom.V(0, 40*set.camera.Zoom+7)))
		}
	}
}

package pacman

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Temper is a ghost's way of hunting.
type Temper uint8

// The tempers.
const (
	Hound   Temper = iota // runs straight at its prey, and hears it from the next room
	Seer                  // heads for where its prey is going
	Flanker               // closes in from the side away from the nearest other ghost
	Lurker                // guards the pellet nearest its prey, and pounces at close range
	tempers
)

// Mood is what a ghost is doing.
type Mood uint8

// The moods.
const (
	Scatter    Mood = iota // making for a corner of its home room
	Chase                  // hunting, or roaming in search of prey
	Frightened             // fleeing from a powered player: harmless, and edible
	Eaten                  // a pair of eyes, on its way to recover
)

const (
	scatterTime  = 6 * second
	chaseTime    = 20 * second
	recoveryTime = 6 * second
	ghostSight   = 16 // junctions ahead that it plans
)

// ghostSpeeds are in units a tick, by mood. A pac outruns them all but the eyes.
var ghostSpeeds = [...]int{Scatter: 5, Chase: 5, Frightened: 3, Eaten: 8}

// Ghost roams the rooms around its home. Its velocity tells where it is looking.
type Ghost struct {
	Temper Temper
	Mood   Mood
	// Calms is when a frightened ghost recovers.
	Calms int

	home     RoomID
	roam     RoomID // where it is looking for prey
	heading  Dir
	plan     Dir // its way out of the next junction
	recovers int `save:"mended"` // when an eaten ghost becomes dangerous again
}

func (r *rules) spawnGhost(home RoomID) {
	column, row := home.Coordinates()
	state := Ghost{Temper: Temper((column + 2*row) % int(tempers)), home: home, roam: home, heading: []Dir{Left, Right}[r.Rand().IntN(2)]}
	Ghosts.Spawn(r.World, vfcnet.Body{Pos: den(home).pos(), Engine: ghostEngine}, state)
}

func (r *rules) stepGhost(g *ghost) {
	r.setMood(g)
	if g.State.plan == Nowhere {
		r.plan(g)
	}
	speed := ghostSpeeds[g.State.Mood]
	for left := float64(speed); left > 0; {
		_, distance := ahead(g.Pos, g.State.heading)
		g.Pos = space.Fold(advance(g.Pos, g.State.heading, min(left, distance)))
		left -= distance
		if left >= 0 {
			g.State.heading = g.State.plan
			r.plan(g)
		}
	}
	g.Vel = g.State.heading.Vec().Scale(float64(speed * second))
}

func (r *rules) setMood(g *ghost) {
	s := &g.State
	tick := r.Tick()
	if s.Mood == Eaten && tick < s.recovers {
		return
	}
	for p := range Pacs.All(r.World) {
		if p.State.Power > max(tick, s.Calms) && RoomAt(p.Pos) == RoomAt(g.Pos) {
			if s.Mood != Frightened {
				r.turnBack(g)
			}
			s.Calms = p.State.Power
		}
	}
	switch {
	case tick < s.Calms:
		s.Mood = Frightened
	// Each ghost has its own phase, so that they do not all change mood in the same tick.
	case (tick-r.opens+int(s.home)*2)%(scatterTime+chaseTime) < scatterTime:
		s.Mood = Scatter
		s.Calms = 0
	default:
		s.Mood = Chase
		s.Calms = 0
	}
}

func (r *rules) turnBack(g *ghost) {
	if j, offset := nearest(g.Pos); offset != (vfcnet.Vec{}) || r.maze.open(j, g.State.heading.reverse()) {
		g.State.heading = g.State.heading.reverse()
		g.State.plan = Nowhere
	}
}

// plan chooses a ghost's way out of the next junction, a whole corridor in advance. If clients would extrapolate
// another way, they are told at once, so that they draw the turn on time.
func (r *rules) plan(g *ghost) {
	s := &g.State
	j, _ := ahead(g.Pos, s.heading)
	guess := r.maze.onward(j, s.heading, s.heading)
	s.plan = guess
	g.Turn = 0
	if r.maze.ways(j) > 2 {
		goal := r.goal(g)
		least := math.Inf(1)
		r.maze.search(j, s.heading.reverse(), ghostSight, nil, func(at junction, first Dir, _ int) bool {
			if d := space.Distance(at.pos(), goal); d < least {
				s.plan = first
				least = d
			}
			return least >= stride/2
		})
	}
	if s.plan != guess {
		g.Turn = s.heading.Vec().Cross(s.plan.Vec())
		g.Revise()
	}
}

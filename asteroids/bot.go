package asteroids

import (
	"math"
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	botReaction  = 4    // ticks between decisions
	botForesight = 0.9  // seconds ahead that it looks for a collision
	botAimError  = 0.16 // radians either way: a fair shot, and beatable
	botRange     = 480  // units within which it fires
	botStandOff  = 260  // units from its target at which it stops closing
	botCruise    = 240  // units/s towards a target
)

// bot flies a ship from what its view shows.
type bot struct {
	view     *vfcnet.View
	random   *rand.Rand
	next     int     // the tick of its next decision
	aimError float64 // the error in its aim, which changes now and then

	me           vfcnet.Replica[Ship]
	threat, goal candidate
	memory       memory
}

// candidate is a possible threat or target, relative to the bot's ship.
type candidate struct {
	found       bool
	rank        float64 // lower is more pressing
	offset, vel vfcnet.Vec
	shootable   bool
}

func (s *candidate) consider(other candidate) {
	if !s.found || other.rank < s.rank {
		*s = other
		s.found = true
	}
}

func newBot(v *vfcnet.View, seed uint64) vfcnet.Bot {
	return &bot{view: v, random: rand.New(rand.NewPCG(seed, 2)), next: int(seed % botReaction), memory: memory{stale: true}}
}

func (b *bot) Think() {
	tick := int(b.view.Tick())
	b.noticeLosses()
	if tick < b.next {
		return
	}
	b.next += botReaction * (1 + (tick-b.next)/botReaction) // Each bot keeps its own phase, to spread the work over ticks.
	me, ok := Ships.Avatar(b.view)
	if !ok || me.State.Dead {
		Input.Hold(b.view, Controls{})
		b.memory.stale = true
		return
	}
	if b.random.IntN(8) == 0 {
		b.aimError = botAimError * (2*b.random.Float64() - 1)
	}
	b.me = me.Replica
	b.look(tick)
	Input.Hold(b.view, b.decide(tick))
}

// look finds the most urgent threat and the best target. An appeal is a bonus, in units of distance.
func (b *bot) look(tick int) {
	v := b.view
	coop := b.view.Setup().Options[Mode] == Waves
	b.threat = candidate{}
	b.goal = candidate{}
	shipAppeal, saucerAppeal := 900.0, 900.0
	if coop {
		shipAppeal, saucerAppeal = 0, 1600 // it joins its team when there is nothing to do
	}
	b.lookAtScenery(tick, coop)
	for r := range Ships.Replicas(v) {
		if r.ID != b.me.ID && !r.State.Dead && (coop || !r.State.protected(tick)) {
			b.considerGoal(r.Pos, r.Vel, shipAppeal, !coop)
		}
	}
	for r := range Saucers.Replicas(v) {
		b.considerThreat(r.Pos, r.Vel, saucerRadius, true)
		b.considerGoal(r.Pos, r.Vel, saucerAppeal, true)
	}
	for r := range Shots.Replicas(v) {
		if r.Owner == 0 || (!coop && r.Owner != b.me.Owner) {
			b.considerThreat(r.Pos, r.Vel, shotRadius, false)
		}
	}
}

func (b *bot) sight(pos, vel vfcnet.Vec, shootable bool) candidate {
	return candidate{offset: b.view.Space().Delta(b.me.Pos, pos), vel: vel.Sub(b.me.Vel), shootable: shootable}
}

// considerThreat considers an object as a threat, if it is on a collision course. Its rank is the seconds until the collision.
func (b *bot) considerThreat(pos, vel vfcnet.Vec, radius float64, shootable bool) {
	s := b.sight(pos, vel, shootable)
	speed := s.vel.Len()
	reach := radius + 2*ShipRadius
	if speed == 0 || s.offset.Dot(s.vel) >= 0 || math.Abs(s.offset.Cross(s.vel))/speed > reach {
		return
	}
	s.rank = (s.offset.Len() - reach) / speed
	if s.rank < botForesight {
		b.threat.consider(s)
	}
}

// considerGoal considers an object as a target. Its rank is its distance minus its appeal.
func (b *bot) considerGoal(pos, vel vfcnet.Vec, appeal float64, shootable bool) {
	s := b.sight(pos, vel, shootable)
	s.rank = s.offset.Len() - appeal
	b.goal.consider(s)
}

func (b *bot) decide(tick int) Controls {
	threat, goal := b.threat, b.goal
	switch {
	case threat.found && threat.shootable && math.Abs(b.turnTo(threat.offset)) < 0.7:
		return b.attack(threat, 0)
	case threat.found && !b.me.State.protected(tick+second):
		return b.dodge(threat)
	case !goal.found:
		return b.burn(vfcnet.Vec{X: botCruise}.Sub(b.me.Vel))
	}
	distance := max(1, goal.offset.Len())
	if goal.shootable && distance < botRange {
		in := b.attack(goal, b.aimError)
		in.Thrust = in.Fire && distance > botStandOff && goal.vel.Dot(goal.offset)/distance > -botCruise/2
		return in
	}
	return b.burn(goal.offset.Scale(min(botCruise, distance) / distance).Add(goal.vel))
}

func (b *bot) attack(s candidate, aimError float64) Controls {
	turn := b.turnTo(lead(s.offset, s.vel, ShotSpeed).Rotate(aimError))
	return Controls{Turn: stick(turn), Fire: math.Abs(turn) < 0.25}
}

// dodge burns sideways from the threat's path, or jumps when it is too late for that.
func (b *bot) dodge(s candidate) Controls {
	aside := s.vel.Rotate(math.Pi / 2)
	if aside.Dot(s.offset) > 0 {
		aside = aside.Scale(-1)
	}
	turn := b.turnTo(aside.Add(s.vel.Scale(0.4)))
	return Controls{Turn: stick(turn), Thrust: math.Abs(turn) < 1.2, Jump: s.rank < 0.12 && b.random.IntN(4) == 0}
}

// burn changes the ship's velocity by about that much.
func (b *bot) burn(change vfcnet.Vec) Controls {
	if change.Len() < botCruise/4 {
		return Controls{}
	}
	turn := b.turnTo(change)
	return Controls{Turn: stick(turn), Thrust: math.Abs(turn) < 0.5}
}

func (b *bot) turnTo(way vfcnet.Vec) float64 { return turnBetween(b.me.State.Angle(), way.Angle()) }

// stick returns the stick position that completes a turn by the next decision.
func stick(turn float64) int8 {
	return int8(max(-MaxTurn, min(MaxTurn, math.Round(turn*180/math.Pi/botReaction))))
}

package asteroids

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	botSurvey = 6 * botReaction // ticks between looks at all the scenery
	botSwerve = 150             // units/s by which it allows its own speed to change meanwhile
)

// scenery is a thing that keeps to its course, as of the last survey. Most of a view is scenery.
type scenery struct {
	id       vfcnet.ID
	pos, vel vfcnet.Vec
	// radius is 0 if it does no harm. It is worth going for if it is wanted, by its appeal.
	radius, appeal    float64
	wanted, shootable bool
}

// memory is the scenery that could matter before the next survey.
type memory struct {
	things []scenery
	tick   int
	stale  bool
}

// noticeLosses asks for a new survey when a remembered object is gone, because it may have left pieces.
func (b *bot) noticeLosses() {
	lose := func(id vfcnet.ID) {
		b.memory.stale = b.memory.stale || slices.ContainsFunc(b.memory.things, func(s scenery) bool { return s.id == id })
	}
	for r := range Rocks.Removed(b.view) {
		lose(r.ID)
	}
	for r := range Pickups.Removed(b.view) {
		lose(r.ID)
	}
}

func (b *bot) lookAtScenery(tick int, coop bool) {
	if b.memory.stale || tick >= b.memory.tick+botSurvey {
		b.survey(tick, coop)
	}
	seconds := float64(tick-b.memory.tick) * vfcnet.TickSeconds
	for _, s := range b.memory.things {
		pos := s.pos.Add(s.vel.Scale(seconds))
		if s.radius > 0 {
			b.considerThreat(pos, s.vel, s.radius, s.shootable)
		}
		if s.wanted {
			b.considerGoal(pos, s.vel, s.appeal, s.shootable)
		}
	}
}

// survey remembers the scenery that will pass close to the ship, and the best target among the rest.
func (b *bot) survey(tick int, coop bool) {
	const seconds = botForesight + botSurvey*vfcnet.TickSeconds
	b.memory = memory{things: b.memory.things[:0], tick: tick}
	var best scenery
	var bestRank float64
	note := func(thing scenery) {
		s := b.sight(thing.pos, thing.vel, false)
		closest := max(0, min(seconds, -s.offset.Dot(s.vel)/max(1, s.vel.Dot(s.vel))))
		if s.offset.Add(s.vel.Scale(closest)).Len() < thing.radius+botSwerve*seconds {
			b.memory.things = append(b.memory.things, thing)
		} else if rank := s.offset.Len() - thing.appeal; thing.wanted && (best.id == 0 || rank < bestRank) {
			best, bestRank = thing, rank
		}
	}
	for r := range Rocks.Replicas(b.view) {
		rock := scenery{id: r.ID, pos: r.Pos, vel: r.Vel, radius: r.State.Radius(), wanted: r.State.Hot || !coop, shootable: true}
		if r.State.Hot {
			rock.appeal = 1500
		}
		note(rock)
	}
	for r := range Pickups.Replicas(b.view) {
		note(scenery{id: r.ID, pos: r.Pos, vel: r.Vel, appeal: 850, wanted: true})
	}
	for r := range Mines.Replicas(b.view) {
		note(scenery{id: r.ID, pos: r.Pos, vel: r.Vel, radius: mineRadius})
	}
	for r := range Moons.Replicas(b.view) {
		note(scenery{id: r.ID, pos: r.Pos, vel: r.Vel, radius: MoonRadius})
	}
	for r := range Planets.Replicas(b.view) {
		note(scenery{id: r.ID, pos: r.Pos, radius: float64(r.State.Radius) + 30})
	}
	b.memory.things = append(b.memory.things, best)
}

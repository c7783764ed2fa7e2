package asteroids

import "github.com/vfc-arcade/arcade/vfcnet"

// botSwerve is by how much, in units/s, a bot allows its speed to change between surveys.
const botSwerve = 120

// scenery is a thing that keeps to its course. Most of a view is scenery.
type scenery struct {
	id vfcnet.ID
	// regard looks at it again, and reports whether it is still there.
	regard func(b *bot, id vfcnet.ID, coop bool) bool
}

// lookAtScenery looks at what it is watching. It surveys all the scenery now and
// then, and at once if something has gone, which may have left pieces.
func (b *bot) lookAtScenery(coop bool) {
	b.decisions++
	survey := b.decisions%botSurvey == 0 || len(b.watched) == 0
	for i := 0; i < len(b.watched) && !survey; i++ {
		survey = !b.watched[i].regard(b, b.watched[i].id, coop)
	}
	if !survey {
		return
	}
	b.threat, b.quarry, b.watched = sighting{}, sighting{}, b.watched[:0]
	rocks.survey(b, coop)
	pickups.survey(b, coop)
	mines.survey(b, coop)
	moons.survey(b, coop)
	planets.survey(b, coop)
}

// feature is a kind of scenery, and what a bot makes of one.
type feature[T any] struct {
	kind   *vfcnet.Kind[T]
	judge  func(b *bot, pos, vel vfcnet.Vec, state T, coop bool)
	regard func(*bot, vfcnet.ID, bool) bool
}

func newFeature[T any](kind *vfcnet.Kind[T], judge func(b *bot, pos, vel vfcnet.Vec, state T, coop bool)) feature[T] {
	return feature[T]{kind, judge, func(b *bot, id vfcnet.ID, coop bool) bool {
		r, there := kind.Replica(b.view, id)
		if there {
			judge(b, r.Pos, r.Vel, r.State, coop)
		}
		return there
	}}
}

// survey judges each of the kind, and watches those that will pass close or that are the best quarry.
func (f *feature[T]) survey(b *bot, coop bool) {
	const seconds = botForesight + botSurvey*botReaction*vfcnet.TickSeconds
	var quarry vfcnet.ID
	for r := range f.kind.Replicas(b.view) {
		before, s := b.quarry, b.sight(r.Pos, r.Vel, false)
		if f.judge(b, r.Pos, r.Vel, r.State, coop); b.quarry != before {
			quarry = r.ID
		}
		closest := max(0, min(seconds, -s.offset.Dot(s.vel)/max(1, s.vel.Dot(s.vel))))
		if s.offset.Add(s.vel.Scale(closest)).Len() < largestPlanet+botSwerve*seconds {
			b.watched = append(b.watched, scenery{r.ID, f.regard})
		}
	}
	if quarry != 0 {
		b.watched = append(b.watched, scenery{quarry, f.regard})
	}
}

var (
	rocks = newFeature(Rocks, func(b *bot, pos, vel vfcnet.Vec, r Rock, coop bool) {
		b.fear(pos, vel, r.Radius(), true)
		if r.Hot {
			b.want(pos, vel, 1500, true)
		} else if !coop {
			b.want(pos, vel, 0, true)
		}
	})
	pickups = newFeature(Pickups, func(b *bot, pos, vel vfcnet.Vec, _ Pickup, _ bool) { b.want(pos, vel, 850, false) })
	mines   = newFeature(Mines, func(b *bot, pos, vel vfcnet.Vec, _ Satellite, _ bool) { b.fear(pos, vel, MineRadius, false) })
	moons   = newFeature(Moons, func(b *bot, pos, vel vfcnet.Vec, _ Satellite, _ bool) { b.fear(pos, vel, MoonRadius, false) })
	planets = newFeature(Planets, func(b *bot, pos, vel vfcnet.Vec, p Planet, _ bool) { b.fear(pos, vel, float64(p.Radius)+30, false) })
)

package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// scanGap is the time between a unit's looks for an enemy, in ticks.
const scanGap = 16

// weapon is the state of whatever can fire.
type weapon struct {
	victim vfcnet.ID
	loaded int // the tick at which it can fire again
	aim    Aim
}

// target is a unit or a building that can be hit.
type target struct {
	id     vfcnet.ID
	body   *vfcnet.Body
	kind   Type
	health *int
}

func unitTarget(u *unit) target {
	return target{id: u.ID, body: &u.Body, kind: u.State.Type, health: &u.State.Health}
}

func buildingTarget(b *building) target {
	return target{id: b.ID, body: &b.Body, kind: b.State.Type, health: &b.State.Health}
}

func (r *rules) target(id vfcnet.ID) (target, bool) {
	if u := Units.Get(r.World, id); u != nil {
		return unitTarget(u), true
	}
	if b := Buildings.Get(r.World, id); b != nil && b.State.Done != 0 {
		return buildingTarget(b), true
	}
	return target{}, false
}

func (r *rules) hostile(seat vfcnet.Seat, t target) bool {
	return r.sides[t.body.Owner].Team != r.sides[seat].Team
}

// nearest returns the point of a target that is nearest to a place.
func (t target) nearest(to vfcnet.Vec) vfcnet.Vec {
	if t.kind.IsBuilding() {
		return PlotOf(t.kind, t.body.Pos).Nearest(to)
	}
	return t.body.Pos
}

// scan returns the best enemy within range, or 0. It prefers enemies that can shoot, and then those that it counters
// and those that are near.
func (r *rules) scan(from *vfcnet.Body, kind Type, within float64) (best vfcnet.ID) {
	if !r.fog.EnemyNear(from.Pos, r.sides[from.Owner].Team) {
		return 0
	}
	least := math.Inf(1)
	consider := func(t target) {
		rank := t.nearest(from.Pos).Sub(from.Pos).Len()
		if rank > within || !r.hostile(from.Owner, t) || !r.Sees(from.Owner, t.body) {
			return
		}
		switch stats := kind.Stats(); {
		case t.kind.Stats().damage == 0:
			rank += 20
		case t.kind == Worker:
			rank += 4
		case t.kind == stats.Counters && rank <= stats.Range:
			rank -= 4
		}
		if rank < least && r.nav().canHit(from.Pos, kind, t) {
			best, least = t.id, rank
		}
	}
	r.crowd.Near(from.Pos, within, func(entries []spatial.Entry[*unit]) {
		for _, e := range entries {
			if u := e.Value; u.Owner != from.Owner {
				consider(unitTarget(u))
			}
		}
	})
	for b := range Buildings.All(r.World) {
		if b.Owner != from.Owner && b.State.Done != 0 {
			consider(buildingTarget(b))
		}
	}
	return best
}

// autoAttack makes a unit fight the enemies that it meets, and reports whether it is fighting.
func (r *rules) autoAttack(u *unit) bool {
	if s := &u.State; (r.Tick()+int(u.ID))%scanGap == 0 {
		if found := r.scan(&u.Body, s.Type, s.Type.Stats().sight-1); found != s.victim {
			s.victim = found
			s.movement = movement{}
		}
	}
	return r.pursue(u)
}

// pursue moves a unit into range of its victim and fires. It reports whether the unit still has a victim.
func (r *rules) pursue(u *unit) bool {
	s := &u.State
	if s.victim == 0 {
		return false
	}
	t, ok := r.target(s.victim)
	if !ok || !r.Sees(u.Owner, t.body) {
		s.victim = r.scan(&u.Body, s.Type, s.Type.Stats().sight-1)
		return s.victim != 0 && (len(s.orders) == 0 || s.orders[0].verb != Attack)
	}
	s.Aim = r.fire(&u.Body, s.Type, &s.weapon, t)
	if s.Aim != (Aim{}) {
		return true
	}
	to, goal, ok := r.nav().firingPlace(u.Pos, s.Type, t)
	if !ok {
		s.victim = 0
		if len(s.orders) > 0 && s.orders[0].verb == Attack {
			r.reportNoPath(u)
		}
		return false
	}
	r.mover().walk(u, to, goal)
	return true
}

// fire shoots if it is loaded, and returns its aim: zero if the target is out of range.
func (r *rules) fire(from *vfcnet.Body, kind Type, w *weapon, t target) Aim {
	way := t.nearest(from.Pos).Sub(from.Pos)
	if way.Len() > kind.Stats().Range {
		return Aim{}
	}
	if r.Tick() >= w.loaded {
		w.loaded = r.Tick() + kind.Stats().Reload
		w.aim = aimAlong(way)
		before := *t.health
		*t.health -= kind.damageTo(t.kind)
		if before > 0 && *t.health <= 0 {
			r.sides[from.Owner].Score += t.kind.Stats().Cost
		}
	}
	return w.aim
}

func (r *rules) stepTurret(b *building) {
	s := &b.State
	if (r.Tick()+int(b.ID))%scanGap == 0 {
		s.victim = r.scan(&b.Body, s.Type, s.Type.Stats().Range)
	}
	s.Aim = Aim{}
	if t, ok := r.target(s.victim); ok {
		s.Aim = r.fire(&b.Body, s.Type, &s.weapon, t)
	}
}

// removeDead removes what has been destroyed. It runs after everything has fired, so that the order of firing favours
// nobody.
func (r *rules) removeDead() {
	for u := range Units.All(r.World) {
		if u.State.Health <= 0 {
			u.Remove()
			r.sides[u.Owner].treasury.Units--
		}
	}
	for b := range Buildings.All(r.World) {
		if b.State.Health <= 0 {
			r.demolish(b)
		}
	}
}

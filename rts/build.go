package rts

import (
	"cmp"
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// oreClearance is the least distance, in tiles, from a headquarters' edge to where a crystal is or was.
const oreClearance = 3

// siteFault says why the land does not suit a building, apart from other buildings.
func siteFault(land *terrain.Map, t Type, plot terrain.Plot) Reason {
	for tile := range plot.Tiles {
		if land.Rock(tile) {
			return Obstructed
		}
	}
	for _, c := range land.Crystals {
		if d := plot.Distance(c.Centre()); d < 1 || (t == Headquarters && d < oreClearance) {
			return TooNearOre
		}
	}
	return Allowed
}

// plan pays for a building, and sends the nearest worker to begin it. It checks only against buildings that the
// player can see, so that a refusal reveals nothing in the fog of war.
func (r *rules) plan(s *side, o *Order, workers []*unit) Reason {
	stats := o.Type.Stats()
	plot := PlotOf(o.Type, o.To.Vec())
	if !o.Type.IsBuilding() {
		return NotYours
	}
	required := stats.maker == None
	for b := range Buildings.All(r.World) {
		required = required || (b.Owner == s.Seat && b.State.Type == stats.maker && b.State.Finished(r.Tick()))
		known := b.Owner == s.Seat || (!b.Private && r.Sees(s.Seat, &b.Body))
		if known && PlotOf(b.State.Type, b.Pos).Overlaps(plot) {
			return Obstructed
		}
	}
	switch fault := siteFault(r.ground.Map, o.Type, plot); {
	case !required:
		return NeedsBarracks
	case fault != Allowed:
		return fault
	case s.treasury.Ore < stats.Cost:
		return TooPoor
	}
	s.treasury.Ore -= stats.Cost
	body := vfcnet.Body{Pos: plot.Centre(), Owner: s.Seat, Private: true}
	b := Buildings.Spawn(r.World, body, Building{Type: o.Type, Health: stats.Health / 10})
	cutOff := func(u *unit) bool { return !r.nav().canReach(u.Pos, plot) }
	if able := slices.DeleteFunc(slices.Clone(workers), cutOff); len(able) > 0 {
		workers = able
	}
	worker := slices.MinFunc(workers, func(a, b *unit) int { return cmp.Compare(plot.Distance(a.Pos), plot.Distance(b.Pos)) })
	var resume []order
	if orders := worker.State.orders; len(orders) > 0 && orders[len(orders)-1].verb == Gather {
		resume = append(resume, orders[len(orders)-1])
		worker.State.orders = orders[:len(orders)-1]
	}
	give(worker, order{verb: Build, to: b.Pos, target: b.ID}, o.Queued)
	worker.State.orders = append(worker.State.orders, resume...) // it goes back to its crystal afterwards
	return Allowed
}

// construct walks a worker to a plan, and keeps it there until the building is done.
func (r *rules) construct(u *unit, o *order) {
	b := Buildings.Get(r.World, o.target)
	if b == nil || b.State.Finished(r.Tick()) {
		finish(u)
		return
	}
	plot := PlotOf(b.State.Type, b.Pos)
	switch r.mover().approach(u, plot, workReach) {
	case underWay:
		return
	case noPath:
		finish(u)
		if b.State.Done == 0 {
			r.abandon(b)
		}
		return
	}
	u.State.Aim = aimAlong(b.Pos.Sub(u.Pos))
	if b.State.Done != 0 {
		return
	}
	for tile := range plot.Tiles {
		if !r.ground.Free(tile) {
			r.abandon(b)
			return
		}
	}
	r.beginConstruction(b, r.Tick()+b.State.Type.Stats().Time)
}

// abandon refunds a plan that cannot be begun, and tells its owner.
func (r *rules) abandon(b *building) {
	Refusals.Tell(r.World, b.Owner, Refusal{Obstructed})
	r.cancelBuilding(b)
}

// found starts the construction of a planned building. It moves aside the units that stand there or would be shut in.
func (r *rules) beginConstruction(b *building, done int) {
	b.Private = false
	b.State.Done = done
	r.ground.Occupy(PlotOf(b.State.Type, b.Pos), true)
	if s := r.sides[b.Owner]; b.State.Type == Headquarters {
		s.homes = append(s.homes, b)
	}
	for u := range Units.All(r.World) {
		u.State.replan = 0
		r.makeWay(u, b)
	}
}

func (r *rules) stepBuilding(b *building) {
	s := &b.State
	stats := b.State.Type.Stats()
	switch left := s.Done - r.Tick(); {
	case s.Done == 0:
		if r.Tick()%second == 0 && !r.hasBuilder(b) {
			r.cancelBuilding(b)
		}
	case left > 0:
		// It gains the other nine tenths of its health as it goes up.
		if step := stats.Time / 10; left%step == 0 && left < stats.Time {
			s.Health += stats.Health / 10
		}
	case s.Type == Turret:
		r.stepTurret(b)
	default:
		r.stepSchedule(b)
	}
}

// hasBuilder reports whether a worker is on its way to a plan.
func (r *rules) hasBuilder(b *building) bool {
	for u := range Units.All(r.World) {
		if slices.ContainsFunc(u.State.orders, func(o order) bool { return o.verb == Build && o.target == b.ID }) {
			return true
		}
	}
	return false
}

// cancelBuilding cancels an unfinished building. It refunds the whole cost of a plan, and half once construction has begun.
func (r *rules) cancelBuilding(b *building) {
	refund := b.State.Type.Stats().Cost
	if b.State.Done != 0 {
		refund /= 2
	}
	r.sides[b.Owner].treasury.Ore += refund
	r.demolish(b)
}

func (r *rules) demolish(b *building) {
	b.Remove()
	s := r.sides[b.Owner]
	s.homes = slices.DeleteFunc(s.homes, (*building).Removed)
	if b.State.Done != 0 {
		r.ground.Occupy(PlotOf(b.State.Type, b.Pos), false)
	}
	if schedule := b.State.schedule; schedule != nil {
		for s.unqueue(&schedule.State) {
			continue
		}
		schedule.Remove()
	}
}

// PlotOf returns the tiles that a type of building covers when it is put at a place.
func PlotOf(t Type, at vfcnet.Vec) terrain.Plot { return terrain.PlotAt(at, max(1, t.Stats().Side)) }

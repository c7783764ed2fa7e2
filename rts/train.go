package rts

import (
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Waiting returns how many units are in the queue.
func (s Schedule) Waiting() int {
	if n := slices.Index(s.Queue[:], None); n >= 0 {
		return n
	}
	return QueueLength
}

// orderBuildings carries out an order to buildings.
func (r *rules) orderBuildings(s *side, o *Order, buildings []*building) Reason {
	var best *Schedule
	for _, b := range buildings {
		if o.Verb == Cancel && !b.State.Finished(r.Tick()) {
			r.cancelBuilding(b)
			return Allowed
		}
		if b.State.schedule == nil {
			continue
		}
		switch schedule := &b.State.schedule.State; {
		case o.Verb == Rally:
			best = schedule
			schedule.Rally = o.To
		case o.Verb == Cancel && (best == nil || schedule.Waiting() > best.Waiting()):
			best = schedule
		case o.Verb == Train && slices.Contains(b.State.Type.Trains(), o.Type) && (best == nil || schedule.Waiting() < best.Waiting()):
			best = schedule
		}
	}
	switch {
	case best == nil:
		return NotYours
	case o.Verb == Cancel:
		s.unqueue(best)
	case o.Verb == Train:
		return s.enqueue(best, o.Type, r.Tick())
	}
	return Allowed
}

func (r *rules) stepSchedule(b *building) {
	if b.State.schedule == nil {
		b.State.schedule = Schedules.Spawn(r.World, vfcnet.Body{Owner: b.Owner, Private: true}, Schedule{Building: b.ID})
	}
	if s := &b.State.schedule.State; s.Queue[0] != None && r.Tick() >= s.Ready {
		r.spawnTrained(b, s.Queue[0], s.Rally)
		s.Queue[copy(s.Queue[:], s.Queue[1:])] = None
		s.Ready = r.Tick() + s.Queue[0].Stats().Time
	}
}

// rallyReach is in tiles. If a rally point is within it of a crystal, new workers gather from the nearest one.
const rallyReach = 2

// spawnTrained spawns a trained unit beside its building, on the side that leads to where it is going.
func (r *rules) spawnTrained(b *building, t Type, rally Point) {
	next := r.firstOrder(b, t, rally)
	aimless := rally == (Point{}) && next.verb != Gather
	var goals []terrain.Plot
	if !aimless {
		goals = append(goals, tilePlot(next.to))
	}
	door := r.nav().exit(PlotOf(b.State.Type, b.Pos), b.Pos.Add(capped(next.to.Sub(b.Pos), 2)), goals...)
	if next.verb == AttackMove {
		places := r.ground.Room(r.nav().destination(next.to), 16)
		if aimless && r.nav().regionAt(places[0].Centre()) != r.nav().regionAt(door) {
			places = r.ground.Room(door, 16)
		}
		next.to = places[r.Rand().IntN(len(places))].Centre()
	}
	give(r.spawn(b.Owner, t, door), next, false)
}

// firstOrder returns what a new unit does. With no rally point a worker goes to
// the nearest crystals, and any other stands in front.
func (r *rules) firstOrder(b *building, t Type, rally Point) order {
	next := order{verb: AttackMove, to: rally.Vec()}
	near := next.to
	reach := float64(rallyReach)
	if rally == (Point{}) {
		next.to = b.Pos.Add(capped(r.Space().Size.Scale(0.5).Sub(b.Pos), 4))
		near, reach = b.Pos, fieldReach
	}
	if t != Worker {
		return next
	}
	if was, ok := r.spentCrystal(near, reach); ok {
		next = order{verb: Gather, to: was}
	}
	for c := range Crystals.All(r.World) {
		if d := c.Pos.Sub(near).Len(); d < reach {
			next, reach = order{verb: Gather, to: c.Pos}, d
		}
	}
	return next
}

func (r *rules) spawn(owner vfcnet.Seat, t Type, at vfcnet.Vec) *unit {
	return Units.Spawn(r.World, vfcnet.Body{Pos: at, Owner: owner}, Unit{Type: t, Health: t.Stats().Health})
}

package rts

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Verb is what an order asks for.
type Verb uint8

// The verbs. Those from Train on are for buildings.
const (
	Stop       Verb = iota
	Move            // to To
	AttackMove      // to To, fighting whatever is met
	Attack          // Target
	Gather          // the crystal at To
	Build           // a Type at To, by the nearest of the workers
	Train           // a Type, in the building with the shortest queue
	Cancel          // the last unit in the queue, or an unfinished building
	Rally           // to To
)

// Order is one command to some of a player's units or buildings.
type Order struct {
	Verb Verb
	// Queued adds the order after their current orders. Otherwise it replaces them.
	Queued bool
	Type   Type
	To     Point
	Target vfcnet.ID
	// IDs lists the units or buildings that get the order, up to the first 0. [Command] fills them in.
	IDs [MaxUnits]vfcnet.ID
}

// Command sends an order to those units or buildings.
func Command(v *vfcnet.View, o Order, ids ...vfcnet.ID) {
	for some := range slices.Chunk(ids, MaxUnits) {
		clear(o.IDs[copy(o.IDs[:], some):])
		Input.Send(v, o)
	}
}

// order is one unit's share of an Order.
type order struct {
	verb      Verb
	to        vfcnet.Vec
	target    vfcnet.ID
	formation *formation `save:"march"` // nil if the unit goes alone
}

// applyOrder validates an order from an untrusted client, and carries it out.
func (r *rules) applyOrder(s *side, o *Order) Reason {
	s.quietUntil = 0
	var units []*unit
	var buildings []*building
	for i, id := range o.IDs {
		if id == 0 || slices.Contains(o.IDs[:i], id) {
			break
		}
		if u := Units.Get(r.World, id); u != nil && u.Owner == s.Seat {
			units = append(units, u)
		} else if b := Buildings.Get(r.World, id); b != nil && b.Owner == s.Seat {
			buildings = append(buildings, b)
		}
	}
	limit := float64(r.ground.Side) - 0.5
	o.To = Point{max(0.5, min(limit, o.To.X)), max(0.5, min(limit, o.To.Y))}
	if o.Verb == Gather || o.Verb == Build {
		units = slices.DeleteFunc(units, func(u *unit) bool { return u.State.Type != Worker })
	}
	switch {
	case o.Verb >= Train && len(buildings) > 0:
		return r.orderBuildings(s, o, buildings)
	case o.Verb < Train && len(units) > 0:
		return r.orderUnits(s, o, units)
	}
	return NotYours
}

// orderUnits carries out an order to units.
func (r *rules) orderUnits(s *side, o *Order, units []*unit) Reason {
	if o.Queued && o.Verb != Stop && r.refusesWhenFull() && slices.ContainsFunc(units, full) {
		return QueueFull
	}
	switch o.Verb {
	case Build:
		return r.plan(s, o, units)
	case Attack:
		if t, ok := r.target(o.Target); !ok || !r.hostile(s.Seat, t) || !r.Sees(s.Seat, t.body) {
			return NoTarget
		}
	}
	if o.Queued && !r.queuesBehindGathering() {
		for _, u := range units {
			dropLaterGathering(u)
		}
	}
	if o.Verb == Move || o.Verb == AttackMove {
		r.mover().formUp(o, units)
		return Allowed
	}
	for _, u := range units {
		give(u, order{verb: o.Verb, to: o.To.Vec(), target: o.Target}, o.Queued)
	}
	return Allowed
}

// maxQueuedOrders bounds one unit's list of orders.
const maxQueuedOrders = 32

// full reports whether a unit has no room for another order. A Gather at the end does not count, because the next
// order replaces it.
func full(u *unit) bool {
	orders := u.State.orders
	return len(orders) >= maxQueuedOrders && orders[maxQueuedOrders-1].verb != Gather
}

// dropLaterGathering takes away a Gather that waits at the end of a unit's list,
// so that the next order to be queued follows the jobs before it.
func dropLaterGathering(u *unit) {
	if last := len(u.State.orders) - 1; last > 0 && u.State.orders[last].verb == Gather {
		u.State.orders = u.State.orders[:last]
	}
}

// give adds an order to a unit's list, or replaces the list.
func give(u *unit, o order, queued bool) {
	s := &u.State
	// Gathering never ends by itself, so an order that is queued behind it starts at once.
	if !queued || o.verb == Stop || (len(s.orders) == 1 && s.orders[0].verb == Gather) {
		s.orders = s.orders[:0]
		s.movement = movement{}
		s.victim = 0
	}
	if o.verb != Stop && len(s.orders) < maxQueuedOrders {
		s.orders = append(s.orders, o)
	}
}

// finish ends a unit's current order.
func finish(u *unit) {
	u.State.orders = slices.Delete(u.State.orders, 0, 1)
	u.State.movement = movement{}
}

func (r *rules) stepUnit(u *unit) {
	s := &u.State
	s.Aim = Aim{}
	if len(s.orders) == 0 {
		if s.Type != Worker {
			r.autoAttack(u)
		}
		return
	}
	switch o := &s.orders[0]; o.verb {
	case Attack:
		s.victim = o.target
		if !r.pursue(u) {
			finish(u)
		}
	case Gather:
		r.gather(u, o)
	case Build:
		r.construct(u, o)
	default:
		if o.verb != Move && r.autoAttack(u) {
			return
		}
		result := r.mover().stepMove(u, o)
		if result == noPath {
			r.reportNoPath(u)
		}
		if result != underWay {
			finish(u)
		}
	}
}

// noPathGap is the shortest time between two "no path" notices, unless the player gives a new order. Without it, each
// unit of an army would send its own.
const noPathGap = 10 * second

// reportNoPath tells a unit's owner that it has given up an order because there is no path.
func (r *rules) reportNoPath(u *unit) {
	if s := r.sides[u.Owner]; r.Tick() >= s.quietUntil {
		s.quietUntil = r.Tick() + noPathGap
		Refusals.Tell(r.World, u.Owner, Refusal{Obstructed})
	}
}

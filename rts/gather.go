package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	load       = 10 // ore that a worker carries
	mineTime   = 3 * second
	workReach  = 0.6 // tiles
	fieldReach = 9   // tiles within which a worker takes another crystal by itself
)

// gather mines ore and carries it home, again and again. Only one worker can mine a crystal at a time, so a field can
// use about two workers for each crystal.
func (r *rules) gather(u *unit, o *order) {
	s := &u.State
	if s.Laden {
		r.carryHome(u)
		return
	}
	c := Crystals.Get(r.World, o.target)
	if c == nil {
		// The worker walks into sight of the place first, so that its owner learns nothing through the fog.
		if r.mover().approach(u, tilePlot(o.to), s.Type.Stats().sight-1) != underWay {
			r.changeCrystal(u, o)
		}
		return
	}
	switch r.mover().approach(u, tilePlot(c.Pos), workReach) {
	case underWay:
		return
	case noPath:
		r.changeCrystal(u, o)
		return
	}
	switch {
	case s.working != 0 && r.Tick() >= s.working:
		s.working = 0
		s.Laden = true
		r.mine(c)
	case s.working != 0:
		s.Aim = aimAlong(c.Pos.Sub(u.Pos))
	case r.Tick() >= c.State.busy:
		s.working = r.Tick() + mineTime
		c.State.busy = r.Tick() + mineTime
	case (r.Tick()+int(u.ID))%second == 0:
		r.chooseCrystal(u, o)
	}
}

func (r *rules) carryHome(u *unit) {
	home := r.nearestHome(u)
	if home == nil {
		return
	}
	switch r.mover().approach(u, PlotOf(Headquarters, home.Pos), workReach) {
	case inReach:
		u.State.Laden = false
		r.sides[u.Owner].treasury.Ore += load
	case noPath:
		r.reportNoPath(u)
		finish(u)
	}
}

// changeCrystal gives a worker another crystal, or ends its order if there is none that it can reach.
func (r *rules) changeCrystal(u *unit, o *order) {
	if r.chooseCrystal(u, o) {
		return
	}
	if !r.nav().canReach(u.Pos, tilePlot(o.to)) {
		r.reportNoPath(u)
	}
	finish(u)
}

// chooseCrystal picks a crystal near an order's place, or else anywhere in the same field.
func (r *rules) chooseCrystal(u *unit, o *order) bool {
	if r.chooseCrystalNear(u, o, o.to) {
		return true
	}
	site, ok := r.nav().fieldAt(o.to)
	return ok && r.chooseCrystalNear(u, o, site)
}

// chooseCrystalNear picks the crystal with the fewest workers, among those near a place that the worker can reach.
func (r *rules) chooseCrystalNear(u *unit, o *order, place vfcnet.Vec) bool {
	workers := map[vfcnet.ID]float64{}
	for other := range Units.All(r.World) {
		if orders := other.State.orders; len(orders) > 0 && other != u {
			workers[orders[0].target]++
		}
	}
	least := math.Inf(1)
	for c := range Crystals.All(r.World) {
		d := c.Pos.Sub(place).Len()
		if cost := d + 2*fieldReach*workers[c.ID]; d < fieldReach && cost < least && r.nav().canReach(u.Pos, tilePlot(c.Pos)) {
			o.target = c.ID
			o.to = c.Pos
			least = cost
		}
	}
	return !math.IsInf(least, 1)
}

// spentCrystal returns where a crystal was, within reach of a place, if its field has others left.
func (r *rules) spentCrystal(place vfcnet.Vec, reach float64) (vfcnet.Vec, bool) {
	site, ok := r.nav().fieldAt(place)
	withinReach := func(t terrain.Tile) (vfcnet.Vec, bool) { return t.Centre(), t.Centre().Sub(place).Len() < reach }
	for c := range Crystals.All(r.World) {
		if ok && c.Pos.Sub(site).Len() < fieldReach {
			return nearest(r.ground.Crystals, place, withinReach)
		}
	}
	return vfcnet.Vec{}, false
}

// mine takes one load from a crystal, and removes the crystal when it is empty.
func (r *rules) mine(c *crystal) {
	c.State.ore -= load
	c.State.Tenths = (10*c.State.ore + crystalOre - 1) / crystalOre
	if c.State.ore <= 0 {
		c.Remove()
		r.ground.Occupy(terrain.PlotAt(c.Pos, 1), false)
	}
}

// nearestHome returns a worker's nearest finished headquarters, preferring those that it can reach.
func (r *rules) nearestHome(u *unit) (home *building) {
	least := math.Inf(1)
	for _, b := range r.sides[u.Owner].homes {
		d := b.Pos.Sub(u.Pos).Len()
		if !r.nav().canReach(u.Pos, PlotOf(Headquarters, b.Pos)) {
			d += 2 * float64(r.ground.Side) // farther than any other
		}
		if d < least && b.State.Finished(r.Tick()) {
			home, least = b, d
		}
	}
	return home
}

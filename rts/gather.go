package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	load       = 10 // ore that a worker carries
	cutTime    = 3 * second
	workReach  = 0.6 // tiles
	fieldReach = 9   // tiles within which a worker takes another crystal by itself
)

// gather cuts ore and carries it home, over and over. Only one worker can cut a
// crystal at a time, so about two to each is all that a field can use.
func (r *rules) gather(u *unit, o *order) {
	s := &u.State
	if s.Laden {
		if home := r.nearestHome(u); home != nil && r.approach(u, PlotOf(Headquarters, home.Pos), workReach) {
			s.Laden = false
			r.sides[u.Owner].treasury.Ore += load
		}
		return
	}
	c := Crystals.Get(r.World, o.target)
	if c == nil {
		// What it finds there tells its owner nothing until it is in sight of the place.
		if r.approach(u, terrain.PlotAt(o.to, 1), s.Type.Stats().sight-1) && !r.chooseCrystal(o) {
			finish(u)
		}
		return
	}
	if !r.approach(u, terrain.PlotAt(c.Pos, 1), workReach) {
		return
	}
	switch {
	case s.working != 0 && r.Tick() >= s.working:
		s.working, s.Laden = 0, true
		r.cut(c)
	case s.working != 0:
		s.Aim = aimAlong(c.Pos.Sub(u.Pos))
	case r.Tick() >= c.State.busy:
		s.working, c.State.busy = r.Tick()+cutTime, r.Tick()+cutTime
	case (r.Tick()+int(u.ID))%second == 0:
		r.chooseCrystal(o)
	}
}

// chooseCrystal picks the crystal near an order's place that has the fewest workers.
func (r *rules) chooseCrystal(o *order) bool {
	workers := map[vfcnet.ID]float64{}
	for u := range Units.All(r.World) {
		if orders := u.State.orders; len(orders) > 0 && &orders[0] != o {
			workers[orders[0].target]++
		}
	}
	from, least := o.to, math.Inf(1)
	for c := range Crystals.All(r.World) {
		if d := c.Pos.Sub(from).Len(); d < fieldReach && d+2*fieldReach*workers[c.ID] < least {
			o.target, o.to, least = c.ID, c.Pos, d+2*fieldReach*workers[c.ID]
		}
	}
	return !math.IsInf(least, 1)
}

func (r *rules) cut(c *crystal) {
	c.State.ore -= load
	if c.State.Tenths = (10*c.State.ore + crystalOre - 1) / crystalOre; c.State.ore <= 0 {
		c.Remove()
		r.ground.Occupy(terrain.PlotAt(c.Pos, 1), false)
	}
}

func (r *rules) nearestHome(u *unit) (home *building) {
	least := math.Inf(1)
	for _, b := range r.sides[u.Owner].homes {
		if d := b.Pos.Sub(u.Pos).Len(); d < least && b.State.Finished(r.Tick()) {
			home, least = b, d
		}
	}
	return home
}

package rts

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// runEconomy spends ore in order of need. If it cannot afford something yet, it saves for that and buys nothing less
// urgent.
func (b *bot) runEconomy() {
	fields := b.fields()
	b.assignWorkers(fields)
	working := max(1, len(fields))
	if len(b.workers) < b.miners*working {
		b.train(Headquarters, Worker)
	}
	if next := b.nextBuilding(fields); next != None && len(b.workers) > 0 {
		if b.CanAfford(next) == Allowed {
			b.build(next, fields)
		} else if b.CanAfford(next) == TooPoor && !b.threatened {
			return
		}
	}
	for _, maker := range [...]Type{Factory, Barracks} {
		if t := b.chooseUnit(maker); !b.train(maker, t) {
			return
		}
	}
}

// oreAt returns the tenths of a crystal that it believes to be left round a site.
func (b *bot) oreAt(site vfcnet.Vec) (tenths int) {
	for i, t := range b.Map.Crystals {
		if t.Centre().Sub(site).Len() < fieldReach {
			tenths += b.Ore[i]
		}
	}
	return tenths
}

// fields returns where it has a headquarters and ore.
func (b *bot) fields() (fields []vfcnet.Vec) {
	for _, home := range b.owned[Headquarters] {
		if b.oreAt(home.Pos) > 0 {
			fields = append(fields, home.Pos)
		}
	}
	return fields
}

// assignWorkers sends idle workers, and those in a crowded field, to the field that has the fewest.
func (b *bot) assignWorkers(fields []vfcnet.Vec) {
	if len(fields) == 0 {
		return
	}
	at := func(field vfcnet.Vec) []vfcnet.Replica[Unit] {
		return slices.DeleteFunc(slices.Clone(b.workers), func(w vfcnet.Replica[Unit]) bool { return w.Pos.Sub(field).Len() > fieldReach })
	}
	emptiest := slices.MinFunc(fields, func(x, y vfcnet.Vec) int { return len(at(x)) - len(at(y)) })
	var spare []vfcnet.ID
	for _, w := range b.workers {
		if b.idle[w.ID] == 0 || w.Vel != (vfcnet.Vec{}) || w.State.Aim != (Aim{}) {
			b.idle[w.ID] = b.now()
		} else if b.now() > b.idle[w.ID]+12*second {
			spare = append(spare, w.ID)
			b.idle[w.ID] = b.now()
		}
	}
	for _, field := range fields {
		if miners := at(field); len(miners) > b.miners+1 && field != emptiest {
			spare = append(spare, miners[len(miners)-1].ID)
		}
	}
	for i, t := range b.Map.Crystals {
		if b.Ore[i] > 0 && t.Centre().Sub(emptiest).Len() < fieldReach {
			Command(b.view, Order{Verb: Gather, To: At(t.Centre())}, spare...)
			return
		}
	}
}

func (b *bot) nextBuilding(fields []vfcnet.Vec) Type {
	rich := 0
	for _, field := range fields {
		if b.oreAt(field) > 15 {
			rich++
		}
	}
	_, room := b.freeSite()
	working := max(1, len(fields))
	canExpand := rich < b.bases && len(b.workers) >= b.miners*rich && len(b.fighters) >= 5*rich*rich
	switch owned := func(t Type) int { return len(b.owned[t]) }; {
	case owned(Barracks) == 0:
		return Barracks
	case room && (rich == 0 || canExpand):
		return Headquarters
	case len(b.fighters) < 4:
		return None
	case owned(Turret) < b.turrets*working:
		return Turret
	case owned(Factory) < b.factories*working:
		return Factory
	case owned(Barracks) < b.barracks*working:
		return Barracks
	}
	return None
}

// freeSite returns the nearest field that nobody is known to hold.
func (b *bot) freeSite() (vfcnet.Vec, bool) {
	return nearest(b.Map.Sites, b.owned[Headquarters][0].Pos, func(site vfcnet.Vec) (vfcnet.Vec, bool) {
		return site, b.oreAt(site) > 15 &&
			!slices.ContainsFunc(b.Buildings, func(other vfcnet.Replica[Building]) bool { return other.Pos.Sub(site).Len() < fieldReach })
	})
}

// build puts a headquarters on a free field, and anything else in front of one, with room to pass.
func (b *bot) build(t Type, fields []vfcnet.Vec) {
	at, ok := b.freeSite()
	if t != Headquarters {
		base := b.owned[Headquarters][0].Pos
		if t == Turret && len(fields) > 0 {
			base = fields[len(fields)-1]
		}
		front := b.view.Space().Size.Scale(0.5).Sub(base).Angle()
		ok = false
		for try := 0.0; try < 40 && !ok; try++ {
			at = base.Add(deadreckon.Polar(4.5+b.random.Float64()*(2+try/4), front+(b.random.Float64()-0.5)*math.Pi*1.2))
			ok = b.hasRoom(t, at)
		}
	}
	if ok {
		Command(b.view, Order{Verb: Build, Type: t, To: At(at)}, b.workers[b.random.IntN(len(b.workers))].ID)
		b.Treasury.Ore -= t.Stats().Cost
	}
}

// hasRoom reports whether a building fits at a place with one free tile all around it.
func (b *bot) hasRoom(t Type, at vfcnet.Vec) bool {
	yard := widened(PlotOf(t, at), 1)
	return siteFault(b.Map, t, yard) == Allowed && !b.occupied(yard)
}

// chooseUnit picks a type of unit at random. A strong bot prefers what counters the enemies that it has seen.
func (b *bot) chooseUnit(maker Type) Type {
	choices := maker.Trains()
	weights := [2]float64{200, 200}
	for i, t := range choices {
		if b.counters {
			weights[i] += b.met[t.Stats().Counters]
		}
	}
	if b.random.Float64()*(weights[0]+weights[1]) < weights[0] {
		return choices[0]
	}
	return choices[1]
}

// train queues a unit in each building of a type that is idle or nearly so. It returns false if the bot should save
// its ore for that unit.
func (b *bot) train(maker, t Type) bool {
	for s := range Schedules.Replicas(b.view) {
		waiting := s.State.Waiting()
		if waiting > 1 || (waiting == 1 && s.State.Ready > b.now()+b.pause) || !slices.Contains(ids(b.owned[maker]), s.State.Building) {
			continue
		}
		if b.CanAfford(t) != Allowed {
			return len(b.fighters) < 4
		}
		Command(b.view, Order{Verb: Train, Type: t}, s.State.Building)
		b.Treasury.Ore -= t.Stats().Cost
		b.Treasury.Units++
	}
	return true
}

package rts

import (
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// strength is how well the computer plays. It gets no extra ore and no extra sight.
type strength struct {
	pause  int // ticks between decisions
	miners int // workers for each field in use
	bases  int // fields that it works at once
	// Training buildings and turrets, for each field in use.
	barracks, factories, turrets int
	army                         int  // fighters that it gathers before it attacks
	opens                        int  // the tick before which it never attacks
	counters                     bool // it trains what counters the enemies that it has seen
}

var strengths = map[string]strength{
	"easy":   {pause: 3 * second, miners: 7, bases: 1, barracks: 1, factories: 1, turrets: 1, army: 12, opens: 330 * second},
	"normal": {pause: 2 * second, miners: 8, bases: 2, barracks: 1, factories: 1, turrets: 1, army: 24, opens: 330 * second},
	"hard":   {pause: second, miners: 12, bases: 3, barracks: 3, factories: 1, turrets: 1, army: 45, opens: 330 * second, counters: true},
}

// bot is the computer player. It sees what a person would, through the same fog.
type bot struct {
	strength
	*Intel
	random *rand.Rand
	next   int // the tick of its next decision

	// What the bot knows at this decision.
	workers, fighters []vfcnet.Replica[Unit]
	enemies           []vfcnet.Replica[Unit]
	owned             [types][]vfcnet.Replica[Building]
	met               [types]float64 // the cost of the enemies seen recently

	idle map[vfcnet.ID]int // the tick since which each worker has been idle
	campaign
}

func newBot(v *vfcnet.View, seed uint64) vfcnet.Bot {
	return strengths[v.Setup().Options["strength"]].newBot(v, seed)
}

func (s strength) newBot(v *vfcnet.View, seed uint64) vfcnet.Bot {
	return &bot{strength: s, Intel: NewIntel(v), random: rand.New(rand.NewPCG(seed, 2)), idle: map[vfcnet.ID]int{}}
}

func (b *bot) now() int { return int(b.view.Tick()) }

func (b *bot) Think() {
	if b.now() < b.next || b.view.Countdown() > 0 {
		return
	}
	b.next = b.now() + b.pause/2 + b.random.IntN(b.pause)
	b.Update()
	b.sortIntel()
	if len(b.owned[Headquarters]) > 0 {
		b.runEconomy()
		b.runArmy()
	}
}

func (b *bot) sortIntel() {
	b.workers = b.workers[:0]
	b.fighters = b.fighters[:0]
	b.enemies = b.enemies[:0]
	b.owned = [types][]vfcnet.Replica[Building]{}
	var seen [types]float64
	seat := b.view.Client().Seat()
	for _, u := range b.Units {
		if u.State.Type >= types {
			continue
		}
		switch {
		case u.Owner == seat && u.State.Type == Worker:
			b.workers = append(b.workers, u)
		case u.Owner == seat:
			b.fighters = append(b.fighters, u)
		case !b.Friendly(u.Owner):
			b.enemies = append(b.enemies, u)
			seen[u.State.Type] += float64(u.State.Type.Stats().Cost)
		}
	}
	for t := range b.met {
		b.met[t] = max(seen[t], 0.995*b.met[t])
	}
	for _, building := range b.Buildings {
		if t := building.State.Type; building.Owner == seat && t < types {
			b.owned[t] = append(b.owned[t], building)
		}
	}
}

func ids[T any](replicas []vfcnet.Replica[T]) []vfcnet.ID {
	ids := make([]vfcnet.ID, len(replicas))
	for i, r := range replicas {
		ids[i] = r.ID
	}
	return ids
}

// nearest returns the thing nearest to a place among those that count.
func nearest[T any](things []T, to vfcnet.Vec, place func(T) (at vfcnet.Vec, counts bool)) (best vfcnet.Vec, ok bool) {
	for _, thing := range things {
		if at, counts := place(thing); counts && (!ok || at.Sub(to).Len() < best.Sub(to).Len()) {
			best, ok = at, true
		}
	}
	return best, ok
}

package rts

import (
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// homeGround is how near its buildings, in tiles, an enemy is a threat.
	homeGround = 12
	// botScreen is the radius of the screen that it would have.
	botScreen = 20
)

// campaign is the state of the bot's army.
type campaign struct {
	threatened bool
	// raiders are the fighters that are away on an attack.
	raiders map[vfcnet.ID]bool
	// sent is where the guard and the raiders were last sent.
	sent [2]dispatch
	// visited is when each of the map's sites was last in sight.
	visited map[vfcnet.Vec]int
}

type dispatch struct {
	to   vfcnet.Vec
	tick int
}

func (b *bot) runArmy() {
	home := b.owned[Headquarters][len(b.owned[Headquarters])-1].Pos
	var guard, raid []vfcnet.Replica[Unit]
	for _, u := range b.fighters {
		if b.raiders[u.ID] {
			raid = append(raid, u)
		} else {
			guard = append(guard, u)
		}
	}
	threat, threatened := b.threat(home)
	b.threatened = threatened
	// Late in the day it makes do with what it has.
	enough := b.army - max(0, b.now()-Overtime*2/3)/(6*second)
	switch {
	case !threatened && b.now() >= b.opens && (len(guard) >= max(1, enough/(1+min(1, len(raid)))) || b.Treasury.Units >= MaxUnits):
		guard = nil
		raid = b.fighters
		b.raiders = map[vfcnet.ID]bool{}
		b.sent[1] = dispatch{}
		for _, u := range raid {
			b.raiders[u.ID] = true
		}
	case len(raid) < enough/4:
		guard = b.fighters
		raid = nil
		b.raiders = nil
	}
	if !threatened {
		threat = home.Add(capped(b.view.Space().Size.Scale(0.5).Sub(home), 9))
	}
	b.dispatch(0, guard, threat)
	focus := home
	if len(raid) > 0 {
		focus = raid[len(raid)/2].Pos
		b.dispatch(1, raid, b.objective(focus))
	}
	Look(b.view, focus, botScreen)
}

// threat returns where the enemy is at its gates.
func (b *bot) threat(home vfcnet.Vec) (vfcnet.Vec, bool) {
	seat := b.view.Client().Seat()
	return nearest(b.enemies, home, func(u vfcnet.Replica[Unit]) (vfcnet.Vec, bool) {
		return u.Pos, slices.ContainsFunc(b.Buildings, func(own vfcnet.Replica[Building]) bool {
			return own.Owner == seat && own.State.Done != 0 && own.Pos.Sub(u.Pos).Len() < homeGround
		})
	})
}

// objective returns the nearest enemy building known, or else the site longest unseen, starts first.
func (b *bot) objective(from vfcnet.Vec) vfcnet.Vec {
	if b.visited == nil {
		b.visited = map[vfcnet.Vec]int{}
	}
	for _, site := range b.Map.Sites {
		if b.Lit(terrain.TileAt(site)) {
			b.visited[site] = b.now()
		}
	}
	if at, ok := nearest(
		b.Buildings,
		from,
		func(other vfcnet.Replica[Building]) (vfcnet.Vec, bool) { return other.Pos, !b.Friendly(other.Owner) },
	); ok {
		return at
	}
	cost := func(site vfcnet.Vec) int {
		cost := b.visited[site]/second + int(site.Sub(from).Len())
		if slices.Contains(b.Map.Starts, site) {
			cost -= 40
		}
		return cost
	}
	return slices.MinFunc(b.Map.Sites, func(x, y vfcnet.Vec) int { return cost(x) - cost(y) })
}

// dispatch sends a group somewhere new. If it is the same place, it sends only
// those who have stopped short of it, now and then.
func (b *bot) dispatch(group int, units []vfcnet.Replica[Unit], to vfcnet.Vec) {
	last := &b.sent[group]
	if last.to.Sub(to).Len() < 5 {
		if b.now() < last.tick+8*second {
			return
		}
		units = slices.DeleteFunc(slices.Clone(units), func(u vfcnet.Replica[Unit]) bool {
			return u.Vel != vfcnet.Vec{} || u.State.Aim != Aim{} || u.Pos.Sub(to).Len() < 7+5*float64(1-group)
		})
	}
	*last = dispatch{to, b.now()}
	Command(b.view, Order{Verb: AttackMove, To: At(to)}, ids(units)...)
}

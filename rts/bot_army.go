package rts

import (
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// threatRadius is the distance from the bot's buildings, in tiles, within which an enemy is a threat.
	threatRadius = 12
	// botViewRadius is the radius of the bot's camera, in tiles.
	botViewRadius = 20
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

// The bot's two groups of fighters.
const (
	guardGroup = iota
	raidGroup
)

// dispatch records where and when a group was sent.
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
	// Late in the match it attacks with a smaller army.
	enough := b.army - max(0, b.now()-Overtime*2/3)/(6*second)
	needed := enough
	if len(raid) > 0 { // Reinforcements leave in smaller groups.
		needed /= 2
	}
	ready := len(guard) >= max(1, needed) || b.Treasury.Units >= MaxUnits
	switch {
	case !threatened && b.now() >= b.opens && ready:
		guard = nil
		raid = b.fighters
		b.raiders = map[vfcnet.ID]bool{}
		b.sent[raidGroup] = dispatch{}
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
	b.dispatch(guardGroup, guard, threat)
	focus := home
	if len(raid) > 0 {
		focus = raid[len(raid)/2].Pos
		b.dispatch(raidGroup, raid, b.objective(focus))
	}
	Look(b.view, focus, botViewRadius)
}

// threat returns the position of the nearest enemy that is close to one of the bot's buildings.
func (b *bot) threat(home vfcnet.Vec) (vfcnet.Vec, bool) {
	seat := b.view.Client().Seat()
	return nearest(b.enemies, home, func(u vfcnet.Replica[Unit]) (vfcnet.Vec, bool) {
		return u.Pos, slices.ContainsFunc(b.Buildings, func(own vfcnet.Replica[Building]) bool {
			return own.Owner == seat && own.State.Done != 0 && own.Pos.Sub(u.Pos).Len() < threatRadius
		})
	})
}

// objective returns the nearest known enemy building. If there is none, it returns the site that has been unseen
// longest, and prefers starting sites.
func (b *bot) objective(from vfcnet.Vec) vfcnet.Vec {
	if b.visited == nil {
		b.visited = map[vfcnet.Vec]int{}
	}
	for _, site := range b.Map.Sites {
		if b.Lit(terrain.TileAt(site)) {
			b.visited[site] = b.now()
		}
	}
	hostile := func(other vfcnet.Replica[Building]) (vfcnet.Vec, bool) { return other.Pos, !b.Friendly(other.Owner) }
	if at, ok := nearest(b.Buildings, from, hostile); ok {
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

// dispatch sends a group to a place. If they were already sent there, it only repeats the order now and then, to the
// units that have stopped short.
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
	*last = dispatch{to: to, tick: b.now()}
	Command(b.view, Order{Verb: AttackMove, To: At(to)}, ids(units)...)
}

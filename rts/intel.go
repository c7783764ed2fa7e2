package rts

import (
	"slices"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Intel is what one player knows: what is in sight, and what they remember of
// what is not. A person's screen and the computer player both go by it.
type Intel struct {
	Map      *terrain.Map
	Treasury Treasury
	// Units are those in sight.
	Units []vfcnet.Replica[Unit]
	// Buildings are those in sight and the others as last seen, oldest first.
	Buildings []vfcnet.Replica[Building]
	// Ore is the tenths left in each of Map.Crystals, as last seen.
	Ore []int

	view     *vfcnet.View
	fog      *fog
	explored []bool
	lit      int // the tick of the round that the fog is for
	// missing is since when each remembered thing has been in sight but not in view.
	missing map[terrain.Tile]int
}

// doubt is how long, in ticks, a remembered thing must be missing from a lit tile
// to be forgotten. Our idea of the fog's edge is only as exact as our own units' replicas.
const doubt = second

// NewIntel returns what a player knows at the start: the map.
func NewIntel(v *vfcnet.View) *Intel {
	land := terrain.Generate(mapSize(v.Setup()), v.Setup().Seed)
	return &Intel{
		Map: land, Ore: slices.Repeat([]int{10}, len(land.Crystals)), view: v,
		fog: newFog(land.Side), explored: make([]bool, land.Side*land.Side), missing: map[terrain.Tile]int{}, lit: -second,
	}
}

// Friendly reports whether a seat is the player's own or an ally's.
func (n *Intel) Friendly(seat vfcnet.Seat) bool {
	c := n.view.Client()
	return seat == c.Seat() || (seat != 0 && c.Member(seat).Team == c.Member(c.Seat()).Team)
}

// Lit reports whether a tile is in sight.
func (n *Intel) Lit(t terrain.Tile) bool { return n.fog.at(t.Centre()) != 0 }

// Explored reports whether a tile has ever been in sight.
func (n *Intel) Explored(t terrain.Tile) bool {
	return n.fog.holds(t) && n.explored[t.Y*n.Map.Side+t.X]
}

// Update reads the view. The fog is worked out five times a second, and it
// reports whether that was now.
func (n *Intel) Update() (relit bool) {
	n.Units = slices.AppendSeq(n.Units[:0], Units.Replicas(n.view))
	for t := range Treasuries.Replicas(n.view) {
		n.Treasury = t.State
	}
	for b, destroyed := range Buildings.Removed(n.view) {
		if destroyed {
			n.Buildings = slices.DeleteFunc(n.Buildings, func(known vfcnet.Replica[Building]) bool { return known.ID == b.ID })
		}
	}
	for b := range Buildings.Replicas(n.view) {
		if i, known := slices.BinarySearchFunc(
			n.Buildings,
			b.ID,
			func(b vfcnet.Replica[Building], id vfcnet.ID) int { return int(b.ID - id) },
		); known {
			n.Buildings[i] = b
		} else {
			n.Buildings = slices.Insert(n.Buildings, i, b)
		}
	}
	relit = int(n.view.Tick()) >= n.lit+second/5
	if relit {
		n.lit = int(n.view.Tick())
		n.light()
		n.remember()
	}
	return relit
}

func (n *Intel) light() {
	n.fog.clear()
	for _, u := range n.Units {
		if n.Friendly(u.Owner) {
			n.fog.shine(1, u.Pos, u.State.Type)
		}
	}
	standing := false
	for _, b := range n.Buildings {
		if n.Friendly(b.Owner) && b.State.Done != 0 {
			n.fog.shine(1, b.Pos, b.State.Type)
			standing = true
		}
	}
	for i := range n.explored {
		if !standing { // a team that is out sees everything
			n.fog.seen[i] = 1
		}
		n.explored[i] = n.explored[i] || n.fog.seen[i] != 0
	}
}

func (n *Intel) remember() {
	n.Buildings = slices.DeleteFunc(n.Buildings, func(b vfcnet.Replica[Building]) bool {
		_, held := n.view.Received(b.ID)
		return n.gone(terrain.TileAt(b.Pos), held) || (!held && n.Friendly(b.Owner))
	})
	held := map[terrain.Tile]int{}
	for c := range Crystals.Replicas(n.view) {
		held[terrain.TileAt(c.Pos)] = c.State.Tenths
	}
	for i, t := range n.Map.Crystals {
		if held[t] > 0 || (n.Ore[i] > 0 && n.gone(t, false)) {
			n.Ore[i] = held[t]
			delete(n.missing, t)
		}
	}
}

func (n *Intel) gone(t terrain.Tile, held bool) bool {
	if held || !n.Lit(t) {
		delete(n.missing, t)
		return false
	}
	if _, noted := n.missing[t]; !noted {
		n.missing[t] = n.lit
	}
	return n.lit >= n.missing[t]+doubt
}

// CanBuild returns [Allowed], or why a building could not be planned at a place, as
// far as the player knows. The server checks again.
func (n *Intel) CanBuild(t Type, at vfcnet.Vec) Reason {
	plot := PlotOf(t, at)
	if slices.ContainsFunc(n.Buildings, func(b vfcnet.Replica[Building]) bool { return PlotOf(b.State.Type, b.Pos).Overlaps(plot) }) {
		return Obstructed
	}
	if fault := siteFault(n.Map, t, plot); fault != Allowed {
		return fault
	}
	return n.CanAfford(t)
}

// CanAfford returns [Allowed], or why the player could not order a unit or a building now.
func (n *Intel) CanAfford(t Type) Reason {
	stats := t.Stats()
	switch {
	case t.IsBuilding() && stats.maker != None && !slices.ContainsFunc(n.Buildings, func(b vfcnet.Replica[Building]) bool {
		return b.Owner == n.view.Client().Seat() && b.State.Type == stats.maker && b.State.Finished(n.view.RoundTick())
	}):
		return NeedsBarracks
	case !t.IsBuilding() && n.Treasury.Units >= MaxUnits:
		return TooMany
	case n.Treasury.Ore < stats.Cost:
		return TooPoor
	}
	return Allowed
}

package rts

import (
	"slices"

	"github.com/vfc-arcade/arcade/rts/internal/vision"
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Intel is what one player knows: what is in sight, and what they remember of the rest. A person's screen and the
// computer player both use it.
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
	fog      *vision.Grid
	explored []bool
	lit      int // the tick of the round that the fog is for
	// missing holds the tick since which each remembered object's tile has been in sight with no replica on it.
	missing map[terrain.Tile]int
}

// forgetAfter is how long, in ticks, a remembered object must be missing from a visible tile before it is forgotten. The
// client's edge of the fog is only as exact as the replicas of its own units.
const forgetAfter = second

// NewIntel returns what a player knows at the start: the map.
func NewIntel(v *vfcnet.View) *Intel {
	land := terrain.Generate(mapSize(v.Setup()), v.Setup().Seed)
	return &Intel{
		Map: land, Ore: slices.Repeat([]int{10}, len(land.Crystals)), view: v,
		fog: vision.NewGrid(land.Side), explored: make([]bool, land.Side*land.Side), missing: map[terrain.Tile]int{}, lit: -second,
	}
}

// Friendly reports whether a seat is the player's own or an ally's.
func (n *Intel) Friendly(seat vfcnet.Seat) bool {
	c := n.view.Client()
	return seat == c.Seat() || (seat != 0 && c.Member(seat).Team == c.Member(c.Seat()).Team)
}

// Lit reports whether a tile is in sight.
func (n *Intel) Lit(t terrain.Tile) bool { return n.fog.At(t.Centre()) != 0 }

// Explored reports whether a tile has ever been in sight.
func (n *Intel) Explored(t terrain.Tile) bool {
	return n.fog.Contains(t) && n.explored[t.Y*n.Map.Side+t.X]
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
	byID := func(b vfcnet.Replica[Building], id vfcnet.ID) int { return int(b.ID - id) }
	for b := range Buildings.Replicas(n.view) {
		if i, known := slices.BinarySearchFunc(n.Buildings, b.ID, byID); known {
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
	n.fog.Clear()
	for _, u := range n.Units {
		if n.Friendly(u.Owner) {
			n.fog.Reveal(1, u.Pos, int(u.State.Type.Stats().sight))
		}
	}
	standing := false
	for _, b := range n.Buildings {
		if n.Friendly(b.Owner) && b.State.Done != 0 {
			n.fog.Reveal(1, b.Pos, int(b.State.Type.Stats().sight))
			standing = true
		}
	}
	if !standing { // A defeated team sees everything.
		n.fog.RevealAll(1)
	}
	n.fog.Explore(n.explored)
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
	return n.lit >= n.missing[t]+forgetAfter
}

// CanBuild returns [Allowed], or why a building could not be planned at a place, as
// far as the player knows. The server checks again.
func (n *Intel) CanBuild(t Type, at vfcnet.Vec) Reason {
	plot := PlotOf(t, at)
	if n.occupied(plot) {
		return Obstructed
	}
	if fault := siteFault(n.Map, t, plot); fault != Allowed {
		return fault
	}
	return n.CanAfford(t)
}

// occupied reports whether a known building overlaps a plot.
func (n *Intel) occupied(plot terrain.Plot) bool {
	return slices.ContainsFunc(n.Buildings, func(b vfcnet.Replica[Building]) bool { return PlotOf(b.State.Type, b.Pos).Overlaps(plot) })
}

// hasFinished reports whether the player has a finished building of a type.
func (n *Intel) hasFinished(t Type) bool {
	return slices.ContainsFunc(n.Buildings, func(b vfcnet.Replica[Building]) bool {
		return b.Owner == n.view.Client().Seat() && b.State.Type == t && b.State.Finished(n.view.RoundTick())
	})
}

// CanAfford returns [Allowed], or why the player could not order a unit or a building now.
func (n *Intel) CanAfford(t Type) Reason {
	stats := t.Stats()
	switch {
	case t.IsBuilding() && stats.maker != None && !n.hasFinished(stats.maker):
		return NeedsBarracks
	case !t.IsBuilding() && n.Treasury.Units >= MaxUnits:
		return TooMany
	case n.Treasury.Ore < stats.Cost:
		return TooPoor
	}
	return Allowed
}

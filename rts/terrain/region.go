package terrain

// regions divides the free tiles into the sets that are joined to each other.
type regions struct {
	ids   []uint16 // by tile; empty when stale
	sizes []int    // by id
}

// Region returns a number that a tile shares with exactly those that can be walked to from it,
// and how many they are. Both are 0 for a blocked tile. The numbers change with [Ground.Occupy].
func (g *Ground) Region(t Tile) (id, size int) {
	if !g.Free(t) {
		return 0, 0
	}
	if len(g.regions.ids) == 0 {
		g.findRegions()
	}
	id = int(g.regions.ids[g.index(t)])
	return id, g.regions.sizes[id]
}

func (g *Ground) findRegions() {
	ids := make([]uint16, len(g.blocked))
	sizes := []int{0}
	var found []Tile
	add := func(t Tile) {
		if g.Free(t) && ids[g.index(t)] == 0 {
			ids[g.index(t)] = uint16(len(sizes))
			found = append(found, t)
		}
	}
	for first := range (Plot{Side: g.Side}).Tiles {
		found = found[:0]
		add(first)
		// Nobody can cut a corner, so only straight steps join tiles.
		for i := 0; i < len(found); i++ {
			for _, d := range neighbours[:4] {
				add(Tile{found[i].X + d.X, found[i].Y + d.Y})
			}
		}
		if len(found) > 0 {
			sizes = append(sizes, len(found))
		}
	}
	g.regions = regions{ids, sizes}
}

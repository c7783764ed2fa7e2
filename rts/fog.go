package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// teams has a bit for each team, which count from 1.
type teams uint8

func only(team int) teams { return 1 << uint(team-1) }

// fog is which teams can see each tile: those with a unit or a building whose
// tile is within its type's sight.
type fog struct {
	side int
	seen []teams
	// shone keeps a crowd on one tile from lighting it over and over.
	shone []lamp
	// near is which teams have anything within sight of a block of tiles.
	near []teams
}

type lamp struct{ team, sight uint8 }

// fogBlock is the width of a block, which is more than anything's sight and size together.
const fogBlock = farthestSight + 3

func newFog(side int) *fog {
	blocks := side/fogBlock + 3
	return &fog{side, make([]teams, side*side), make([]lamp, side*side), make([]teams, blocks*blocks)}
}

func (f *fog) clear() {
	clear(f.seen)
	clear(f.shone)
	clear(f.near)
}

func (f *fog) holds(t terrain.Tile) bool { return uint(t.X) < uint(f.side) && uint(t.Y) < uint(f.side) }

func (f *fog) shine(team int, from vfcnet.Vec, kind Type) {
	t := terrain.TileAt(from)
	sight := int(kind.Stats().sight)
	if !f.holds(t) || f.shone[t.Y*f.side+t.X] == (lamp{uint8(team), uint8(sight)}) {
		return
	}
	f.shone[t.Y*f.side+t.X] = lamp{uint8(team), uint8(sight)}
	bit := only(team)
	for y := max(0, t.Y-sight); y <= min(f.side-1, t.Y+sight); y++ {
		half := int(math.Sqrt(float64(sight*sight + sight - (y-t.Y)*(y-t.Y))))
		row := f.seen[y*f.side+max(0, t.X-half) : y*f.side+min(f.side, t.X+half+1)]
		for x := range row {
			row[x] |= bit
		}
	}
	for i := range 9 {
		f.near[f.block(t.X+(i%3-1)*fogBlock, t.Y+(i/3-1)*fogBlock)] |= bit
	}
}

func (f *fog) block(x, y int) int {
	return (y+fogBlock)/fogBlock*(f.side/fogBlock+3) + (x+fogBlock)/fogBlock
}

func (f *fog) at(p vfcnet.Vec) teams {
	if t := terrain.TileAt(p); f.holds(t) {
		return f.seen[t.Y*f.side+t.X]
	}
	return 0
}

// contested reports whether a team may have an enemy within sight of a place.
func (f *fog) contested(p vfcnet.Vec, team int) bool {
	t := terrain.TileAt(p)
	return f.near[f.block(t.X, t.Y)]&^only(team) != 0
}

// Round works out the fog afresh, just before clients are told what they see.
func (r *rules) Round() {
	r.fog.clear()
	for u := range Units.All(r.World) {
		r.fog.shine(r.sides[u.Owner].Team, u.Pos, u.State.Type)
	}
	for b := range Buildings.All(r.World) {
		if b.State.Done != 0 {
			r.fog.shine(r.sides[b.Owner].Team, b.Pos, b.State.Type)
		}
	}
	// A trajectory that began in the fog would tell where its unit had been.
	for u := range Units.All(r.World) {
		seenBy := r.fog.at(u.Pos)
		if seenBy&^u.State.seenBy != 0 {
			u.Revise()
		}
		u.State.seenBy = seenBy
	}
}

// Sees implements [vfcnet.Filter]. Allies share their sight, and a team that is out may watch everything.
func (r *rules) Sees(seat vfcnet.Seat, b *vfcnet.Body) bool {
	s := r.sides[seat]
	return s != nil && (r.fog.at(b.Pos)|^r.standing)&only(s.Team) != 0
}

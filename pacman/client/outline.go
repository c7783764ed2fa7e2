package client

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// corner is a corner of a room's tiles, counted from the room's top left.
type corner struct{ x, y int }

func (c corner) in(room pacman.RoomID) vfcnet.Vec {
	return room.Corner().Add(vfcnet.Vec{X: float64(c.x), Y: float64(c.y)}.Scale(pacman.Tile))
}

// tileRightOf returns the middle of the tile to the right of the edge that leaves in a direction.
func (c corner) tileRightOf(room pacman.RoomID, d pacman.Dir) vfcnet.Vec {
	ahead := d.Vec()
	return c.in(room).Add(vfcnet.Vec{X: ahead.X - ahead.Y, Y: ahead.Y + ahead.X}.Scale(pacman.Tile / 2))
}

// outlines traces a room's walls, with the wall on the right. An island's outline ends where it began. The outer
// wall's outlines run from door to door.
func outlines(maze *pacman.Maze, room pacman.RoomID) (all [][]corner) {
	const columns, rows = pacman.RoomColumns, pacman.RoomRows
	next, starts := map[corner]corner{}, []corner{}
	for i := range (columns + 1) * (rows + 1) {
		from := corner{i % (columns + 1), i / (columns + 1)}
		for n, d := range ways {
			left := from.tileRightOf(room, ways[(n+3)%4])
			if pacman.RoomAt(left) != room || maze.Wall(left) || !maze.Wall(from.tileRightOf(room, d)) {
				continue
			}
			next[from] = corner{from.x + int(d.Vec().X), from.y + int(d.Vec().Y)}
			if from.x%columns == 0 || from.y%rows == 0 {
				starts = slices.Insert(starts, 0, from)
			} else {
				starts = append(starts, from)
			}
		}
	}
	for _, at := range starts {
		outline := []corner{at}
		for to, ok := next[at]; ok; to, ok = next[at] {
			delete(next, at)
			at = to
			outline = append(outline, to)
		}
		if len(outline) > 1 {
			all = append(all, outline)
		}
	}
	return all
}

// rounded moves an outline into its wall by inset, and rounds its corners. The arcs have the same centres for every
// inset.
func rounded(outline gfx.Path, inset float64) (path gfx.Path) {
	const chords = 7
	last := len(outline) - 1
	closed := outline[0] == outline[last]
	for i, at := range outline {
		before := outline[max(i-1, 0)]
		after := outline[min(i+1, last)]
		if closed && i == 0 {
			before = outline[last-1]
		}
		in := at.Sub(before).Unit()
		out := after.Sub(at).Unit()
		switch bend := math.Round(in.Perp().Dot(out)); {
		case closed && i == last:
			path = path.Closed()
		case bend != 0:
			centre := at.Add(in.Perp().Add(out.Perp()).Mul(tubeInset + bend*tubeRounded))
			radius := tubeRounded - bend*(inset-tubeInset)
			from := in.Perp().Mul(-bend).Angle()
			for n := range chords + 1 {
				path = append(path, centre.Add(geom.Polar(radius, from+bend*math.Pi/2*float64(n)/chords)))
			}
		case i == 0 || i == last:
			path = append(path, at.Add(in.Add(out).Unit().Perp().Mul(inset)))
		}
	}
	return path
}

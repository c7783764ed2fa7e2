package pacman

import (
	"math"
	"math/bits"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Maze is the walls and the food of a world. It follows from the seed, so it is
// never sent.
type Maze struct {
	exits [junctions]uint8 // a bit for each Dir
	rooms [Side * Side]roomPlan
}

type roomPlan struct {
	dots  []Dot
	dotAt [RoomRows][RoomColumns]int16 // an index into dots, plus 1
}

// Dot is one dot or power pellet of a room.
type Dot struct {
	Pos    vfcnet.Vec
	Pellet bool
}

// Dots returns a room's dots, in the order in which [Room.Has] counts them.
func (m *Maze) Dots(r RoomID) []Dot { return m.rooms[r].dots }

// DotAt returns the dot that a pac at that place is close enough to eat.
func (m *Maze) DotAt(p vfcnet.Vec) (r RoomID, dot int, ok bool) {
	r = RoomAt(p)
	column, row := tileOf(p)
	dot = int(m.rooms[r].dotAt[mod(row, RoomRows)][mod(column, RoomColumns)]) - 1
	return r, dot, dot >= 0
}

func tileOf(p vfcnet.Vec) (column, row int) {
	return int(math.Floor(p.X / Tile)), int(math.Floor(p.Y / Tile))
}

// Wall reports whether a place is inside a wall.
func (m *Maze) Wall(p vfcnet.Vec) bool {
	j, offset := nearest(p)
	x := math.Abs(offset.X) > Tile/2
	y := math.Abs(offset.Y) > Tile/2
	return m.exits[j.index()] == 0 || (x && y) || ((x || y) && !m.open(j, dirOf(offset)))
}

func (m *Maze) open(j junction, d Dir) bool { return m.exits[j.index()]&(1<<d) != 0 }

func (m *Maze) ways(j junction) int { return bits.OnesCount8(m.exits[j.index()]) }

// door reports whether a way out of a junction leads into another room.
func (m *Maze) door(j junction, d Dir) bool { return m.open(j, d) && j.next(d).room() != j.room() }

// Door is an opening in a room's outer wall.
type Door struct {
	// Pos is in the middle of the opening, on the room's edge.
	Pos  vfcnet.Vec
	Side Dir
}

// Doors returns a room's doors.
func (m *Maze) Doors(r RoomID) (doors []Door) {
	for i := range across * down {
		j := r.junction(i%across, i/across)
		for _, d := range directions {
			if m.door(j, d) {
				doors = append(doors, Door{j.pos().Add(d.Vec().Scale(stride / 2)), d})
			}
		}
	}
	return doors
}

// FruitSpot returns where a room's fruit appears: below its middle block.
func FruitSpot(r RoomID) vfcnet.Vec { return r.junction(across/2, down/2).pos() }

// den is the junction above a room's middle block, where its ghost starts and mends.
func den(r RoomID) junction { return r.junction(across/2, down/2-1) }

// search visits junctions in order of distance from a start, until visit returns
// false or they are more than reach away. Visit is told the first way taken. It
// never enters a junction that is barred, nor sets out in the forbidden direction.
func (m *Maze) search(
	from junction,
	forbidden Dir,
	reach int,
	barred func(junction) bool,
	visit func(j junction, first Dir, steps int) bool,
) {
	type stop struct {
		at    junction
		first Dir
		steps int
	}
	var seen [junctions/64 + 1]uint64
	queue := append(make([]stop, 0, 256), stop{at: from})
	seen[from.index()/64] |= 1 << (from.index() % 64)
	for i := 0; i < len(queue) && queue[i].steps < reach; i++ {
		for _, d := range directions {
			next := stop{queue[i].at.next(d), queue[i].first, queue[i].steps + 1}
			word := &seen[next.at.index()/64]
			bit := uint64(1) << (next.at.index() % 64)
			if !m.open(queue[i].at, d) || *word&bit != 0 || (i == 0 && d == forbidden) || (barred != nil && barred(next.at)) {
				continue
			}
			*word |= bit
			if i == 0 {
				next.first = d
			}
			if !visit(next.at, next.first, next.steps) {
				return
			}
			queue = append(queue, next)
		}
	}
}

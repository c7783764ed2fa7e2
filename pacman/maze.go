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
	outsideX := math.Abs(offset.X) > Tile/2
	outsideY := math.Abs(offset.Y) > Tile/2
	if m.exits[j.index()] == 0 || (outsideX && outsideY) {
		return true
	}
	return (outsideX || outsideY) && !m.open(j, dirOf(offset))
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
				doors = append(doors, Door{Pos: j.pos().Add(d.Vec().Scale(stride / 2)), Side: d})
			}
		}
	}
	return doors
}

// FruitSpot returns where a room's fruit appears: below its middle block.
func FruitSpot(r RoomID) vfcnet.Vec { return r.junction(across/2, down/2).pos() }

// den is the junction above a room's middle block, where its ghost starts and recovers.
func den(r RoomID) junction { return r.junction(across/2, down/2-1) }

// search visits junctions breadth first, until visit returns false or they are more than reach steps away.
// visit is given the first direction of the path. The search never enters a barred junction, and never
// starts in the forbidden direction.
func (m *Maze) search(from junction, forbidden Dir, reach int, barred func(junction) bool, visit visitor) {
	// A node is kept small, because the ghosts and the bots search very often.
	type node struct {
		x, y  uint8
		first Dir
		steps uint8
	}
	var seen [junctions/64 + 1]uint64
	queue := append(make([]node, 0, 256), node{x: uint8(from.x), y: uint8(from.y)})
	seen[from.index()/64] |= 1 << (from.index() % 64)
	for i := 0; i < len(queue) && int(queue[i].steps) < reach; i++ {
		here := queue[i]
		at := junction{int(here.x), int(here.y)}
		exits := m.exits[at.index()]
		if i == 0 {
			exits &^= 1 << forbidden
		}
		for ; exits != 0; exits &= exits - 1 { // once for each bit, lowest first
			d := Dir(bits.TrailingZeros8(exits))
			next := at.next(d)
			word := &seen[uint(next.index())/64]
			bit := uint64(1) << (uint(next.index()) % 64)
			if *word&bit != 0 || (barred != nil && barred(next)) {
				continue
			}
			*word |= bit
			if i == 0 {
				here.first = d
			}
			if !visit(next, here.first, int(here.steps)+1) {
				return
			}
			queue = append(queue, node{x: uint8(next.x), y: uint8(next.y), first: here.first, steps: here.steps + 1})
		}
	}
}

// visitor is called for each junction that a search reaches. It returns false to end the search.
type visitor func(j junction, first Dir, steps int) bool

package pacman

import (
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// NewMaze makes the maze for a seed. Each room is its own mirror image, is
// connected within itself, and has no dead ends.
func NewMaze(seed uint32) *Maze {
	m := new(Maze)
	random := rand.New(rand.NewPCG(uint64(seed), 3))
	// A room's left door mirrors its right one, so a whole row shares its side doors.
	var sideDoors [Side][]int
	for row := range Side {
		sideDoors[row] = [][]int{{2}, {3}, {1, 4}}[random.IntN(3)]
	}
	for r := range RoomID(Side * Side) {
		b := roomBuilder{Maze: m, room: r, random: random}
		b.carve()
		_, row := r.Coordinates()
		for _, y := range sideDoors[row] {
			m.join(r.junction(across-1, y), Right, true)
		}
		b.set(corridorAt{[]int{2, 3, 5}[random.IntN(3)], down - 1, Down}, true)
	}
	for r := range RoomID(Side * Side) {
		m.layDots(r)
	}
	return m
}

func (m *Maze) join(j junction, d Dir, open bool) {
	for range 2 {
		m.exits[j.index()] &^= 1 << d
		if open {
			m.exits[j.index()] |= 1 << d
		}
		j = j.next(d)
		d = d.reverse()
	}
}

// roomBuilder starts with every corridor open, and walls up as many as it can
// while each junction keeps two ways and no block of wall grows too large.
type roomBuilder struct {
	*Maze
	room   RoomID
	random *rand.Rand
}

// corridorAt is the corridor that leaves one of a room's junctions to the right or downwards.
type corridorAt struct {
	x, y int
	d    Dir
}

// maxBlock is the most cells of the lattice that one island of wall may cover.
const maxBlock = 4

func (b roomBuilder) set(c corridorAt, open bool) {
	b.join(b.room.junction(c.x, c.y), c.d, open)
	x, _ := c.d.step()
	b.join(b.room.junction(across-1-c.x-x, c.y), c.d, open)
}

func (b roomBuilder) carve() {
	const middle = across / 2
	var removable []corridorAt
	for i := range (middle + 1) * down * 2 {
		c := corridorAt{i / 2 % (middle + 1), i / 2 / (middle + 1), directions[i%2]}
		inMirror := c.d == Right && c.x == middle
		leavesRoom := c.d == Down && c.y == down-1
		crossesMiddleBlock := c == corridorAt{middle, down/2 - 1, Down}
		if inMirror || leavesRoom || crossesMiddleBlock {
			continue
		}
		b.set(c, true)
		if ring := c.x == middle-1 && (c.y == down/2-1 || c == corridorAt{c.x, down / 2, Right}); !ring {
			removable = append(removable, c)
		}
	}
	b.random.Shuffle(len(removable), func(i, j int) { removable[i], removable[j] = removable[j], removable[i] })
	for _, c := range removable {
		b.set(c, false)
		if !b.valid(c) {
			b.set(c, true)
		}
	}
}

// valid reports whether the room is still a valid maze with that corridor closed.
func (b roomBuilder) valid(c corridorAt) bool {
	from := b.room.junction(c.x, c.y)
	if b.inner(from) < 2 || b.inner(from.next(c.d)) < 2 {
		return false
	}
	// If a short path leads around the new wall, the room is still connected and the wall is small.
	around := false
	b.search(from, Nowhere, 2*maxBlock+1, func(j junction) bool { return j.room() != b.room }, func(j junction, _ Dir, _ int) bool {
		around = j == from.next(c.d)
		return !around
	})
	return around && b.block(c) <= maxBlock
}

// inner counts a junction's ways that stay in the room.
func (b roomBuilder) inner(j junction) (ways int) {
	for _, d := range directions {
		if b.open(j, d) && !b.door(j, d) {
			ways++
		}
	}
	return ways
}

// block counts the cells of the wall that a closed corridor is part of. The cell (x, y) lies below and to the right
// of that junction. The outer wall counts as many cells, so that only short walls grow from it.
func (b roomBuilder) block(c corridorAt) (size int) {
	var seen [across][down]bool
	var spread func(x, y int)
	spread = func(x, y int) {
		if x < 0 || y < 0 || x >= across-1 || y >= down-1 {
			size += maxBlock - 1
			return
		}
		if seen[x][y] {
			return
		}
		seen[x][y] = true
		size++
		corner := b.room.junction(x, y)
		opposite := b.room.junction(x+1, y+1)
		walled := [...]bool{
			Right: !b.open(opposite, Up),
			Down:  !b.open(opposite, Left),
			Left:  !b.open(corner, Down),
			Up:    !b.open(corner, Right),
		}
		for _, d := range directions {
			if walled[d] {
				dx, dy := d.step()
				spread(x+dx, y+dy)
			}
		}
	}
	spread(min(c.x, across-2), min(c.y, down-2))
	return size
}

// layDots puts a dot on every tile of corridor, but for the doorways and the
// way round the middle block, and a pellet near each corner.
func (m *Maze) layDots(r RoomID) {
	plan := &m.rooms[r]
	for row := 1; row < RoomRows-1; row++ {
		for column := 1; column < RoomColumns-1; column++ {
			at := r.Corner().Add(vfcnet.Vec{X: float64(column) + 0.5, Y: float64(row) + 0.5}.Scale(Tile))
			fromCentre := at.Sub(r.Centre())
			aroundMiddleBlock := max(fromCentre.X, -fromCentre.X) <= stride && max(fromCentre.Y, -fromCentre.Y) <= stride/2
			if aroundMiddleBlock || m.Wall(at) {
				continue
			}
			pellet := (column == 1 || column == RoomColumns-2) && (row == 1 || row == RoomRows-2)
			plan.dots = append(plan.dots, Dot{Pos: at, Pellet: pellet})
			plan.dotAt[row][column] = int16(len(plan.dots))
		}
	}
}

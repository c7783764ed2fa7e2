package pacman

import (
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// tiles is the whole maze as a player meets it: which tiles are wall.
type tiles [Side * RoomRows][Side * RoomColumns]bool

func tilesOf(m *Maze) *tiles {
	var t tiles
	for y := range t {
		for x := range t[y] {
			t[y][x] = m.Wall(vfcnet.Vec{X: float64(x) + 0.5, Y: float64(y) + 0.5}.Scale(Tile))
		}
	}
	return &t
}

func (t *tiles) neighbours(at [2]int, into [][2]int) [][2]int {
	for _, d := range directions {
		dx, dy := d.step()
		x := mod(at[0]+dx, len(t[0]))
		y := mod(at[1]+dy, len(t))
		if !t[y][x] {
			into = append(into, [2]int{x, y})
		}
	}
	return into
}

func (t *tiles) draw(r RoomID) string {
	var text strings.Builder
	column, row := r.Coordinates()
	for _, line := range t[row*RoomRows:][:RoomRows] {
		for _, wall := range line[column*RoomColumns:][:RoomColumns] {
			if wall {
				text.WriteString("██")
			} else {
				text.WriteString("  ")
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// reach floods the maze from one corner, and fails at a dead end or a lopsided room.
func (t *tiles) reach(fail func(what string, x, y int)) *tiles {
	var reached tiles
	reached[1][1] = true
	var next [][2]int
	for queue := [][2]int{{1, 1}}; len(queue) > 0; queue = queue[1:] {
		x, y := queue[0][0], queue[0][1]
		next = t.neighbours(queue[0], next[:0])
		if len(next) < 2 {
			fail("a dead end, or a door with no twin", x, y)
		}
		if t[y][x+RoomColumns-1-2*(x%RoomColumns)] {
			fail("no mirror image", x, y)
		}
		for _, n := range next {
			if !reached[n[1]][n[0]] {
				reached[n[1]][n[0]] = true
				queue = append(queue, n)
			}
		}
	}
	return &reached
}

func TestEveryMazeIsSound(t *testing.T) {
	vfctest.Long(t)
	for seed := range uint32(1000) {
		m := NewMaze(seed)
		walls := tilesOf(m)
		fail := func(what string, x, y int) {
			t.Fatalf("seed %d has %s at %d, %d:\n%s", seed, what, x, y, walls.draw(roomNumber(x/RoomColumns, y/RoomRows)))
		}
		reached := walls.reach(fail)
		for r := range RoomID(Side * Side) {
			pellets, sides := 0, 0
			for _, dot := range m.Dots(r) {
				if x, y := tileOf(dot.Pos); !reached[y][x] {
					fail("a dot out of reach", x, y)
				} else if dot.Pellet {
					pellets++
				}
			}
			for _, door := range m.Doors(r) {
				sides |= 1 << door.Side
			}
			if x, y := tileOf(r.Centre()); pellets != 4 || sides != 0b11110 || len(m.Dots(r)) > 16*len(Room{}.Eaten) || !walls[y][x] {
				fail("a room without its pellets, doors or block, or with too many dots", x, y)
			}
		}
	}
}

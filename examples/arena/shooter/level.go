package shooter

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// block is mirrored again and again to fill a level. A digit is a wall with that texture, and a letter is a pick-up.
var block = [...]string{
	"............",
	".m..........",
	"...2213..11.",
	"...2......3.",
	"...1.c....1.",
	"...3........",
	".......44...",
	".......44...",
	"..11........",
	"..31.c...2..",
	".......122..",
	"............",
}

// Level is a square of tiles. A tile is one unit of the world.
type Level struct {
	Side     int
	LastTick int
}

// NewLevel returns the level of a match. More than 16 seats get four times the room, and a longer match.
func NewLevel(setup vfcnet.Setup) Level {
	if setup.Seats > 16 {
		return Level{Side: 6*len(block) + 2, LastTick: 600 * second}
	}
	return Level{Side: 3*len(block) + 2, LastTick: 180 * second}
}

// Tile returns the character of the tile that holds a point.
func (l Level) Tile(at vfcnet.Vec) byte {
	if min(at.X, at.Y) < 1 || max(at.X, at.Y) >= float64(l.Side-1) {
		return '1'
	}
	mirror := func(v float64) int {
		i := int(v-1) % (2 * len(block))
		return min(i, 2*len(block)-1-i)
	}
	return block[mirror(at.Y)][mirror(at.X)]
}

// Wall reports whether a point is in a wall.
func (l Level) Wall(at vfcnet.Vec) bool {
	tile := l.Tile(at)
	return tile >= '1' && tile <= '9'
}

// Cast follows a ray, one grid line at a time, to the first wall. The distance is in lengths of direction.
func (l Level) Cast(from, direction vfcnet.Vec) (distance float64) {
	toLine := func(at, speed float64) float64 {
		if speed < 0 {
			return (at - math.Floor(at)) / -speed
		}
		return (math.Floor(at) + 1 - at) / math.Abs(speed)
	}
	for at := from; !l.Wall(at); at = from.Add(direction.Scale(distance)) {
		distance += min(toLine(at.X, direction.X), toLine(at.Y, direction.Y)) + 1e-6
	}
	return distance
}

// Sees reports whether no wall is between two points.
func (l Level) Sees(from, to vfcnet.Vec) bool { return from == to || l.Cast(from, to.Sub(from)) >= 1 }

// fits reports whether a fighter can stand at a point.
func (l Level) fits(at vfcnet.Vec) bool {
	a, b := vfcnet.Vec{X: radius, Y: radius}, vfcnet.Vec{X: radius, Y: -radius}
	return !l.Wall(at.Add(a)) && !l.Wall(at.Sub(a)) && !l.Wall(at.Add(b)) && !l.Wall(at.Sub(b))
}

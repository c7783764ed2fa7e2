package pacman

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Dir is a direction of travel.
type Dir uint8

// The directions go clockwise on screen.
const (
	Nowhere Dir = iota
	Right
	Down
	Left
	Up
)

var directions = [...]Dir{Right, Down, Left, Up}

func (d Dir) step() (x, y int) { return steps[d&7][0], steps[d&7][1] }

var steps = [8][2]int{Right: {1, 0}, Down: {0, 1}, Left: {-1, 0}, Up: {0, -1}}

// Vec returns the direction's unit vector.
func (d Dir) Vec() vfcnet.Vec { return unitVectors[d&7] }

var unitVectors = [8]vfcnet.Vec{Right: {X: 1}, Down: {Y: 1}, Left: {X: -1}, Up: {Y: -1}}

// turned returns the direction after that many quarter turns clockwise.
func (d Dir) turned(quarters int) Dir { return Dir((int(d)-1+quarters)&3 + 1) }

func (d Dir) reverse() Dir { return d.turned(2) }

// dirOf returns the direction nearest to a vector's.
func dirOf(v vfcnet.Vec) Dir {
	switch {
	case v.X == 0 && v.Y == 0:
		return Nowhere
	case math.Abs(v.Y) > math.Abs(v.X) && v.Y > 0:
		return Down
	case math.Abs(v.Y) > math.Abs(v.X):
		return Up
	case v.X > 0:
		return Right
	}
	return Left
}

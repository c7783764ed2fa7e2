package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// scene is what every part of the view shares: the stage, the maze, the camera and the player's own pac.
type scene struct {
	*engine.Stage
	maze   *pacman.Maze
	board  pacman.Board
	camera camera
	own    *pac // nil until it is in view
}

func (s *scene) playAt(effect *sound.Effect, offset geom.Vec) {
	const earshot = 2.2 * pacman.RoomWidth
	s.Sound.PlayAt(effect, offset.Mul(1/earshot))
}

// wayTo returns the shortest way from the player to a place, as the screen is turned.
func (s *scene) wayTo(place vfcnet.Vec) geom.Vec {
	return s.camera.turn(s.World.Space().Delta(s.own.at, place))
}

// burst throws out sparks, and a ring of that radius.
func (s *scene) burst(place vfcnet.Vec, radius float64, color gfx.Color) {
	at := s.camera.turn(place)
	s.Particles.Add(gfx.Particle{Look: gfx.Puff, At: at, Size: 90, Life: 0.45, Color: color})
	s.Particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: radius, Life: 0.6, Color: color})
	s.Particles.Burst(gfx.Particle{At: at, Drag: 3, Size: 7, Life: 0.8, Color: color}, 22, 420)
}

// hueOf differs between any two rooms that share a wall. The bonus room is golden.
func (s *scene) hueOf(room pacman.RoomID) gfx.Color {
	if room == s.board.Bonus {
		return gfx.RGB(0xffb830)
	}
	column, row := room.Coordinates()
	return roomHues[(column+column/7*3+2*row+row/7*3)%len(roomHues)]
}

// ageOf returns the seconds since a pac's last update.
func (s *scene) ageOf(p *pac) float64 {
	return float64(s.World.RoundTick()-p.refreshed) * vfcnet.TickSeconds
}

// roomName is a room's coordinates as on a chessboard, such as "C5".
func roomName(room pacman.RoomID) string {
	column, row := room.Coordinates()
	return string([]byte{'A' + byte(column), '1' + byte(row)})
}

package client

import (
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// patience is how many ticks the server may take, after the predicted one, to
// eat a dot. It covers inputs that arrive late.
const patience = vfcnet.TicksPerSecond / 2

type dotID struct {
	room pacman.RoomID
	dot  int
}

// stock is the last that was heard of a room.
type stock struct {
	pacman.Room
	known, inView bool
	zone          int
	left          float64 // the share of its dots
}

// larder says which dots to show. It remembers rooms that have left view, and
// hides the dots that the player is predicted to have eaten.
type larder struct {
	maze   *pacman.Maze
	rooms  [pacman.Side * pacman.Side]stock
	bitten map[dotID]int // the tick of the prediction
}

func (l *larder) shows(room pacman.RoomID, dot int) bool {
	_, bitten := l.bitten[dotID{room, dot}]
	return !bitten && l.rooms[room].Has(dot)
}

// restock takes in the replicas, and settles the predictions that they decide.
func (l *larder) restock(world *vfcnet.View) {
	for gone := range pacman.Rooms.Removed(world) {
		l.rooms[pacman.RoomAt(gone.Pos)].inView = false
	}
	for replica := range pacman.Rooms.Replicas(world) {
		room := pacman.RoomAt(replica.Pos)
		s := &l.rooms[room]
		if all := len(l.maze.Dots(room)); !s.known || s.Room != replica.State {
			s.Room = replica.State
			s.left = float64(replica.State.Left(all)) / float64(all)
		}
		s.known = true
		s.inView = true
		s.zone = replica.Zone
	}
	avatar, _ := pacman.Pacs.Avatar(world)
	served, ok := world.Received(avatar.ID)
	for id, tick := range l.bitten {
		// Only the room that the server has the player in is sure to be exact.
		refused := ok && pacman.RoomAt(served) == id.room && world.RoundTick() > tick+patience
		if refused || !l.rooms[id.room].Has(id.dot) {
			delete(l.bitten, id)
		}
	}
}

// bite hides the dots along the way that the player came in one frame, and returns them.
func (l *larder) bite(world *vfcnet.View, from, to vfcnet.Vec) (eaten []pacman.Dot) {
	space := world.Space()
	steps := 1 + int(space.Distance(from, to)/(pacman.Tile/4))
	for i := range steps {
		room, dot, ok := l.maze.DotAt(space.Between(from, to, float64(i+1)/float64(steps)))
		if ok && l.shows(room, dot) {
			l.bitten[dotID{room, dot}] = int(world.Tick())
			eaten = append(eaten, l.maze.Dots(room)[dot])
		}
	}
	return eaten
}

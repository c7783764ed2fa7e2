package client

import (
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// predictionTimeout is how many ticks the server may take, after the predicted one, to
// eat a dot. It covers inputs that arrive late.
const predictionTimeout = vfcnet.TicksPerSecond / 2

type dotID struct {
	room pacman.RoomID
	dot  int
}

// knownRoom is the last known state of a room.
type knownRoom struct {
	pacman.Room
	known, inView bool
	zone          int
	left          float64 // the share of its dots
}

// dotCache decides which dots to show. It remembers the rooms that have left view, and hides the dots that the player
// is predicted to have eaten.
type dotCache struct {
	maze      *pacman.Maze
	rooms     [pacman.Side * pacman.Side]knownRoom
	predicted map[dotID]int // the tick of the prediction
}

func (d *dotCache) shows(room pacman.RoomID, dot int) bool {
	_, predicted := d.predicted[dotID{room, dot}]
	return !predicted && d.rooms[room].Has(dot)
}

// update reads the replicas, and reconciles the predicted bites with them.
func (d *dotCache) update(world *vfcnet.View) {
	for gone := range pacman.Rooms.Removed(world) {
		d.rooms[pacman.RoomAt(gone.Pos)].inView = false
	}
	for replica := range pacman.Rooms.Replicas(world) {
		room := pacman.RoomAt(replica.Pos)
		s := &d.rooms[room]
		if all := len(d.maze.Dots(room)); !s.known || s.Room != replica.State {
			s.Room = replica.State
			s.left = float64(replica.State.Left(all)) / float64(all)
		}
		s.known = true
		s.inView = true
		s.zone = replica.Zone
	}
	avatar, _ := pacman.Pacs.Avatar(world)
	served, ok := world.Received(avatar.ID)
	for id, tick := range d.predicted {
		// Only the room that the server has the player in is sure to be exact.
		refused := ok && pacman.RoomAt(served) == id.room && world.RoundTick() > tick+predictionTimeout
		if refused || !d.rooms[id.room].Has(id.dot) {
			delete(d.predicted, id)
		}
	}
}

// bite hides the dots along the way that the player came in one frame, and returns them.
func (d *dotCache) bite(world *vfcnet.View, from, to vfcnet.Vec) (eaten []pacman.Dot) {
	space := world.Space()
	steps := 1 + int(space.Distance(from, to)/(pacman.Tile/4))
	for i := range steps {
		room, dot, ok := d.maze.DotAt(space.Between(from, to, float64(i+1)/float64(steps)))
		if ok && d.shows(room, dot) {
			d.predicted[dotID{room, dot}] = int(world.Tick())
			eaten = append(eaten, d.maze.Dots(room)[dot])
		}
	}
	return eaten
}

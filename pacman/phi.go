package pacman

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The zones, as a replica's Zone counts them.
const (
	OwnRoom = iota
	AdjacentRoom
	FarRoom
)

// nextRoomPivot is in the room beyond the door that a player is near, so that
// the room is exact by the time that they are in it.
const nextRoomPivot = "next room"

func consistency() phi.Phi {
	return phi.Phi{
		// θ, σ, ν and estimation points, in an adjacent room and in a far one. The time bound makes each converge.
		byRoom(Rooms, phi.Outside(3, 12, phi.Any, 1), phi.Outside(10, 60, phi.Any, 1)),
		byRoom(Ghosts, phi.Outside(4, 8, phi.Any, 1), phi.Outside(15, 40, phi.Any, 1)),
		byRoom(Pacs, phi.Outside(1, 4, phi.Any, 1), phi.Outside(3, 20, phi.Any, 1)),
		{Kinds: vfcnet.Names(Bites), Cell: roomSize, Zones: []phi.Zone{{Radius: 0}}},
		{Kinds: vfcnet.Names(Boards), Beyond: new(phi.Exact(0))},
	}
}

// synchronization makes critical what is near a pac or a pellet. Every turn is a
// critical action, since it decides what is eaten.
func synchronization(maze *Maze) vfcnet.Sync {
	const ms = time.Millisecond
	var pellets []vfcnet.Vec
	for r := range RoomID(Side * Side) {
		for _, dot := range maze.Dots(r) {
			if dot.Pellet {
				pellets = append(pellets, dot.Pos)
			}
		}
	}
	return vfcnet.Sync{
		Regions: []vfcnet.Region{vfcnet.Around(Pacs, 5*Tile, func(p Pac) bool { return !p.Dead() }), vfcnet.Places(3*Tile, pellets...)},
		Actions: vfcnet.Judge(Input, func(before, now Controls) vfcnet.Action { return vfcnet.Action{Critical: now != before} }),
		Reach:   RoomHeight, Rollback: 200 * ms,
		Lags: []vfcnet.Lag{{Kind: Pacs, Max: 120 * ms}, {Kind: Bites, Max: 800 * ms}},
	}
}

var roomSize = vfcnet.Vec{X: RoomWidth, Y: RoomHeight}

// byRoom is the 2007 paper's Z = [0, 1]: your own room gets every change.
func byRoom(kind vfcnet.Declaration, adjacent, far *phi.Degree) phi.Set {
	return phi.Set{
		Kinds: vfcnet.Names(kind), Metric: phi.Square, Cell: roomSize,
		Zones:  []phi.Zone{{Radius: 0, Degree: phi.Exact(7)}, {Radius: 1, Degree: *adjacent}},
		Beyond: far, Relax: 2,
	}
}

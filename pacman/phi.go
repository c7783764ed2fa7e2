package pacman

import (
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

// consistency returns the game's φ, its interest management, which goes by rooms.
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

var roomSize = vfcnet.Vec{X: RoomWidth, Y: RoomHeight}

// byRoom is the 2007 paper's Z = [0, 1]: your own room gets every change.
func byRoom(kind vfcnet.Declaration, adjacent, far *phi.Degree) phi.Set {
	return phi.Set{
		Kinds: vfcnet.Names(kind), Metric: phi.Square, Cell: roomSize,
		Zones:  []phi.Zone{{Radius: 0, Degree: phi.Exact(7)}, {Radius: 1, Degree: *adjacent}},
		Beyond: far, Relax: 2,
	}
}

package pacman

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// PowerTime is how long a pellet lasts, in ticks.
const PowerTime = 7 * second

const (
	pacSpeed     = 6 // units a tick: across a room in under five seconds
	poweredSpeed = 7
	respawnTime  = 2 * second
	safeTime     = 3 * second
	// openingGrace is more protection for a player's first life, in which they are still reading the controls.
	openingGrace = 5 * second
	// doorWarning is the distance from a door, along the corridors, at which the next room becomes exact.
	// It takes about two thirds of a second to run, which is more than a slow round trip.
	doorWarning = 5 * Tile
)

// Controls hold the direction last asked for. It is taken at the next opening.
type Controls struct{ Want Dir }

// Pac is a player's avatar. It stays in the world while it is dead, as the pivot.
type Pac struct {
	Facing Dir
	// Returns is when a dead pac comes back, and 0 while it lives.
	Returns int
	// Safe is when its protection after a spawn ends, and Power when its pellet does.
	Safe, Power int

	chain int // ghosts eaten on this pellet
}

// Dead reports whether the pac has been caught, and is yet to come back.
func (p Pac) Dead() bool { return p.Returns != 0 }

// run moves a pac for one tick. The server and the client's prediction both call it.
func (m *Maze) run(p *pac, in Controls, tick int) {
	p.Vel = vfcnet.Vec{}
	if p.State.Dead() {
		return
	}
	speed := pacSpeed
	if tick < p.State.Power {
		speed = poweredSpeed
	}
	for range speed {
		if in.Want != Nowhere && in.Want <= Up && m.free(p.Pos, in.Want) {
			p.State.Facing = in.Want
		}
		if p.State.Facing == Nowhere || !m.free(p.Pos, p.State.Facing) {
			return
		}
		p.Pos = space.Fold(advance(p.Pos, p.State.Facing, 1))
	}
	p.Vel = p.State.Facing.Vec().Scale(float64(speed * second))
}

// free reports whether a pac can move in a direction: along the corridor that it
// is in, or into one that it is at the mouth of.
func (m *Maze) free(p vfcnet.Vec, d Dir) bool {
	j, offset := nearest(p)
	if math.Abs(offset.Dot(d.turned(1).Vec())) > cornerCut {
		return false
	}
	along := offset.Dot(d.Vec())
	return m.open(j, d) || (along < 0 && math.Abs(offset.Dot(d.turned(1).Vec())) <= -along)
}

func (r *rules) stepPac(p *pac) {
	player := r.Player(p.Owner)
	if p.State.Dead() && r.Tick() >= p.State.Returns {
		r.spawn(p, RoomAt(p.Pos))
	}
	r.maze.run(p, Input.Held(player), r.Tick())
	player.Pivots = player.Pivots[:0]
	if next, ok := r.maze.nextRoom(p.Pos); ok {
		player.Pivots = append(player.Pivots, phi.Pivot{Name: nextRoomPivot, At: next.Centre()})
	}
}

// nextRoom returns the room that a pac could soon be in. Which way it faces does
// not count, since it can reverse at once.
func (m *Maze) nextRoom(p vfcnet.Vec) (next RoomID, ok bool) {
	from, offset := nearest(p)
	here := from.room()
	m.search(from, Nowhere, 3, nil, func(j junction, first Dir, steps int) bool {
		next = j.room()
		ok = j.room() != here && float64(steps*stride-stride/2)-offset.Dot(first.Vec()) <= doorWarning
		return !ok
	})
	return next, ok
}

// spawn puts a pac in a room, at the junction farthest from ghosts and other pacs among a few random ones.
func (r *rules) spawn(p *pac, in RoomID) {
	var best junction
	bestClearance := -1.0
	for range 12 {
		j := in.junction(1+r.Rand().IntN(across-2), 1+r.Rand().IntN(down-2))
		clearance := math.Inf(1)
		for g := range Ghosts.All(r.World) {
			clearance = min(clearance, space.Distance(j.pos(), g.Pos))
		}
		for other := range Pacs.All(r.World) {
			clearance = min(clearance, space.Distance(j.pos(), other.Pos))
		}
		if clearance > bestClearance {
			best, bestClearance = j, clearance
		}
	}
	p.Teleport(best.pos())
	p.State = Pac{Safe: max(r.Tick(), r.opens) + safeTime}
}

// catch kills a pac, unless it is protected, and reports whether it did.
func (r *rules) catch(p *pac, event Catch) bool {
	if p.State.Dead() || r.Tick() < p.State.Safe {
		return false
	}
	p.Vel = vfcnet.Vec{}
	p.State = Pac{Facing: p.State.Facing, Returns: r.Tick() + respawnTime}
	player := r.Player(p.Owner)
	player.Score = max(0, player.Score-CatchCost)
	event.Victim = p.Owner
	Catches.Announce(r.World, event)
	return true
}

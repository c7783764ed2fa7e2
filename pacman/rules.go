package pacman

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const matchTime = 180 * second

// BonusTime is how long the bonus stays in one room, in ticks.
const BonusTime = 30 * second

// rules is the server's simulation of one match.
type rules struct {
	*vfcnet.World
	// maze follows from the seed, so Step builds it again after a checkpoint is restored.
	maze  *Maze `save:"-"`
	opens int   // the tick at which the countdown ends
	rooms [Side * Side]*room
	board *vfcnet.Object[Board]
}

func newRules(w *vfcnet.World) vfcnet.Rules {
	r := &rules{World: w, maze: NewMaze(w.Setup().Seed), opens: int(countdown / vfcnet.Tick)}
	board := Board{Ends: r.opens + matchTime, Bonus: roomNumber(Side/2, Side/2), BonusEnds: r.opens + BonusTime}
	r.board = Boards.Spawn(w, vfcnet.Body{}, board)
	for id := range RoomID(Side * Side) {
		r.rooms[id] = Rooms.Spawn(w, vfcnet.Body{Pos: id.Centre()}, Room{})
		r.spawnGhost(id)
	}
	return r
}

// Join starts players in pairs, in the rooms around the bonus room.
func (r *rules) Join(p *vfcnet.Player) {
	avatar := Pacs.Spawn(r.World, vfcnet.Body{Owner: p.Seat, Engine: pacEngine}, Pac{})
	r.spawn(avatar, r.board.State.Bonus.Beside([]Dir{Left, Right, Up, Down}[(int(p.Seat)-1)/2%4]))
	avatar.State.Safe += openingGrace
	p.Avatar = avatar.ID
}

func (r *rules) Leave(p *vfcnet.Player) { Pacs.Get(r.World, p.Avatar).Remove() }

func (r *rules) Step() {
	if r.Countdown() {
		return
	}
	if r.maze == nil {
		r.maze = NewMaze(r.Setup().Seed)
	}
	for p := range Pacs.All(r.World) {
		r.stepPac(p)
	}
	for g := range Ghosts.All(r.World) {
		r.stepGhost(g)
	}
	// A different player eats first in each tick, so that ties favour nobody.
	players := r.Players()
	for i := range players {
		if p := Pacs.Get(r.World, players[(i+r.Tick())%len(players)].Avatar); !p.State.Dead() {
			r.feed(p)
		}
	}
	switch r.Tick() {
	case r.board.State.Ends:
		r.End(vfcnet.Outcome{Headline: "Time is up", Winners: r.Leaders()})
	case r.board.State.BonusEnds:
		r.moveBonus()
	}
}

// moveBonus moves the bonus to a room that has many dots left and is near to all players, and puts a fruit in it.
func (r *rules) moveBonus() {
	board := &r.board.State
	best := math.Inf(-1)
	last := board.Bonus
	for id := range RoomID(Side * Side) {
		all := len(r.maze.Dots(id))
		appeal := 3*float64(r.rooms[id].State.Left(all))/float64(all) + r.Rand().Float64()/2
		for p := range Pacs.All(r.World) {
			appeal -= math.Abs(space.Distance(p.Pos, id.Centre())/RoomWidth-1) / float64(len(r.Players()))
		}
		if id != last && appeal > best {
			board.Bonus = id
			best = appeal
		}
	}
	board.BonusEnds += BonusTime
	r.rooms[board.Bonus].State.Fruit = Fruits - 1
}

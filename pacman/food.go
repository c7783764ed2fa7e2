package pacman

import (
	"github.com/vfc-arcade/arcade/vfcnet"
)

// What things are worth. Each ghost eaten on one pellet is worth twice the last,
// up to the fourth.
const (
	dotPoints    = 10
	pelletPoints = 50
	ghostPoints  = 200
	rivalPoints  = 500
	fruitPoints  = 200 // times its number
)

// CatchCost is what being caught takes off a score.
const CatchCost = 200

// BonusFactor multiplies all that is eaten in the bonus room.
const BonusFactor = 3

// Fruits is how many kinds of fruit there are.
const Fruits = 4

// biteRange is how near two things must come to meet, in world units.
const biteRange = 26

// Room is what is left to eat in one room. Dots never come back.
type Room struct {
	// Eaten has a bit for each of the room's [Maze.Dots].
	Eaten [16]uint16
	// Fruit is the number of the fruit at the [FruitSpot], from 1, or 0.
	Fruit int
}

// Has reports whether a dot is still there.
func (r *Room) Has(dot int) bool { return r.Eaten[dot/16]&(1<<(dot%16)) == 0 }

// Left counts the dots that are still there, of that many.
func (r *Room) Left(of int) (left int) {
	for dot := range of {
		if r.Has(dot) {
			left++
		}
	}
	return left
}

// feed lets a pac eat what it is touching. Whatever it eats is gone before the
// next pac's turn, so nothing scores twice.
func (r *rules) feed(p *pac) {
	in, dot, ok := r.maze.DotAt(p.Pos)
	state := &r.rooms[in].State
	if ok && state.Has(dot) {
		state.Eaten[dot/16] |= 1 << (dot % 16)
		r.eatDot(p, in, r.maze.Dots(in)[dot])
	}
	if state.Fruit != 0 && space.Distance(p.Pos, FruitSpot(in)) < biteRange {
		r.bite(p, AFruit, FruitSpot(in), state.Fruit*fruitPoints)
		state.Fruit = 0
	}
	for g := range Ghosts.All(r.World) {
		if g.State.Mood != Eaten && space.Distance(p.Pos, g.Pos) < biteRange {
			r.meet(p, g)
		}
	}
	for rival := range Pacs.All(r.World) {
		canEat := r.powered(p) && !r.powered(rival) && space.Distance(p.Pos, rival.Pos) < biteRange
		if canEat && r.catch(rival, Catch{Rival: p.Owner}) {
			r.bite(p, ARival, rival.Pos, rivalPoints)
		}
	}
}

func (r *rules) powered(p *pac) bool { return r.Tick() < p.State.Power }

func (r *rules) eatDot(p *pac, in RoomID, dot Dot) {
	if dot.Pellet {
		p.State.Power = r.Tick() + PowerTime
		p.State.chain = 0
		r.bite(p, APellet, dot.Pos, pelletPoints)
	} else {
		r.pay(p, dotPoints)
	}
	// A fruit comes when a third of a room is eaten, and a better one at two thirds.
	all := len(r.maze.Dots(in))
	state := &r.rooms[in].State
	switch state.Left(all) {
	case 2 * all / 3:
		state.Fruit = max(state.Fruit, 1)
	case all / 3:
		state.Fruit = max(state.Fruit, 2)
	case 0:
		state.Fruit = Fruits
	}
}

func (r *rules) meet(p *pac, g *ghost) {
	switch {
	case r.powered(p):
		g.State.Mood = Eaten
		g.State.Calms = 0
		g.State.recovers = r.Tick() + recoveryTime
		r.bite(p, AGhost, g.Pos, ghostPoints<<min(p.State.chain, 3))
		p.State.chain++
	case g.State.Mood != Frightened:
		r.catch(p, Catch{Ghost: g.State.Temper})
	}
}

func (r *rules) bite(p *pac, of Food, at vfcnet.Vec, points int) {
	Bites.Emit(r.World, at, Bite{Of: of, By: p.Owner, Points: r.pay(p, points)})
}

// pay adds points to a player's score, multiplied in the bonus room. It returns what it added.
func (r *rules) pay(p *pac, points int) int {
	if RoomAt(p.Pos) == r.board.State.Bonus {
		points *= BonusFactor
	}
	r.Player(p.Owner).Score += points
	return points
}

package pacman

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// botReaction is the ticks between decisions.
const botReaction = 3

// strength is how well the computer plays. It is never faster than a person, and sees no more.
type strength struct {
	// sight is how many junctions ahead it plans.
	sight int
	// lapse is the share of the time in which it ignores danger, and doze is the share in which it does not steer.
	lapse, doze float64
}

var strengths = map[string]strength{
	"easy":   {sight: 2, lapse: 0.25, doze: 0.7},
	"normal": {sight: 4, lapse: 0.25, doze: 0.4},
	"hard":   {sight: 14, lapse: 0.12},
}

// bot collects, flees and hunts, from what its view shows.
type bot struct {
	view             *vfcnet.View
	maze             *Maze
	random           *rand.Rand
	next             int // the tick of its next decision
	careless, dozing bool

	rooms   [Side * Side]Room
	bonus   RoomID
	dangers []junction
	prey    []junction
}

func newBot(v *vfcnet.View, seed uint64) vfcnet.Bot {
	return &bot{view: v, maze: NewMaze(v.Setup().Seed), random: rand.New(rand.NewPCG(seed, 2))}
}

// strength returns the chosen strength for the match's own bots. A bot that plays for a client is always hard.
func (b *bot) strength() strength {
	if client := b.view.Client(); client.Member(client.Seat()).Bot {
		return strengths[b.view.Setup().Options["strength"]]
	}
	return strengths["hard"]
}

func (b *bot) Think() {
	tick := int(b.view.Tick())
	me, ok := Pacs.Avatar(b.view)
	if tick < b.next || !ok || me.State.Dead() {
		return
	}
	b.next = tick + botReaction
	if tick%second < botReaction {
		chance := b.random.Float64()
		b.careless = chance < b.strength().lapse
		b.dozing = chance > 1-b.strength().doze
	}
	if b.dozing {
		return
	}
	b.look(me.Replica, tick)
	facing := me.State.Facing
	from, _ := nearest(me.Pos)
	if facing == Nowhere || me.Vel == (vfcnet.Vec{}) {
		Input.Hold(b.view, Controls{b.choose(from, Nowhere)})
		return
	}
	// A turn that is asked for too early would be taken at the junction just behind.
	from, distance := ahead(me.Pos, facing)
	want := b.choose(from, facing.reverse())
	switch {
	case want == Nowhere || (slices.Contains(b.dangers, from) && !slices.Contains(b.dangers, from.next(facing.reverse()))):
		want = facing.reverse()
	case distance > stride-2*cornerCut:
		want = facing
	}
	Input.Hold(b.view, Controls{want})
}

func (b *bot) look(me vfcnet.Replica[Pac], tick int) {
	b.dangers = b.dangers[:0]
	b.prey = b.prey[:0]
	hunting := me.State.Power > tick+second
	note := func(pos, vel vfcnet.Vec, edible, deadly bool) {
		at, _ := nearest(pos)
		if edible && hunting {
			b.prey = append(b.prey, at)
		} else if deadly && !hunting && !b.careless && me.State.Safe < tick+second {
			next, _ := ahead(pos, dirOf(vel))
			b.dangers = append(b.dangers, at, next)
		}
	}
	for g := range Ghosts.Within(b.view, OwnRoom) {
		if g.State.Mood != Eaten {
			note(g.Pos, g.Vel, true, g.State.Calms < tick+second)
		}
	}
	for p := range Pacs.Within(b.view, OwnRoom) {
		if p.ID != me.ID && !p.State.Dead() {
			note(p.Pos, p.Vel, p.State.Power <= tick && p.State.Safe <= tick, p.State.Power > tick)
		}
	}
	for r := range Rooms.Within(b.view, AdjacentRoom) {
		b.rooms[RoomAt(r.Pos)] = r.State
	}
	for board := range Boards.Replicas(b.view) {
		b.bonus = board.State.Bonus
	}
}

// choose returns the way out of a junction that leads, by safe corridors, to the best prize for its distance.
func (b *bot) choose(from junction, forbidden Dir) (way Dir) {
	best := math.Inf(-1)
	towardsBonus := func(j junction) float64 { return -space.Distance(j.pos(), b.bonus.Centre()) / stride }
	dangerous := func(j junction) bool { return slices.Contains(b.dangers, j) }
	b.maze.search(from, forbidden, b.strength().sight, dangerous, func(j junction, first Dir, steps int) bool {
		if appeal := b.worth(from, first, j, steps) - 2*float64(steps) + 2.2*min(towardsBonus(j), -3); appeal > best {
			way, best = first, appeal
		}
		return true
	})
	return way
}

// worth is what there is to gain at a junction, in about the units of a step's cost.
func (b *bot) worth(from junction, first Dir, j junction, steps int) float64 {
	switch {
	case slices.Contains(b.prey, j):
		return 40
	case b.rooms[j.room()].Fruit != 0 && j.pos() == FruitSpot(j.room()):
		return 26
	case steps == 1 && b.dotAt(from.pos().Add(first.Vec().Scale(Tile))):
		return 18
	}
	for _, d := range directions {
		if b.dotAt(j.pos().Add(d.Vec().Scale(Tile))) {
			return 15
		}
	}
	return 0
}

func (b *bot) dotAt(p vfcnet.Vec) bool {
	in, dot, ok := b.maze.DotAt(p)
	return ok && b.rooms[in].Has(dot)
}

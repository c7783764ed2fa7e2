package pacman

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// ring is a junction along the top of a room's middle block, which is the same
// in every room and has no dots: column 4, 5 or 6.
func ring(x int) vfcnet.Vec { return RoomID(0).junction(x, 2).pos() }

func TestMovement(t *testing.T) {
	maze := NewMaze(1)
	run := func(p *pac, want Dir, ticks int) {
		for range ticks {
			maze.run(p, Controls{want}, 1)
		}
	}
	at := func(pos vfcnet.Vec, facing Dir) *pac {
		return &pac{Body: vfcnet.Body{Pos: pos}, State: Pac{Facing: facing}}
	}

	p := at(ring(5), Right)
	run(p, Down, 10)
	if p.Pos != ring(5).Add(vfcnet.Vec{X: 60}) {
		t.Errorf("a turn into a wall should wait, but the pac is at %v", p.Pos)
	}
	run(p, Down, 20)
	if p.Pos != ring(6).Add(vfcnet.Vec{Y: 60 + cornerCut}) {
		t.Errorf("the turn should be taken and the corner cut, but the pac is at %v", p.Pos.Sub(ring(6)))
	}
	run(p, Up, 1)
	if p.Vel.Y != -pacSpeed*float64(second) {
		t.Errorf("reversing should be instant, but the velocity is %v", p.Vel)
	}
	p = at(ring(5), Down)
	run(p, Dir(77), 5)
	if p.Pos != ring(5) || p.Vel != (vfcnet.Vec{}) {
		t.Errorf("it should stand at a wall, but is at %v", p.Pos)
	}
}

// duel is two players in an empty room, one on each side of a spot and heading for it.
type duel struct {
	*vfctest.Match
	client *vfcnet.Client
	pacs   [2]*pac
	ghost  *ghost
}

func newDuel(t *testing.T, spot vfcnet.Vec) duel {
	t.Helper()
	d := duel{Match: vfctest.New(t, Game(), vfcnet.Settings{})}
	d.client = d.Seat(0)
	d.Seat(0)
	d.Advance(countdown)
	for i, facing := range []Dir{Right, Left} {
		d.pacs[i] = Pacs.Get(d.World(), d.World().Players()[i].Avatar)
		d.pacs[i].Teleport(spot.Sub(facing.Vec().Scale(Tile/2 + 4*pacSpeed)))
		d.pacs[i].State = Pac{Facing: facing}
	}
	d.ghost = slices.Collect(Ghosts.All(d.World()))[0]
	d.ghost.Teleport(RoomID(30).junction(5, 2).pos())
	return d
}

func (d duel) total() int { return d.World().Player(1).Score + d.World().Player(2).Score }

func TestTwoPlayersScoreOneDotOnce(t *testing.T) {
	maze := NewMaze(0)
	// The corner junctions always have a corridor along the top wall.
	spot := RoomID(0).junction(0, 0).pos().Add(vfcnet.Vec{X: 2 * Tile})
	d := newDuel(t, spot)
	_, dot, _ := maze.DotAt(spot)
	room := slices.Collect(Rooms.All(d.World()))[0]
	for i := range room.State.Eaten {
		room.State.Eaten[i] = 0xffff
	}
	room.State.Eaten[dot/16] &^= 1 << (dot % 16)
	d.Advance(10 * vfcnet.Tick)
	if d.total() != dotPoints || room.State.Has(dot) {
		t.Errorf("they scored %d", d.total())
	}
}

func TestTwoPlayersScoreOneGhostOnce(t *testing.T) {
	d := newDuel(t, ring(5))
	for _, p := range d.pacs {
		p.Teleport(ring(5))
		p.State.Power = 1 << 20
	}
	d.ghost.Teleport(ring(5))
	d.Advance(5 * vfcnet.Tick)
	if d.total() != ghostPoints || d.ghost.State.Mood != Eaten {
		t.Errorf("they scored %d, and the ghost is %+v", d.total(), d.ghost.State)
	}
}

func TestAPoweredPlayerEatsGhostsForMoreEachTime(t *testing.T) {
	d := newDuel(t, ring(5))
	d.pacs[1].Teleport(RoomID(9).junction(5, 2).pos())
	d.pacs[0].Teleport(ring(5))
	d.pacs[0].State = Pac{Power: 1 << 20}
	for _, g := range slices.Collect(Ghosts.All(d.World()))[:5] {
		g.Teleport(ring(5))
	}
	d.Advance(vfcnet.Tick)
	if d.World().Player(1).Score != 200+400+800+1600+1600 {
		t.Errorf("five ghosts gave %d", d.World().Player(1).Score)
	}
}

func TestAPoweredPlayerEatsARivalWhoComesBack(t *testing.T) {
	d := newDuel(t, ring(5))
	d.pacs[0].State.Power = 1 << 20
	d.Until(time.Second, func() bool { return slices.Contains(vfctest.Heard(d.client, Catches.Read), Catch{Victim: 2, Rival: 1}) })
	if d.total() != rivalPoints {
		t.Errorf("they scored %d", d.total())
	}
	d.Until(3*time.Second, func() bool { return !d.pacs[1].State.Dead() && d.pacs[1].State.Safe > d.World().Tick() })
}

func TestEachTemperHuntsItsOwnWay(t *testing.T) {
	d := newDuel(t, ring(5))
	r := &rules{World: d.World()}
	prey := d.pacs[0]
	d.ghost.Teleport(RoomID(0).junction(10, 5).pos())
	goals := map[vfcnet.Vec]bool{}
	for d.ghost.State.Temper = range tempers {
		goals[r.hunt(d.ghost, prey)] = true
	}
	if len(goals) != 4 || !goals[prey.Pos] || !goals[RoomID(0).junction(0, 0).pos()] {
		t.Errorf("their goals are %v", goals)
	}
}

func TestAGhostCatchesWhoeverStandsStill(t *testing.T) {
	m := vfctest.New(t, Game(), vfcnet.Settings{})
	c := m.Seat(0)
	m.Until(30*time.Second, func() bool { return len(vfctest.Heard(c, Catches.Read)) > 0 })
}

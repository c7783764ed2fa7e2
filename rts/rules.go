package rts

import (
	"math/bits"

	"github.com/vfc-arcade/arcade/rts/internal/vision"
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// Overtime is when every headquarters begins to crumble, so that no match lasts for ever.
const Overtime = 15 * 60 * second

const (
	startingOre     = 200
	startingWorkers = 5
	// basicIncome is the ore that every player gets every five seconds, so that a player with no workers can recover.
	basicIncome = 5
	decay       = 12 // health a second, in overtime
)

// rules is the server's simulation of one match.
type rules struct {
	*vfcnet.World
	ground *terrain.Ground
	fog    *vision.Grid
	// crowd finds the units near a place. It is filled again at the start of each tick's movement.
	crowd    *spatial.Grid[*unit] `save:"-"`
	sides    [9]*side             // by seat
	standing vision.Teams         // those that still have a headquarters
}

func newRules(w *vfcnet.World) vfcnet.Rules {
	land := terrain.Generate(mapSize(w.Setup()), w.Setup().Seed)
	r := &rules{World: w, ground: terrain.NewGround(land), fog: vision.NewGrid(land.Side)}
	for _, t := range land.Crystals {
		Crystals.Spawn(w, vfcnet.Body{Pos: t.Centre()}, Crystal{Tenths: 10, ore: crystalOre})
		r.ground.Occupy(terrain.Plot{Corner: t, Side: 1}, true)
	}
	return r
}

// Join gives a player a starting base. Players are spread evenly around the map, and allies are neighbours.
func (r *rules) Join(p *vfcnet.Player) {
	dealt := len(r.Players()) - 1
	players := max(len(r.Players()), r.Setup().Players)
	starts := r.ground.Starts
	if p.Team == 0 {
		p.Team = dealt + 1
	}
	treasury := Treasuries.Spawn(r.World, vfcnet.Body{Owner: p.Seat, Private: true}, Treasury{Ore: startingOre, Units: startingWorkers})
	r.sides[p.Seat] = &side{Player: p, treasury: &treasury.State}
	r.standing |= vision.Team(p.Team)
	start := starts[(dealt*len(starts)/players+int(r.Setup().Seed))%len(starts)]
	body := vfcnet.Body{Pos: start, Owner: p.Seat}
	home := Buildings.Spawn(r.World, body, Building{Type: Headquarters, Health: Headquarters.Stats().Health})
	r.beginConstruction(home, 1)
	for range startingWorkers {
		r.spawnTrained(home, Worker, Point{})
	}
}

// Leave is never called in play, since a bot takes over.
func (r *rules) Leave(*vfcnet.Player) {}

var _ vfcnet.Elimination = (*rules)(nil)

// Eliminated implements [vfcnet.Elimination]: a player with no headquarters is out.
func (r *rules) Eliminated(p *vfcnet.Player) bool { return len(r.sides[p.Seat].homes) == 0 }

func (r *rules) Step() {
	if r.Countdown() {
		return
	}
	for _, p := range r.Players() {
		if o, ok := Input.Fresh(p); ok {
			if why := r.applyOrder(r.sides[p.Seat], &o); why != Allowed {
				Refusals.Tell(r.World, p.Seat, Refusal{why})
			}
		}
	}
	r.moveUnits()
	for b := range Buildings.All(r.World) {
		r.stepBuilding(b)
	}
	r.removeDead()
	if r.Tick()%second == 0 {
		r.stepStandings()
	}
}

// stepStandings runs once a second. It pays the basic income, finds the defeated players, and ends the match when one team is
// left.
func (r *rules) stepStandings() {
	r.standing = 0
	for _, p := range r.Players() {
		s := r.sides[p.Seat]
		if len(s.homes) == 0 {
			r.defeat(s)
			continue
		}
		r.standing |= vision.Team(s.Team)
		if r.Tick()%(5*second) == 0 {
			s.treasury.Ore += basicIncome
		}
		for _, home := range s.homes {
			if r.Tick() > Overtime {
				home.State.Health -= decay
			}
		}
	}
	if bits.OnesCount8(r.standing) > 1 {
		return
	}
	outcome := vfcnet.Outcome{Headline: "The last headquarters stands"}
	if r.standing == 0 {
		outcome.Headline = "No headquarters stands"
	}
	for _, p := range r.Players() {
		if r.standing == vision.Team(p.Team) {
			outcome.Winners = append(outcome.Winners, p.Seat)
		}
	}
	r.End(outcome)
}

// defeat destroys all that a player has left.
func (r *rules) defeat(s *side) {
	if s.defeated {
		return
	}
	s.defeated = true
	Defeats.Announce(r.World, Defeat{s.Seat})
	for u := range Units.All(r.World) {
		if u.Owner == s.Seat {
			u.State.Health = 0
		}
	}
	for b := range Buildings.All(r.World) {
		if b.Owner == s.Seat {
			b.State.Health = 0
		}
	}
}

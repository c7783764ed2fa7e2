package rts

import (
	"math/bits"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

// Overtime is when every headquarters begins to crumble, so that no match lasts for ever.
const Overtime = 15 * 60 * second

const (
	startingOre     = 200
	startingWorkers = 5
	// allowance is the ore that a player gets every five seconds, so that nobody is ever helpless.
	allowance = 5
	decay     = 12 // health a second, in overtime
)

type rules struct {
	*vfcnet.World
	ground   *terrain.Ground
	fog      *fog
	crowd    *spatial.Grid[*unit]
	sides    [9]*side // by seat
	standing teams
}

// side is a player's holdings.
type side struct {
	*vfcnet.Player
	treasury *Treasury
	homes    []*building // its headquarters, begun or finished
	defeated bool
	// quietUntil is the first tick at which it may be told again that a unit has no way.
	quietUntil int
}

func newRules(w *vfcnet.World) vfcnet.Rules {
	land := terrain.Generate(mapSize(w.Setup()), w.Setup().Seed)
	r := &rules{World: w, ground: terrain.NewGround(land), fog: newFog(land.Side), crowd: spatial.NewGrid[*unit](w.Space(), 2)}
	for _, t := range land.Crystals {
		Crystals.Spawn(w, vfcnet.Body{Pos: t.Centre()}, Crystal{Tenths: 10, ore: crystalOre})
		r.ground.Occupy(terrain.Plot{Corner: t, Side: 1}, true)
	}
	return r
}

// Join deals a start. Players are spread evenly round the map, and allies are neighbours.
func (r *rules) Join(p *vfcnet.Player) {
	dealt := len(r.Players()) - 1
	players := max(len(r.Players()), r.Setup().Players)
	starts := r.ground.Starts
	if p.Team == 0 {
		p.Team = dealt + 1
	}
	treasury := Treasuries.Spawn(r.World, vfcnet.Body{Owner: p.Seat, Private: true}, Treasury{startingOre, startingWorkers})
	r.sides[p.Seat] = &side{Player: p, treasury: &treasury.State}
	r.standing |= only(p.Team)
	start := starts[(dealt*len(starts)/players+int(r.Setup().Seed))%len(starts)]
	home := Buildings.Spawn(
		r.World,
		vfcnet.Body{Pos: start, Owner: p.Seat},
		Building{Type: Headquarters, Health: Headquarters.Stats().Health},
	)
	r.found(home, 1)
	for range startingWorkers {
		r.muster(home, Worker, Point{})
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
			if why := r.obey(r.sides[p.Seat], &o); why != Allowed {
				Refusals.Tell(r.World, p.Seat, Refusal{why})
			}
		}
	}
	r.moveUnits()
	for b := range Buildings.All(r.World) {
		r.stepBuilding(b)
	}
	r.bury()
	if r.Tick()%second == 0 {
		r.tally()
	}
}

// tally pays the allowance, finds who is out, and ends the match when one team is left.
func (r *rules) tally() {
	r.standing = 0
	for _, p := range r.Players() {
		s := r.sides[p.Seat]
		if len(s.homes) == 0 {
			r.defeat(s)
			continue
		}
		r.standing |= only(s.Team)
		if r.Tick()%(5*second) == 0 {
			s.treasury.Ore += allowance
		}
		for _, home := range s.homes {
			if r.Tick() > Overtime {
				home.State.Health -= decay
			}
		}
	}
	if bits.OnesCount8(uint8(r.standing)) > 1 {
		return
	}
	outcome := vfcnet.Outcome{Headline: "The last headquarters stands"}
	if r.standing == 0 {
		outcome.Headline = "No headquarters stands"
	}
	for _, p := range r.Players() {
		if r.standing == only(p.Team) {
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

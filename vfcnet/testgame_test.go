package vfcnet

import (
	"math"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The swarm is a game for tests, in which anything that the runtime supports happens at random.

// mote is the state of the swarm's objects, both motes and towers.
type mote struct {
	Health int
	Hidden bool
}

// note is the payload of the swarm's events.
type note struct{ N int }

// push is the swarm's input: the avatar's velocity.
type push struct{ X, Y int8 }

var (
	motes  = NewKind[mote]("mote")
	towers = NewKind[mote]("tower").Measured(func(distance float64, replica, primary *mote) float64 {
		return max(distance, math.Abs(float64(replica.Health-primary.Health)))
	})
	sparks = NewEvent[note]("spark")
	bells  = NewCritical[note]("bell")
	pushes = NewInput[push]()
)

// braking is a custom engine, whose objects lose their speed exponentially.
type braking struct{ deadreckon.Linear }

func (b braking) At(m deadreckon.Motion, seconds float64) Vec {
	return b.Linear.At(m, 1-math.Exp(-seconds))
}

type swarm struct {
	*World
	swarmConfig
	rounds  int
	avatars *Kind[mote] // a kind that is reached through the world, and must survive its copying
}

type swarmConfig struct {
	space   deadreckon.Space
	sets    phi.Phi
	objects int
	pivots  []phi.Pivot // an Object of 1 stands for some mote
	fog     bool
	sync    Sync
	armies  bool         // the towers belong to seat 1, in units, and often turn as one
	script  func(*swarm) // replaces the random behaviour
	stops   int          // the tick after which nothing is written, if not 0
}

func ring(radius float64, d phi.Degree) []phi.Zone { return []phi.Zone{{Radius: radius, Degree: d}} }

func oneSet(zones []phi.Zone) phi.Phi {
	return phi.Phi{{Kinds: []string{"mote", "tower", "spark"}, Zones: zones}}
}

var flat = deadreckon.Space{Size: Vec{X: 200, Y: 200}}

func (c swarmConfig) game() *Game {
	if c.sets == nil {
		c.sets = oneSet(ring(1000, phi.Degree{Time: phi.Max(1), Value: phi.Max(1), EstimationPoints: 3}))
	}
	if c.space == (deadreckon.Space{}) {
		c.space = flat
	}
	return &Game{
		Name:         "swarm",
		Seats:        3,
		Kinds:        []Declaration{motes, towers, sparks, bells},
		Input:        pushes,
		ClientPivots: []phi.Pivot{{Name: "camera", Widen: 2}},
		Options:      []Option{{Name: "mood", Choices: []Choice{{Name: "calm"}, {Name: "wild"}}}},
		Layout: func(Setup) Layout {
			steer := func(o *Object[mote], in push, _ int) { walk(c.space, o, in) }
			return Layout{
				Space: c.space, Precision: 0.125, Phi: c.sets, Engines: []deadreckon.Engine{braking{}}, Avatar: Steer(motes, pushes, steer),
				Sync: c.sync, Aggregation: &Aggregation{Kinds: []Declaration{towers}, Extent: 60, Resting: 1, FirstZone: 1},
			}
		},
		NewRules: func(w *World) Rules {
			s := &swarm{World: w, swarmConfig: c, avatars: motes}
			for range c.objects {
				s.spawn()
			}
			return s
		},
		NewBot: func(v *View, _ uint64) Bot { return pusher{v} },
	}
}

type pusher struct{ view *View }

func (p pusher) Think() { pushes.Hold(p.view, push{X: int8(int(p.view.Tick())/20%3*20 - 20), Y: 5}) }

func walk(space deadreckon.Space, o *Object[mote], in push) {
	o.Vel = Vec{X: float64(in.X), Y: float64(in.Y)}
	o.Pos = space.Fold(o.Pos.Add(o.Vel.Scale(TickSeconds)))
}

func (s *swarm) somewhere() Vec {
	return Vec{X: s.space.Size.X * s.Rand().Float64(), Y: s.space.Size.Y * s.Rand().Float64(), Z: s.space.Size.Z * s.Rand().Float64()}
}

func (s *swarm) spawn() {
	[]*Kind[mote]{motes, towers}[s.Rand().IntN(2)].Spawn(s.World, Body{Pos: s.somewhere()}, mote{})
}

func (s *swarm) Join(p *Player) {
	p.Avatar = motes.Spawn(s.World, Body{Pos: s.space.Size.Scale(0.5), Owner: p.Seat}, mote{}).ID
	for _, pivot := range s.pivots {
		pivot.Object *= 1 + s.Rand().Uint64N(uint64(s.objects))
		pivot.At = s.somewhere()
		p.Pivots = append(p.Pivots, pivot)
	}
}

func (s *swarm) Leave(p *Player) { motes.Get(s.World, p.Avatar).Remove() }

func (s *swarm) Round() { s.rounds++ }

func (s *swarm) Sees(seat Seat, b *Body) bool {
	return !s.fog || b.Owner == seat || (int(b.Pos.X/20)+int(seat))%3 != 0
}

func (s *swarm) Step() {
	if s.stops != 0 && s.Tick() > s.stops {
		return
	}
	for _, p := range s.Players() {
		walk(s.space, s.avatars.Get(s.World, p.Avatar), pushes.Held(p))
	}
	if s.script != nil {
		s.script(s)
		return
	}
	for _, kind := range []*Kind[mote]{motes, towers} {
		for o := range kind.All(s.World) {
			if s.armies && kind == towers && s.Tick()%15 == 1 {
				o.Owner = 1
				o.Vel = deadreckon.Polar(30, float64(s.Tick()))
				o.Turn = 0
				o.Engine = Linear
			}
			if o.Owner == 0 || kind == towers {
				s.stir(o)
			}
		}
	}
}

// stir moves an object. At random it also changes its course or health, teleports or replaces it, or emits an event.
func (s *swarm) stir(o *Object[mote]) {
	switch roll := s.Rand().IntN(300); {
	case roll < 12:
		o.Vel = s.somewhere().Sub(s.space.Size.Scale(0.5)).Scale(0.5)
		o.Engine = Engine(roll % 3)
		o.Turn = float64(roll%3*(roll-6)) / 4
	case roll < 16:
		o.Vel = Vec{}
	case roll < 30:
		o.State.Health += s.Rand().IntN(7) - 3
	case roll == 30:
		o.Teleport(s.somewhere())
	case roll == 31:
		o.Remove()
		s.spawn()
	case roll == 32:
		sparks.Emit(s.World, o.Pos, note{roll})
	}
	o.Pos = s.space.Fold(o.Pos.Add(o.Vel.Scale(TickSeconds)))
	o.Vel = o.Vel.Rotate(o.Turn * TickSeconds)
}

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatal(...any)
}

func must[T any](value T, err error) func(failer) T {
	return func(t failer) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// playing returns a started, audited simulation with one client.
func playing(t *testing.T, c swarmConfig, model phi.Model, roundTrip time.Duration) (*Simulation, *Client) {
	t.Helper()
	sim := must(NewSimulation(c.game(), Settings{Model: model}))(t)
	sim.Audit()
	return sim, must(sim.Join(Join{Start: true}, roundTrip))(t)
}

// held returns the ids of the motes that a view has replicas of.
func held(v *View) (ids []ID) {
	for r := range motes.Replicas(v) {
		ids = append(ids, r.ID)
	}
	return ids
}

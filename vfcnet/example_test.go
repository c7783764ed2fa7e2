package vfcnet_test

import (
	"fmt"
	"log"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type (
	Walker struct{ Steps int }
	Keys   struct{ Right bool }
)

var (
	walkers = vfcnet.NewKind[Walker]("walker")
	keys    = vfcnet.NewInput[Keys]()
)

// walk runs on the server, and in each client's prediction of its own walker.
func walk(w *vfcnet.Object[Walker], in Keys, _ int) {
	w.Vel.X = 0
	if in.Right {
		w.Vel.X = 50
		w.State.Steps++
	}
	w.Pos.X += w.Vel.X * vfcnet.TickSeconds
}

type stroll struct{ *vfcnet.World }

func (s stroll) Join(p *vfcnet.Player) {
	p.Avatar = walkers.Spawn(s.World, vfcnet.Body{Owner: p.Seat}, Walker{}).ID
}

func (s stroll) Leave(p *vfcnet.Player) { walkers.Get(s.World, p.Avatar).Remove() }

func (s stroll) Step() {
	for w := range walkers.All(s.World) {
		walk(w, keys.Held(s.Player(w.Owner)), s.Tick())
	}
}

var game = &vfcnet.Game{
	Name: "stroll", Seats: 4, Kinds: []vfcnet.Declaration{walkers}, Input: keys,
	NewRules: func(w *vfcnet.World) vfcnet.Rules { return stroll{w} },
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 1000, Y: 1000}}, Precision: 0.1,
			Avatar: vfcnet.Steer(walkers, keys, walk),
			Phi: phi.Phi{{Kinds: vfcnet.Names(walkers), Zones: []phi.Zone{ // radius, θ, σ, ν, estimation points
				phi.Ring(40, 0, 0, 0, 3),
				phi.Ring(400, 1, phi.Any, 5, 1),
			}}},
		}
	},
}

// A whole game, played by two clients on a virtual clock and audited.
func Example() {
	sim, err := vfcnet.NewSimulation(game, vfcnet.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	audit := sim.Audit()
	ann, _ := sim.Join(vfcnet.Join{Name: "Ann", Start: true}, 0)
	bob, _ := sim.Join(vfcnet.Join{Name: "Bob"}, 100*time.Millisecond)
	sim.Advance(time.Second)

	keys.Hold(bob.View(), Keys{Right: true})
	sim.Advance(2 * time.Second)
	keys.Hold(bob.View(), Keys{})
	sim.Advance(2 * time.Second)

	for w := range walkers.Replicas(ann.View()) {
		fmt.Printf("%s is at %.0f, in zone %d\n", ann.Member(w.Owner).Name, w.Pos.X, w.Zone)
	}
	fmt.Println(audit.Violations, "violations")
	// Output:
	// Ann is at 0, in zone 0
	// Bob is at 100, in zone 1
	// 0 violations
}

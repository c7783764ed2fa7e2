package vfcnet_test

import (
	"fmt"
	"log"
	"math"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type (
	Guard struct{}
	Torch struct{ Flickers int }
	Mouse struct {
		Heading float64 `vfc:"step=0.01"`
	}
)

var (
	guards  = vfcnet.NewKind[Guard]("guard")
	torches = vfcnet.NewKind[Torch]("torch")
	mouse   = vfcnet.NewInput[Mouse]()
)

type watch struct{ *vfcnet.World }

func (w watch) Join(p *vfcnet.Player) {
	p.Avatar = guards.Spawn(w.World, vfcnet.Body{Owner: p.Seat, Pos: vfcnet.Vec{X: 50, Y: 50}}, Guard{}).ID
	p.FieldOfView = math.Pi / 2
}

func (w watch) Leave(p *vfcnet.Player) { guards.Get(w.World, p.Avatar).Remove() }

func (w watch) Step() {
	for _, p := range w.Players() {
		p.Heading = mouse.Held(p).Heading
	}
	for torch := range torches.All(w.World) {
		torch.State.Flickers++
	}
}

var nightWatch = &vfcnet.Game{
	Name: "watch", Seats: 1, Kinds: []vfcnet.Declaration{guards, torches}, Input: mouse,
	NewRules: func(w *vfcnet.World) vfcnet.Rules {
		torches.Spawn(w, vfcnet.Body{Pos: vfcnet.Vec{X: 70, Y: 50}}, Torch{})
		torches.Spawn(w, vfcnet.Body{Pos: vfcnet.Vec{X: 30, Y: 50}}, Torch{})
		return watch{w}
	},
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 100, Y: 100}}, Precision: 0.1,
			Phi: phi.Phi{{
				Kinds: vfcnet.Names(guards, torches),
				Zones: []phi.Zone{ // radius, θ, σ, ν, estimation points
					phi.Ring(30, 0, 0, 0, 1),
					phi.Ring(100, 5, phi.Any, 2, 1),
				},
				Behind: 4, // Outside the cone, a torch that is 20 away counts as 80 away.
			}},
		}
	},
}

// A guard stands between two torches. The one that it faces is sent in every round, and the other is sent rarely.
func ExamplePlayer_viewCone() {
	sim, err := vfcnet.NewSimulation(nightWatch, vfcnet.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	client, _ := sim.Join(vfcnet.Join{Start: true}, 0)
	sim.Advance(time.Second)
	view := client.View()
	for _, heading := range []float64{0, math.Pi} {
		mouse.Hold(view, Mouse{Heading: heading})
		sim.Advance(time.Second)
		for torch := range torches.Replicas(view) {
			fmt.Printf("heading %.2f, torch at %.0f, fresh: %v\n", heading, torch.Pos.X, torch.Refreshed == view.RoundTick())
		}
	}
	// Unordered output:
	// heading 0.00, torch at 70, fresh: true
	// heading 0.00, torch at 30, fresh: false
	// heading 3.14, torch at 70, fresh: false
	// heading 3.14, torch at 30, fresh: true
}

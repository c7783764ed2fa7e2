package vfcnet_test

import (
	"fmt"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// A slice or a map is replicated like any other field, once its tag gives the most elements.
func ExampleNewKind_collections() {
	type Chest struct {
		Items []string       `vfc:"max=16,bytes=12"`
		Coins map[string]int `vfc:"max=4,bytes=8"`
		Opens time.Time
	}
	chests := vfcnet.NewKind[Chest]("chest")
	game := &vfcnet.Game{
		Name: "dungeon", Seats: 4, Kinds: []vfcnet.Declaration{chests},
		Writable: []vfcnet.Writable{vfcnet.Owned(chests, nil)},
		Layout: func(vfcnet.Setup) vfcnet.Layout {
			return vfcnet.Layout{
				Space: deadreckon.Space{Size: vfcnet.Vec{X: 100, Y: 100}}, Precision: 1,
				Phi: phi.Phi{{Kinds: vfcnet.Names(chests), Beyond: new(phi.Exact(0))}},
			}
		},
	}
	sim, _ := vfcnet.NewSimulation(game, vfcnet.Settings{})
	ann, _ := sim.Join(vfcnet.Join{Start: true}, 0)
	bob, _ := sim.Join(vfcnet.Join{}, 0)
	sim.Advance(time.Second)

	opens := time.Date(2030, time.May, 1, 12, 0, 0, 0, time.UTC)
	_, _ = chests.Publish(ann, vfcnet.Vec{}, Chest{Items: []string{"rope", "lamp"}, Coins: map[string]int{"gold": 3}, Opens: opens})
	sim.Advance(time.Second)
	for chest := range chests.Replicas(bob.View()) {
		fmt.Println(chest.State.Items, chest.State.Coins, chest.State.Opens)
	}

	_, err := chests.Publish(ann, vfcnet.Vec{}, Chest{Items: make([]string, 17)})
	fmt.Println(err)
	// Output:
	// [rope lamp] map[gold:3] 2030-05-01 12:00:00 +0000 UTC
	// Items has 17 elements, and holds 16
}

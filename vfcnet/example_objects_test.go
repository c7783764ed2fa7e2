package vfcnet_test

import (
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type (
	Chest struct{ Coins int }
	Sign  struct {
		Text string `vfc:"bytes=40"`
	}
)

var chests, signs = vfcnet.NewKind[Chest]("chest"), vfcnet.NewKind[Sign]("sign")

func noDebt(_ *vfcnet.World, e *vfcnet.Edit[Chest]) error {
	if e.State.Coins < 0 {
		return errors.New("the chest has too few coins")
	}
	return nil
}

var camp = &vfcnet.Game{
	Name: "camp", Seats: 4, Kinds: []vfcnet.Declaration{chests, signs},
	Writable: []vfcnet.Writable{vfcnet.Shared(chests, noDebt), vfcnet.Owned(signs, nil)},
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 100, Y: 100}}, Precision: 1,
			Phi: phi.Phi{{Kinds: vfcnet.Names(chests, signs), Beyond: new(phi.Exact(0))}},
		}
	},
}

func orExit[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// pitchCamp returns two clients in play, on a virtual clock.
func pitchCamp() (sim *vfcnet.Simulation, ann, bob *vfcnet.Client) {
	sim = orExit(vfcnet.NewSimulation(camp, vfcnet.Settings{}))
	ann = orExit(sim.Join(vfcnet.Join{Name: "Ann", Start: true}, 20*time.Millisecond))
	bob = orExit(sim.Join(vfcnet.Join{Name: "Bob"}, 100*time.Millisecond))
	sim.Advance(time.Second)
	return sim, ann, bob
}

// The owner reads its own writes at once, and a listener hears of them a round later.
func ExampleOwned() {
	sim, ann, bob := pitchCamp()
	signs.Listen(bob, func(change vfcnet.Change, r vfcnet.Replica[Sign]) { fmt.Println("Bob:", change, r.State.Text) })

	id := orExit(signs.Publish(ann, vfcnet.Vec{}, Sign{"Welcome"}))
	own, _ := signs.Replica(ann.View(), id)
	fmt.Println("Ann:", own.State.Text)
	sim.Advance(time.Second)

	if err := signs.Write(ann, id, own.Pos, Sign{"Gone fishing"}); err != nil {
		log.Fatal(err)
	}
	sim.Advance(time.Second)
	ann.Close()
	sim.Advance(time.Second)
	// Output:
	// Ann: Welcome
	// Bob: entered Welcome
	// Bob: updated Gone fishing
	// Bob: destroyed Gone fishing
}

// Two clients take from one chest at once. The second gets the first's result, and the guard refuses it.
func ExampleKind_Edit() {
	sim, ann, bob := pitchCamp()
	id := orExit(chests.Publish(ann, vfcnet.Vec{}, Chest{10}))
	sim.Advance(time.Second)

	take := func(_ *vfcnet.Vec, c *Chest) { c.Coins -= 7 }
	anns := chests.Edit(ann, id, time.Second, take)
	bobs := chests.Edit(bob, id, time.Second, take)
	sim.Advance(time.Second)
	fmt.Println("Ann:", anns.Err())
	fmt.Println("Bob:", bobs.Err())
	fmt.Println("Left:", chests.Get(sim.World(), id).State.Coins)
	// Output:
	// Ann: <nil>
	// Bob: the server has refused the change: the chest has too few coins
	// Left: 3
}

// A lock may be held over many frames, while others wait or give up.
func ExampleKind_Lock() {
	sim, ann, bob := pitchCamp()
	id := orExit(chests.Publish(ann, vfcnet.Vec{}, Chest{10}))
	lock := chests.Lock(ann, id, 0)
	for !lock.Held() {
		sim.Advance(vfcnet.Tick)
	}
	impatient := chests.Lock(bob, id, time.Second)
	sim.Advance(2 * time.Second)
	fmt.Println("Bob:", impatient.Err())

	_, chest := lock.Value()
	if err := lock.Set(vfcnet.Vec{X: 30}, chest); err != nil {
		log.Fatal(err)
	}
	lock.Release()
	sim.Advance(time.Second)
	seen, _ := chests.Replica(bob.View(), id)
	fmt.Println("Ann:", lock.Done(), lock.Err())
	fmt.Println("Bob sees it at", seen.Pos.X)
	// Output:
	// Bob: the lock did not come in time
	// Ann: true <nil>
	// Bob sees it at 30
}

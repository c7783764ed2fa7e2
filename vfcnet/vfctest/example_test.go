package vfctest_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// A player with a round trip of 100 ms watches a ball. The clock is virtual, so the test takes no real time.
func Example() {
	t := new(testing.T) // In a test, use the test's own.
	match := vfctest.New(t, newGame(), vfcnet.Settings{})
	player := match.Seat(100 * time.Millisecond)
	match.Until(time.Second, func() bool { return player.View() != nil })

	bytesPerSecond := match.Traffic(5*time.Second, func() {})
	fmt.Println("balls in view:", vfctest.Count(balls.Replicas(player.View())))
	fmt.Println("under 1 kB/s:", bytesPerSecond < 1000)
	// Output:
	// balls in view: 1
	// under 1 kB/s: true
}

// newGame returns the smallest game: one ball that rolls to the right.
func newGame() *vfcnet.Game {
	return &vfcnet.Game{
		Name: "rolling", Seats: 4, Kinds: []vfcnet.Declaration{balls},
		Layout: func(vfcnet.Setup) vfcnet.Layout {
			return vfcnet.Layout{
				Space: deadreckon.Space{Size: vfcnet.Vec{X: 1000, Y: 1000}}, Precision: 1,
				Phi: phi.Phi{{Kinds: vfcnet.Names(balls), Beyond: new(phi.Exact(0))}},
			}
		},
		NewRules: func(w *vfcnet.World) vfcnet.Rules {
			balls.Spawn(w, vfcnet.Body{}, ball{})
			return rolling{w}
		},
	}
}

type ball struct{}

var balls = vfcnet.NewKind[ball]("ball")

type rolling struct{ *vfcnet.World }

func (rolling) Join(*vfcnet.Player)  {}
func (rolling) Leave(*vfcnet.Player) {}

func (r rolling) Step() {
	for b := range balls.All(r.World) {
		b.Pos.X++
	}
}

// Check is all that a test needs to find the usual mistakes. This game has none.
func ExampleCheck() {
	t := new(testing.T) // In a test, use the test's own.
	vfctest.Check(t, newGame(), vfcnet.Settings{})
	fmt.Println("failed:", t.Failed())
	// Output:
	// failed: false
}

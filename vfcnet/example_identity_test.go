package vfcnet_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Admit turns join data into an account, and OnLeave is told of it, even when the server closes.
func ExampleIdentity() {
	games := []*vfcnet.Game{{
		Name: "lounge", Seats: 4, Kinds: []vfcnet.Declaration{vfcnet.NewKind[struct{}]("chair")},
		NewRules: func(*vfcnet.World) vfcnet.Rules { return lounge{} },
		Layout: func(vfcnet.Setup) vfcnet.Layout {
			return vfcnet.Layout{
				Space: deadreckon.Space{Size: vfcnet.Vec{X: 10, Y: 10}}, Precision: 1,
				Phi: phi.Phi{{Kinds: []string{"chair"}, Zones: []phi.Zone{{Radius: 10, Degree: phi.Exact(1)}}}},
			}
		},
	}}
	server, err := vfcnet.NewServer(vfcnet.Config{
		Games: games,
		Admit: func(_ context.Context, a vfcnet.Applicant) (vfcnet.Identity, error) {
			if a.Data != "ann's token" {
				return vfcnet.Identity{}, errors.New("please sign in")
			}
			return vfcnet.Identity{Name: "Ann", Account: "user-17"}, nil
		},
		OnLeave: func(e vfcnet.PlayerEvent) { fmt.Println("save", e.Identity.Account, e.Reason) },
	})
	if err != nil {
		panic(err)
	}
	defer server.Close()
	for _, token := range []string{"a guess", "ann's token"} {
		client := vfcnet.Connect(server.Dial, vfcnet.Join{Games: games, Data: token, Start: true})
		for frames := time.Tick(vfcnet.Tick); !client.Joined() && client.Err() == nil; {
			client.Update(<-frames)
		}
		if client.Err() != nil {
			fmt.Println(client.Err())
		}
	}
	// Output:
	// Please sign in.
	// the rules greet Ann
	// save user-17 closed
}

type lounge struct{}

// Join prints only to show what it is given. Real rules have no side effects, because a rollback runs them again.
func (lounge) Join(p *vfcnet.Player) { fmt.Println("the rules greet", p.Identity.Name) }
func (lounge) Leave(*vfcnet.Player)  {}
func (lounge) Step()                 {}

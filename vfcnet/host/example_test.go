//go:build !js

package host_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// A server listens on a free loopback port, and a client asks for its games over a WebSocket.
func Example() {
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{newGame()}})
	if err != nil {
		log.Fatal(err)
	}
	listener, err := host.Listen("127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error)
	go func() { stopped <- host.Run(ctx, listener, server, host.Options{}) }()

	listing, err := vfcnet.List(ctx, socket.Dialer(listener.Addr().String()))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("games:", listing.Games)

	stop() // Run closes the listener and the server.
	fmt.Println("error:", <-stopped)
	// Output:
	// games: [rolling]
	// error: <nil>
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

//go:build !js

package cluster_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/cluster"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Two nodes form a cluster. When one stops, the other takes over its match.
func Example() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()

	// The first node runs a NATS server of its own, and the second connects to that.
	// In production, NATS runs apart from the nodes.
	survivor, node, _ := startNode(ctx, cluster.NATS{Listen: "127.0.0.1:0"})
	defer node.Close()
	leaving, leavingNode, address := startNode(ctx, cluster.NATS{URL: node.URL()})

	// A new match goes to the least loaded node, whichever node its player connects to.
	matches := 0
	for len(leaving.Matches()) == 0 {
		player := openMatch(address)
		defer player.Close()
		matches++
	}

	leavingNode.Close()
	deadline := time.Now().Add(time.Minute)
	for len(survivor.Matches()) < matches && time.Now().Before(deadline) {
		time.Sleep(vfcnet.Tick)
	}
	fmt.Println("matches lost:", matches-len(survivor.Matches()))
	// Output: matches lost: 0
}

// openMatch returns a player who is playing in a new match.
func openMatch(address string) *vfcnet.Client {
	player := vfcnet.Connect(socket.Dialer(address), vfcnet.Join{Games: []*vfcnet.Game{newGame()}, New: true, Start: true})
	for player.View() == nil {
		if player.Err() != nil {
			log.Fatal(player.Err())
		}
		player.Update(time.Now())
		time.Sleep(vfcnet.Tick)
	}
	return player
}

// startNode serves the game on a free loopback port until ctx ends, as a node of the cluster on that NATS.
func startNode(ctx context.Context, nats cluster.NATS) (server *vfcnet.Server, node *cluster.Node, address string) {
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{newGame()}})
	if err != nil {
		log.Fatal(err)
	}
	listener, err := host.Listen("127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	address = "http://" + listener.Addr().String()
	node, err = cluster.Join(ctx, server, cluster.Config{NATS: nats, Address: address})
	if err != nil {
		log.Fatal(err)
	}
	go func() {
		if err := host.Run(ctx, listener, server, host.Options{Wrap: node.Wrap}); err != nil {
			log.Print(err)
		}
	}()
	return server, node, address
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

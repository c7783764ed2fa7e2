//go:build !js

package rtc_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
)

// A loopback link loses nothing, so this client asks for the lane. By default it would wait for a loss.
func ExampleDialer() {
	games := []*vfcnet.Game{game}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games})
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

	client := vfcnet.Connect(rtc.Dialer(listener.Addr().String()), vfcnet.Join{Games: games, Transport: vfcnet.TransportWebRTC})
	for client.Err() == nil && client.Stats().Lane != vfcnet.LaneOpen {
		client.Update(<-time.After(vfcnet.Tick))
	}
	fmt.Println("the lane is", client.Stats().Lane)

	client.Close()
	stop()
	if err := <-stopped; err != nil {
		log.Fatal(err)
	}
	// Output: the lane is open
}

type marker struct{}

var markers = vfcnet.NewKind[marker]("marker")

var game = &vfcnet.Game{
	Name: "empty", Seats: 4, Kinds: []vfcnet.Declaration{markers},
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 100, Y: 100}}, Precision: 1,
			Phi: phi.Phi{{Kinds: vfcnet.Names(markers), Beyond: new(phi.Exact(0))}},
		}
	},
	NewRules: func(*vfcnet.World) vfcnet.Rules { return noRules{} },
}

type noRules struct{}

func (noRules) Join(*vfcnet.Player)  {}
func (noRules) Leave(*vfcnet.Player) {}
func (noRules) Step()                {}

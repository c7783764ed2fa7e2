//go:build !js

package main

import (
	"context"
	"log"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// serve runs the board until ctx ends.
func serve(ctx context.Context, address string, out *log.Logger) error {
	games := []*vfcnet.Game{board}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games, Single: true})
	if err != nil {
		return err
	}
	defer server.Close()
	port, err := host.Listen(address)
	if err != nil {
		return err
	}

	// A match ends when its last client leaves, so the server keeps a client of its own connected.
	keepAlive := vfcnet.Connect(server.Dial, vfcnet.Join{Games: games, Name: "Board", Start: true})
	defer keepAlive.Close()
	frames := time.Tick(vfcnet.Tick)
	for keepAlive.View() == nil && keepAlive.Err() == nil {
		keepAlive.Update(<-frames)
	}

	keepAlive.SetPivot(phi.Pivot{Name: pivot}) // Without one, the server warns that nobody is in the rings.

	stopped := make(chan error, 1)
	go func() { stopped <- host.Run(ctx, port, server, host.Options{}) }()
	go out.Printf("To join: board join %s", port.Addr()) // Printing may block, and the loop below must keep running.
	for keepAlive.Err() == nil || ctx.Err() != nil {
		select {
		case err := <-stopped:
			return err
		case now := <-frames:
			keepAlive.Update(now)
		}
	}
	return keepAlive.Err()
}

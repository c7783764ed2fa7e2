//go:build !js

package cli

import (
	"context"
	"errors"
	"log/slog"
	"sync"

	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

type serveCommand struct {
	listenFlag
	matchFlags
	guestFlags
	logFlags
}

// Dedicated holds the flags of serve, for a program such as a cluster node that embeds a dedicated server.
type Dedicated struct{ serveCommand }

// Joiner attaches a server to something larger, such as a cluster. It runs after the port opens and before any
// client is served. The function that it returns is called before the server closes.
type Joiner func(ctx context.Context, server *vfcnet.Server, port *lan.Port) (leave func(), err error)

// Serve runs the server until ctx ends.
func (d Dedicated) Serve(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag, join Joiner) error {
	logger := d.openLog(term)
	if err := d.check(term, s.Rules()...); err != nil {
		return err
	}
	return d.serve(ctx, s, term, logger, network, join)
}

func (c serveCommand) Run(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag) error {
	return Dedicated{c}.Serve(ctx, s, term, network, standAlone)
}

// standAlone is the [Joiner] of a server that stands alone.
func standAlone(context.Context, *vfcnet.Server, *lan.Port) (func(), error) { return func() {}, nil }

func (c serveCommand) serve(ctx context.Context, s suite.Suite, term *Terminal, logger *slog.Logger, network LANFlag, join Joiner) error {
	config := vfcnet.Config{Games: s.Rules(), Logger: logger}
	if s.Configure != nil {
		s.Configure(&config)
	}
	server, err := c.newServer(c.apply(config))
	if err != nil {
		return err
	}
	port, err := c.open(s, term, network, "")
	if err != nil {
		return err
	}
	leave, err := join(ctx, server, port)
	if err != nil {
		server.Close()
		return UnlessInterrupted(ctx, errors.Join(err, port.Close()))
	}
	// When ctx ends, the server must leave first, and only then stop serving.
	startServe, stop := context.WithCancel(context.WithoutCancel(ctx))
	left := sync.OnceFunc(func() {
		leave()
		stop()
	})
	defer left()
	defer context.AfterFunc(ctx, left)()
	return port.Serve(startServe, server)
}

//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"

	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// serverFlags are the flags of serve that the launcher takes too.
type serverFlags struct {
	listenFlag
	matchFlags
	guestFlags
	logFlags
}

// Dedicated holds the flags of serve, for a program such as a cluster node that embeds a dedicated server.
type Dedicated struct {
	serverFlags
	domainFlags
	serverPasswordFlags
	MetricsListen string `group:"A public server" placeholder:"ADDR" help:"Serve /metrics only at this address, such as 127.0.0.1:9117. By default it is on the server's own port."`
}

type serveCommand struct{ Dedicated }

func (c serveCommand) Run(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag) error {
	return c.Serve(ctx, s, term, network, standAlone)
}

// Joiner attaches a server to something larger, such as a cluster. It runs after the port opens and before any
// client is served. The function that it returns is called before the server closes.
type Joiner func(ctx context.Context, server *vfcnet.Server, port *lan.Port) (leave func(), err error)

// standAlone is the [Joiner] of a server that stands alone.
func standAlone(context.Context, *vfcnet.Server, *lan.Port) (func(), error) { return func() {}, nil }

// Serve runs the server until ctx ends.
func (d Dedicated) Serve(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag, join Joiner) error {
	logger := d.openLog(term)
	if err := d.check(term, s.Rules()...); err != nil {
		return err
	}
	return d.serve(ctx, s, term, logger, network, join)
}

func (d Dedicated) serve(ctx context.Context, s suite.Suite, term *Terminal, logger *slog.Logger, network LANFlag, join Joiner) error {
	password, err := d.password(term)
	if err != nil {
		return err
	}
	certificate, err := d.certificate(logger)
	if err != nil {
		return err
	}
	config := vfcnet.Config{Games: s.Rules(), Logger: logger, Password: password}
	if s.Configure != nil {
		s.Configure(&config)
	}
	server, err := d.newServer(d.apply(config))
	if err != nil {
		return err
	}
	port, err := d.openPorts(s, term, network)
	if err != nil {
		return err
	}
	if password != "" {
		logger.Info("players and spectators need the server's password")
	}
	if certificate == nil {
		d.invite(s, term, port, "")
		return serveJoined(ctx, server, port, join)
	}
	stop := d.secure(port, certificate, term)
	defer stop()
	return serveWithCertificate(ctx, certificate,
		func(ctx context.Context) error { return serveJoined(ctx, server, port, join) },
		func() {
			term.announce(domainInvitation(s.Command, port.URL, term.supportsColor()), "Join at "+port.URL)
		})
}

// openPorts opens the server's port, and that of --metrics-listen.
func (d Dedicated) openPorts(s suite.Suite, term *Terminal, network LANFlag) (*lan.Port, error) {
	if d.Domain != "" && d.Listen == "" {
		d.Listen = ":" + httpsPort
	}
	port, err := d.newPort(s, term, network)
	if err != nil && d.Domain != "" && d.Listen == ":"+httpsPort {
		return nil, fmt.Errorf("--domain uses port 443 (on Linux, that needs CAP_NET_BIND_SERVICE): %w", err)
	}
	if err != nil || d.MetricsListen == "" {
		return port, err
	}
	metrics, err := listenAt(d.MetricsListen)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("--metrics-listen: %w", err), port.Close())
	}
	port.Options.MetricsListener = metrics
	term.Note("The metrics are at http://" + metrics.Addr().String() + "/metrics")
	return port, nil
}

// serveJoined joins a server to whatever it is part of, and serves it until ctx ends.
func serveJoined(ctx context.Context, server *vfcnet.Server, port *lan.Port, join Joiner) error {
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

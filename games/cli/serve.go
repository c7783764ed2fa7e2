//go:build !js

package cli

import (
	"context"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

type serveCommand struct {
	listenFlag
	matchFlags
	resumeFlags
}

func (c serveCommand) Run(ctx context.Context, s suite.Suite, term *Terminal, network lanFlag) error {
	config, err := c.resuming(vfcnet.Config{Games: s.Rules(), Report: term.Report})
	if err != nil {
		return err
	}
	server, err := c.newServer(config)
	if err != nil {
		return err
	}
	port, err := c.open(s, term, network, "")
	if err != nil {
		return err
	}
	return port.Serve(ctx, server)
}

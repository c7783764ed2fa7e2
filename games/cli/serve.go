//go:build !js

package cli

import (
	"context"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
)

type serveCommand struct {
	listenFlag
	matchFlags
	resumeFlags
}

func (serveCommand) Help() string {
	return `Examples:

    arcade serve
    arcade serve --listen :8080 --bots 4 --no-discovery`
}

func (c serveCommand) Run(ctx context.Context, term *terminal, network lanFlag) error {
	config, err := c.resuming(vfcnet.Config{Games: games.Rules(), Report: term.report})
	if err != nil {
		return err
	}
	server, err := c.newServer(config)
	if err != nil {
		return err
	}
	port, err := c.open(term, network, "")
	if err != nil {
		return err
	}
	return port.Serve(ctx, server)
}

//go:build !js

package cli

import (
	"context"
	"errors"
	"sync"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/lan"
	"github.com/vfc-arcade/arcade/games/launcher"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// startCommand is `arcade` alone.
type startCommand struct {
	serveCommand
	nameFlag
}

func (c startCommand) Run(ctx context.Context, term *terminal, network lanFlag) error {
	if err := c.check(games.Rules()...); err != nil {
		return err
	}
	resuming, err := c.resuming(vfcnet.Config{})
	if err != nil {
		return err
	}
	var ports sync.WaitGroup // still telling their guests
	defer ports.Wait()
	config := launcher.Config{
		Title: games.Title, Games: games.All(), Name: c.Name,
		Serve: func(game *vfcnet.Game, _ bool) (*vfcnet.Server, error) {
			own := games.OwnServer(game.Name, term.report)
			own.Grace, own.ResumeAt = resuming.Grace, resuming.ResumeAt
			return c.newServer(own)
		},
		Share: func(server *vfcnet.Server) ([]string, func(), error) {
			port, err := c.open(term, network, onlyMatch(server))
			if err != nil {
				return nil, nil, err
			}
			ctx, stop := context.WithCancel(ctx)
			ports.Go(func() { term.report(port.Serve(ctx, server)) })
			return port.Pages(), stop, nil
		},
	}
	if !network.NoDiscovery && !c.loopback() {
		config.Browse = lan.Browse(host.Adapters)
	}
	if err := engine.Run(ctx, games.Title, launcher.New(config)); !errors.Is(err, engine.ErrNoDisplay) {
		return err
	}
	term.note("There is no display, so this is running as a dedicated server.")
	return c.serveCommand.Run(ctx, term, network)
}

//go:build !js

package cli

import (
	"context"
	"sync"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/internal/launcher"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// startCommand runs when no command is given. It opens the launcher, or serves if there is no display.
type startCommand struct {
	serverFlags
	nameFlag
}

func (c startCommand) Run(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag) error {
	if err := c.check(term, s.Rules()...); err != nil {
		return err
	}
	var ports sync.WaitGroup // The ports need a moment to tell their guests that the host has left.
	defer ports.Wait()
	config := launcher.Config{
		Title: s.Title, Games: s.Games, Name: c.Name, JoinData: s.JoinData, Transport: c.Transport,
		Serve: func(game *vfcnet.Game, _ bool) (*vfcnet.Server, error) {
			return c.newServer(c.apply(s.OwnServer(game.Name, term.Report)))
		},
		Share: func(server *vfcnet.Server) (launcher.Shared, error) {
			port, err := c.open(s, term, network, onlyMatch(server))
			if err != nil {
				return launcher.Shared{}, err
			}
			internet := offerInternet(s, term, port, server)
			ctx, stop := context.WithCancel(ctx)
			ports.Go(func() { term.Report(port.Serve(ctx, server)) })
			return launcher.Shared{Invite: port.Pages(), Internet: internet, JoinHint: port.FirewallHint, Stop: stop}, nil
		},
	}
	if !network.NoDiscovery && !c.loopback() {
		config.Browse = lan.Browse(host.Adapters)
	}
	if err := engine.Run(ctx, s.Title, s.Profile, launcher.New(config)); !term.canReplaceWindow(err) {
		return err
	}
	logger := c.openLog(term)
	term.Note("There is no display, so this is running as a dedicated server.")
	return Dedicated{serverFlags: c.serverFlags}.serve(ctx, s, term, logger, network, standAlone)
}

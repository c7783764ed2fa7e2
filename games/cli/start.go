//go:build !js

package cli

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/launcher"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/discovery"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// startCommand is `arcade` alone.
type startCommand struct {
	serveCommand
	nameFlag
}

func (c startCommand) Run(ctx context.Context, term *terminal, lan lanFlag) error {
	if err := c.check(games.Rules()...); err != nil {
		return err
	}
	var ports sync.WaitGroup // still telling their guests
	defer ports.Wait()
	config := launcher.Config{
		Title: games.Title, Games: games.All(), Name: c.Name,
		Serve: func(game *vfcnet.Game, _ bool) (*vfcnet.Server, error) {
			return c.newServer(embeddedConfig(game.Name, term.report))
		},
		Share: func(server *vfcnet.Server) ([]string, func(), error) {
			port, err := c.open(term, lan, onlyMatch(server))
			if err != nil {
				return nil, nil, err
			}
			ctx, stop := context.WithCancel(ctx)
			ports.Go(func() { term.report(port.serve(ctx, server)) })
			return port.pages(), stop, nil
		},
	}
	if !lan.NoDiscovery && !c.loopback() {
		config.Browse = browse
	}
	if err := engine.Run(ctx, games.Title, launcher.New(config)); !errors.Is(err, engine.ErrNoDisplay) {
		return err
	}
	term.note("There is no display, so this is running as a dedicated server.")
	return c.serveCommand.Run(ctx, term, lan)
}

// browse keeps the launcher's list of the LAN's servers. With no network it is empty.
func browse(ctx context.Context) func() []launcher.Server {
	var latest atomic.Pointer[[]launcher.Server]
	latest.Store(new([]launcher.Server))
	go discovery.NewBrowser(host.Adapters).Watch(ctx, func(servers []discovery.Server) {
		found := make([]launcher.Server, len(servers))
		for i, server := range servers {
			found[i] = launcher.Server{Name: server.Address.String(), URL: pageURL(server.Address)}
		}
		latest.Store(&found)
	})
	return func() []launcher.Server { return *latest.Load() }
}

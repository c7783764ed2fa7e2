//go:build !js

package lan

import (
	"context"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/games/internal/launcher"
	"github.com/vfc-arcade/arcade/vfcnet/discovery"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// Browse returns a function for [launcher.Config.Browse] that discovers servers on the networks of the given
// adapters. With no network, its list is empty.
func Browse(adapters func() []host.Adapter) func(context.Context) func() []launcher.Server {
	return func(ctx context.Context) func() []launcher.Server {
		var latest atomic.Pointer[[]launcher.Server]
		latest.Store(new([]launcher.Server))
		go discovery.NewBrowser(adapters).Watch(ctx, func(servers []discovery.Server) {
			found := make([]launcher.Server, len(servers))
			for i, server := range servers {
				found[i] = launcher.Server{Name: server.Address.String(), URL: PageURL(server.Address)}
			}
			latest.Store(&found)
		})
		return func() []launcher.Server { return *latest.Load() }
	}
}

//go:build !js

package mobile

import (
	"context"
	"errors"
	"log"
	"net/netip"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/internal/launcher"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// newConfig lets a phone play, discover, join and host. It listens on ip, or on all its addresses if ip is empty.
func newConfig(networks Networks, device Device, ip string) launcher.Config {
	adapters := func() []host.Adapter { return adaptersOf(networks) }
	arcade := games.Suite()
	return launcher.Config{
		Title: arcade.Title, Games: arcade.Games, Browse: lan.Browse(adapters),
		Serve: func(game *vfcnet.Game, _ bool) (*vfcnet.Server, error) {
			return vfcnet.NewServer(arcade.OwnServer(game.Name, report))
		},
		Share: func(server *vfcnet.Server) (launcher.Shared, error) {
			listener, err := host.ListenFrom(ip, socket.DefaultPort)
			if err != nil {
				return launcher.Shared{}, err
			}
			port := lan.Port{Suite: arcade, Listener: listener, Adapters: adapters, Advertise: true, Log: log.Writer()}
			if err := port.OpenUDP(nil); err != nil {
				return launcher.Shared{}, errors.Join(err, port.Close())
			}
			internet := port.OfferInternet(func(netip.AddrPort) {}) // The lobby shows the link.
			ctx, cancel := context.WithCancel(context.Background())
			go func() { report(port.Serve(ctx, server)) }()
			report(device.SetHosting(true))
			stop := func() {
				cancel()
				report(device.SetHosting(false))
			}
			return launcher.Shared{Invite: port.Pages(), Internet: internet, Stop: stop}, nil
		},
	}
}

// report sends an error, if there is one, to logcat.
func report(err error) {
	if err != nil {
		log.Print(err)
	}
}

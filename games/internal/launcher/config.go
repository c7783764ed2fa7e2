// Package launcher is a suite's main menu: the games with their live previews, and the server browser. It is
// linked into the browser build too, so whatever differs by platform comes in through a [Config].
package launcher

import (
	"context"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Config is what the launcher can do on a platform. A nil func hides its feature.
type Config struct {
	// Title is the product's name.
	Title string
	Games []engine.Game
	// Name, when set, is used in place of the name in the settings.
	Name string
	// Serve starts an embedded server for one match of that game. A solo match starts at once against bots, and
	// any other opens in the lobby. The launcher closes the server.
	Serve func(game *vfcnet.Game, solo bool) (*vfcnet.Server, error)
	// Share opens a server to the LAN.
	Share func(*vfcnet.Server) (Shared, error)
	// Browse looks for servers on the LAN until ctx ends. The function that it returns lists the servers found so
	// far. Neither of them blocks.
	Browse func(ctx context.Context) (found func() []Server)
	// Home, when set, is the URL of the server that the page came from. Host and Join then use that server, and
	// there is no Quit button.
	Home string
	// Seats, when set, stores seat tickets, so that a reloaded page can take its seat back.
	Seats Store
	// Kicks, when set, stores the tickets of a kicked player, so that a reload of the page does not undo the kick.
	Kicks Store
	// Thin makes the client thin, whatever the settings say.
	Thin bool
	// Transport, when set, is used in place of the transport in the settings.
	Transport *vfcnet.Transport
	// JoinData, when set, returns the join data for the server at a URL, or for "" the embedded one.
	JoinData func(server string) string
	// Link, when set, wraps the dialer of each remote server, to simulate a network.
	Link func(vfcnet.Dialer) vfcnet.Dialer

	// route, when set, replaces the socket to an address. Tests use it.
	route func(socket.Address) vfcnet.Dialer
}

// Shared is a server that is open to the LAN.
type Shared struct {
	// Invite holds the URLs of its page, best first.
	Invite []string
	// Internet, when set, can open it to the Internet too.
	Internet engine.InternetSwitch
	// JoinHint, when set, is the [engine.Match.JoinHint] of its match.
	JoinHint func() string
	// Stop closes the port. The launcher calls it when the match is left, after closing the server.
	Stop func()
}

// Server is a server that discovery has found. The launcher asks it for its matches.
type Server struct {
	// Name is shown to the player. It may be the host's name.
	Name string
	// URL is the address of the server's page.
	URL string
}

// Package launcher is the suite's front: the games with their live previews, and
// the screens that find a match to join. It links into the browser build, so
// what differs by platform comes in through a [Config].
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
	// Serve starts an embedded server for one match, which begins with that game:
	// against bots at once if solo, and otherwise in the lobby. The launcher closes it.
	Serve func(game *vfcnet.Game, solo bool) (*vfcnet.Server, error)
	// Share opens a server to the LAN, and returns the URLs of its page, best
	// first. The launcher calls stop when the match is left, after closing the server.
	Share func(*vfcnet.Server) (invite []string, stop func(), err error)
	// Browse looks for servers on the LAN until ctx ends. It returns at once, and
	// so does found, which gives those that are there now.
	Browse func(ctx context.Context) (found func() []Server)
	// Home, when set, is the URL of the server that the page came from. Host and
	// Join go there first, and a page cannot quit.
	Home string
	// Seats, when set, lets a reloaded page take its seat back.
	Seats Notes
	// Kicks, when set, lets a kick hold over a reload of the page.
	Kicks Notes
	// Thin makes the client thin, whatever the settings say.
	Thin bool
	// Link, when set, wraps each dialer of another's server, to simulate a network.
	Link func(vfcnet.Dialer) vfcnet.Dialer

	// route, when set, reaches an address by other means than its socket.
	route func(socket.Address) vfcnet.Dialer
}

// Server is one that has been found. The launcher asks it for its matches.
type Server struct {
	// Name is for people, such as the host's name.
	Name string
	// URL is that of its page.
	URL string
}

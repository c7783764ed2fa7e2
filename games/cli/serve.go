//go:build !js

package cli

import (
	"context"
	"errors"
	"net"
	"net/netip"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/wasm"
)

// browserClient is the main package that guests run in their browsers.
const browserClient = "github.com/vfc-arcade/arcade/games/arcade-web"

type serveCommand struct {
	listenFlag
	matchFlags
}

func (c serveCommand) Run(ctx context.Context, term *terminal) error {
	server, err := c.newServer(vfcnet.Config{Games: games.Rules(), Report: func(err error) { term.note(err.Error()) }})
	if err != nil {
		return err
	}
	listener, err := c.listen(term)
	if err != nil {
		return err
	}
	return serve(ctx, term, listener, server)
}

// listenFlag is where a server listens.
type listenFlag struct {
	Listen string `default:":${port}" placeholder:"ADDR" help:"The address to listen on (default ${default})."`
}

// listen opens the port, and prints how to join.
func (f listenFlag) listen(term *terminal) (net.Listener, error) {
	listener, err := host.Listen(f.Listen)
	if errors.Is(err, host.ErrBadAddress) {
		return nil, usageError{err}
	} else if err != nil {
		return nil, err
	}
	if err := term.result(invitation(listener)); err != nil {
		return nil, errors.Join(err, listener.Close())
	}
	return listener, nil
}

func invitation(listener net.Listener) string {
	addresses := host.Addresses(listener)
	text := "Join in a browser:  " + pageURL(addresses[0]) + "\nor on a desktop:    arcade join " + addresses[0].String()
	for _, other := range addresses[1:] {
		text += "\nAlso at:            " + pageURL(other)
	}
	if addresses[0].Addr().IsLoopback() {
		text += "\nOnly this machine can reach that address."
	}
	return text
}

func pageURL(address netip.AddrPort) string { return "http://" + address.String() + "/" }

// serve serves matches and the browser client until ctx ends.
func serve(ctx context.Context, term *terminal, listener net.Listener, server *vfcnet.Server) error {
	site := wasm.NewSite(wasm.Options{Title: games.Title, Prebuilt: embeddedClient(), Source: wasm.Beside(browserClient), Log: term})
	defer site.Close()
	return host.Run(ctx, listener, server, site)
}

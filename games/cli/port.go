//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"sync"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/discovery"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
	"github.com/vfc-arcade/arcade/wasm"
)

// browserClient is the main package that guests run in their browsers.
const browserClient = "github.com/vfc-arcade/arcade/games/arcade-web"

// lanFlag is on every command.
type lanFlag struct {
	NoDiscovery bool `help:"Neither advertise nor browse on the LAN."`
}

// listenFlag is where a server listens.
type listenFlag struct {
	Listen string `placeholder:"ADDR" help:"The address to listen on. By default :${port}, or the next free port. A loopback address turns discovery off."`
}

func (f listenFlag) loopback() bool {
	name, _, _ := net.SplitHostPort(f.Listen)
	ip, _ := netip.ParseAddr(name)
	return ip.IsLoopback() || strings.EqualFold(name, "localhost")
}

func (f listenFlag) listen() (net.Listener, error) {
	if f.Listen == "" {
		return host.ListenFrom("", socket.DefaultPort)
	}
	listener, err := host.Listen(f.Listen)
	if errors.Is(err, host.ErrBadAddress) {
		return nil, usageError{err}
	}
	return listener, err
}

// port is open to guests.
type port struct {
	term      *terminal
	listener  net.Listener
	addresses []netip.AddrPort // best first
	advertise bool
}

// open opens the port, and prints how to join the server, or that match of it.
func (f listenFlag) open(term *terminal, lan lanFlag, match string) (*port, error) {
	listener, err := f.listen()
	if err != nil {
		return nil, err
	}
	p := &port{term, listener, host.Addresses(listener, host.Adapters()), !lan.NoDiscovery}
	if taken := p.addresses[0].Port(); f.Listen == "" && taken != socket.DefaultPort {
		term.note(fmt.Sprintf("Port %d is in use, so this server is on port %d.", socket.DefaultPort, taken))
	}
	text, err := invitation(p.addresses, match, term.styled())
	if err == nil {
		err = term.result(text)
	}
	if err != nil {
		return nil, errors.Join(err, listener.Close())
	}
	return p, nil
}

// pages returns the URLs of the browser client, best first.
func (p *port) pages() (urls []string) {
	for _, address := range p.addresses {
		urls = append(urls, pageURL(address))
	}
	return urls
}

// serve serves matches and the browser client, and advertises them, until ctx ends.
func (p *port) serve(ctx context.Context, server *vfcnet.Server) error {
	site := wasm.NewSite(wasm.Options{Title: games.Title, Prebuilt: embeddedClient(), Source: wasm.Beside(browserClient), Log: p.term})
	defer site.Close()
	var advertising sync.WaitGroup
	defer advertising.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if p.advertise {
		advertising.Go(func() { discovery.Advertise(ctx, p.listener, host.Adapters, p.term.report) })
	}
	return host.Run(ctx, p.listener, server, site)
}

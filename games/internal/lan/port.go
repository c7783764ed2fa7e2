//go:build !js

// Package lan puts a suite on a local network, for the command line and for Android. It opens a server to guests,
// also through the router, and discovers other servers.
package lan

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"sync"
	"syscall"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/discovery"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/wasm"
)

// windowsPortReserved is WSAEACCES. Windows reserves TCP and UDP ports separately.
const windowsPortReserved = syscall.Errno(10013)

// Port is a listening socket on which guests get matches and the browser client.
type Port struct {
	// Suite gives the page its title and its client.
	Suite    suite.Suite
	Listener net.Listener
	// Adapters lists the network adapters. It is [host.Adapters], except on Android, which hides them from Go.
	Adapters  func() []host.Adapter
	Advertise bool
	// URL, when set, is the only address of the page, as when a certificate names the server.
	URL string
	// Options are passed to [host.Run]. Serve sets their Page.
	Options host.Options
	// Log receives progress and non-fatal errors, from any goroutine.
	Log io.Writer

	internet *internetSwitch // nil unless OfferInternet was called
	firewall *firewallWatch  // nil without [Port.WatchFirewall]
}

// PageURL returns the URL of the browser client at a server's address.
func PageURL(address netip.AddrPort) string { return "http://" + address.String() + "/" }

// Addresses returns where guests can reach the port, best first.
func (p Port) Addresses() []netip.AddrPort { return host.Addresses(p.Listener, p.Adapters()) }

// Pages returns the URLs of the browser client, best first.
func (p Port) Pages() (urls []string) {
	if p.URL != "" {
		return []string{p.URL}
	}
	for _, address := range p.Addresses() {
		urls = append(urls, PageURL(address))
	}
	return urls
}

// OpenUDP opens the socket of the datagram lane at an address, or at the listener's if that is nil. A failure is an
// error only with [vfcnet.TransportWebRTC]. Otherwise it is logged, and the port offers the WebSocket alone.
func (p *Port) OpenUDP(address *net.UDPAddr) error {
	if p.Options.Transport == vfcnet.TransportWebSocket {
		return nil
	}
	if address == nil {
		listening, err := netip.ParseAddrPort(p.Listener.Addr().String())
		if err != nil {
			return err
		}
		address = net.UDPAddrFromAddrPort(listening)
	}
	udp, err := net.ListenUDP("udp", address)
	if errors.Is(err, windowsPortReserved) {
		err = fmt.Errorf("port %d is reserved by Windows or by another program; listen on another", address.Port)
	}
	switch {
	case err == nil:
		p.Options.UDP = udp
	case p.Options.Transport == vfcnet.TransportWebRTC:
		return fmt.Errorf("cannot open the UDP port: %w", err)
	default:
		p.Options.Transport = vfcnet.TransportWebSocket
		_, _ = fmt.Fprintf(p.Log, "Players will use the WebSocket alone, because the UDP port cannot be opened (%v).\n", err)
	}
	return nil
}

// Close closes the sockets of a port that will not be served.
func (p Port) Close() error {
	err := p.Listener.Close()
	if p.Options.UDP != nil {
		err = errors.Join(err, p.Options.UDP.Close())
	}
	if p.Options.MetricsListener != nil {
		err = errors.Join(err, p.Options.MetricsListener.Close())
	}
	return err
}

// Serve serves matches and the browser client, and advertises them, until ctx
// ends. It closes the sockets and the server.
func (p Port) Serve(ctx context.Context, server *vfcnet.Server) error {
	client := p.Suite.Browser
	source := wasm.At(client.Package, client.Dir)
	site := wasm.NewSite(wasm.Options{Title: p.Suite.Title, Prebuilt: client.Prebuilt, Source: source, Log: p.Log})
	defer site.Close()
	var advertising sync.WaitGroup
	defer advertising.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if p.internet != nil {
		advertising.Go(func() { p.internet.run(ctx) })
	}
	if p.Advertise {
		report := func(err error) { _, _ = fmt.Fprintln(p.Log, err) }
		advertising.Go(func() { discovery.Advertise(ctx, p.Listener, p.Adapters, report) })
	}
	p.Options.Page = site
	return host.Run(ctx, p.Listener, server, p.Options)
}

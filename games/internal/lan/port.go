//go:build !js

// Package lan puts a suite on a local network, for the command line and for Android. It opens a server to guests,
// and discovers other servers.
package lan

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/netip"
	"sync"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/discovery"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/wasm"
)

// Port is a listening socket on which guests get matches and the browser client.
type Port struct {
	// Suite gives the page its title and its client.
	Suite    suite.Suite
	Listener net.Listener
	// Adapters lists the network adapters. It is [host.Adapters], except on Android, which hides them from Go.
	Adapters  func() []host.Adapter
	Advertise bool
	// Options are passed to [host.Run]. Serve sets their Page.
	Options host.Options
	// Log receives progress and non-fatal errors, from any goroutine.
	Log io.Writer
}

// PageURL returns the URL of the browser client at a server's address.
func PageURL(address netip.AddrPort) string { return "http://" + address.String() + "/" }

// Addresses returns where guests can reach the port, best first.
func (p Port) Addresses() []netip.AddrPort { return host.Addresses(p.Listener, p.Adapters()) }

// Pages returns the URLs of the browser client, best first.
func (p Port) Pages() (urls []string) {
	for _, address := range p.Addresses() {
		urls = append(urls, PageURL(address))
	}
	return urls
}

// Serve serves matches and the browser client, and advertises them, until ctx
// ends. It closes the listener and the server.
func (p Port) Serve(ctx context.Context, server *vfcnet.Server) error {
	client := p.Suite.Browser
	source := wasm.At(client.Package, client.Dir)
	site := wasm.NewSite(wasm.Options{Title: p.Suite.Title, Prebuilt: client.Prebuilt, Source: source, Log: p.Log})
	defer site.Close()
	var advertising sync.WaitGroup
	defer advertising.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if p.Advertise {
		report := func(err error) { _, _ = fmt.Fprintln(p.Log, err) }
		advertising.Go(func() { discovery.Advertise(ctx, p.Listener, p.Adapters, report) })
	}
	p.Options.Page = site
	return host.Run(ctx, p.Listener, server, p.Options)
}

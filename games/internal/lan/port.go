//go:build !js

// Package lan is a suite on a local network, for the command line and for
// Android: it opens a server to guests, and finds the servers of others.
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

// Port is open to guests.
type Port struct {
	// Suite gives the page its title and its client.
	Suite    suite.Suite
	Listener net.Listener
	// Adapters is [host.Adapters], except where the system keeps them from Go.
	Adapters  func() []host.Adapter
	Advertise bool
	// Options are the host's, except for its Page.
	Options host.Options
	// Log takes progress and the errors that end nothing, from any goroutine.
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
	site := wasm.NewSite(
		wasm.Options{Title: p.Suite.Title, Prebuilt: client.Prebuilt, Source: wasm.At(client.Package, client.Dir), Log: p.Log},
	)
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

//go:build !js

package discovery

import (
	"context"
	"net/netip"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

const (
	// sweepInterval is how often a list is refreshed.
	sweepInterval = time.Second
	// listTimeout is how long a server has to list its matches.
	listTimeout = 2 * time.Second
)

// Server is a server on the LAN that has just answered.
type Server struct {
	// Address is where it answered.
	Address netip.AddrPort
	vfcnet.Listing
}

// Browser keeps track of the LAN's servers. It is for one goroutine at a time.
type Browser struct {
	roster roster
	// These do all the work on the network: [queryOnce], [queryContinuously] and [fetchServer].
	ask    func(ctx context.Context, hear func(news)) error
	listen func(ctx context.Context, known func() []string, hear func(news))
	fetch  func(context.Context, []netip.AddrPort) Server
}

// NewBrowser returns a browser for the suitable ones among the adapters. It
// sends nothing until it is asked to.
func NewBrowser(adapters func() []host.Adapter) *Browser {
	// Watch has several goroutines, and the caller's function may not be safe for that.
	var listing sync.Mutex
	listAdapters := func() []host.Adapter {
		listing.Lock()
		defer listing.Unlock()
		return adapters()
	}
	return &Browser{
		roster: roster{},
		ask:    func(ctx context.Context, hear func(news)) error { return queryOnce(ctx, linksOf(listAdapters()), hear) },
		listen: func(ctx context.Context, known func() []string, hear func(news)) {
			queryContinuously(ctx, listAdapters, known, hear)
		},
		fetch: fetchServer,
	}
}

// Watch does the work of [Browser.Sweep] about once a second until ctx ends, and passes each list to show.
// It also listens for announcements and goodbyes, and calls show as soon as a server appears or leaves.
// If it cannot share UDP port 5353, it has only the sweeps. While the machine is on no network, it keeps trying.
func (b *Browser) Watch(ctx context.Context, show func([]Server)) {
	w := watch{Browser: b, heard: make(chan news), visited: make(chan visit, maxServers)}
	defer w.finish()
	w.known.Store(new([]string))
	hear := func(n news) {
		select {
		case w.heard <- n:
		case <-ctx.Done():
		}
	}
	w.workers.Go(func() { b.listen(ctx, func() []string { return *w.known.Load() }, hear) })
	w.sweep(ctx, hear)
	sweeps := time.Tick(sweepInterval)
	for ctx.Err() == nil {
		changed := true
		select {
		case <-ctx.Done():
		case <-sweeps:
			w.sweep(ctx, hear)
		case n := <-w.heard:
			var added []*entry
			added, changed = b.roster.hear(n)
			for _, e := range added {
				w.visit(ctx, e)
			}
		case v := <-w.visited:
			changed = b.roster.finishVisit(v.entry, v.server)
		}
		if changed && ctx.Err() == nil {
			servers, ids := b.roster.list()
			w.known.Store(&ids)
			show(servers)
		}
	}
}

// Sweep queries the LAN once, and returns its servers in the order of their addresses.
// A server stays listed for as long as it answers requests for its matches, even if Wi-Fi
// loses the multicast. It is dropped as soon as it stops answering. An error means
// that the query could not be sent.
func (b *Browser) Sweep(ctx context.Context) ([]Server, error) {
	b.roster.prune()
	err := b.ask(ctx, func(n news) { b.roster.hear(n) })
	w := watch{Browser: b, visited: make(chan visit, maxServers)}
	for _, e := range b.roster {
		w.visit(ctx, e)
	}
	w.finish()
	servers, _ := b.roster.list()
	return servers, err
}

// fetchServer returns the server at the first address that answers, or else the zero Server.
func fetchServer(ctx context.Context, addresses []netip.AddrPort) Server {
	for _, address := range addresses {
		if listing, err := list(ctx, address); err == nil {
			return Server{Address: address, Listing: listing}
		}
	}
	return Server{}
}

func list(ctx context.Context, at netip.AddrPort) (vfcnet.Listing, error) {
	address, err := socket.ParseAddress(at.String())
	if err != nil {
		return vfcnet.Listing{}, err
	}
	ctx, cancel := context.WithTimeout(ctx, listTimeout)
	defer cancel()
	return vfcnet.List(ctx, address.Dial)
}

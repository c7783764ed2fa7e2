//go:build !js

package discovery

import (
	"context"
	"maps"
	"net/netip"
	"slices"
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
	ask   func(context.Context) (addressesByID, error)
	known addressesByID
}

// NewBrowser returns a browser for the suitable ones among the adapters. It
// sends nothing until it is asked to.
func NewBrowser(adapters func() []host.Adapter) *Browser {
	return &Browser{known: addressesByID{}, ask: func(ctx context.Context) (addressesByID, error) {
		return query(ctx, group, suitable(adapters()))
	}}
}

// Watch calls [Browser.Sweep] about once a second until ctx ends, and passes each result to show.
// While the machine is on no network, it keeps trying.
func (b *Browser) Watch(ctx context.Context, show func([]Server)) {
	sweeps := time.Tick(sweepInterval)
	for {
		servers, _ := b.Sweep(ctx)
		if ctx.Err() != nil {
			return
		}
		show(servers)
		select {
		case <-ctx.Done():
			return
		case <-sweeps:
		}
	}
}

// Sweep queries the LAN once, and returns its servers in the order of their addresses.
// A server stays listed for as long as it answers requests for its matches, even if Wi-Fi
// loses the multicast. It is dropped as soon as it stops answering. An error means
// that the query could not be sent.
func (b *Browser) Sweep(ctx context.Context) ([]Server, error) {
	seen, err := b.ask(ctx)
	b.remember(seen)
	ids := slices.Collect(maps.Keys(b.known))
	answers := make([]Server, len(ids))
	var visits sync.WaitGroup
	for i, id := range ids {
		visits.Go(func() { answers[i] = fetchServer(ctx, b.known[id]) })
	}
	visits.Wait()

	clear(b.known)
	var servers []Server
	for i, server := range answers {
		if server.Address.IsValid() {
			b.known[ids[i]] = []netip.AddrPort{server.Address}
			servers = append(servers, server)
		}
	}
	slices.SortFunc(servers, func(a, b Server) int { return a.Address.Compare(b.Address) })
	return servers, err
}

// remember adds new servers. A known server keeps the address that worked.
// A server that has restarted under a new id replaces its old entry.
func (b *Browser) remember(seen addressesByID) {
	for id, addresses := range seen {
		if b.known[id] != nil || len(b.known) >= maxServers {
			continue
		}
		maps.DeleteFunc(b.known, func(other string, old []netip.AddrPort) bool {
			return seen[other] == nil && slices.Contains(addresses, old[0])
		})
		b.known[id] = addresses
	}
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

//go:build !js

package portmap

import (
	"context"
	"net/netip"
	"slices"
	"sync"
	"time"
)

// answerTimeout is how long a router may take to answer a search or a request.
const answerTimeout = 2 * time.Second

type protocol string

const (
	tcp protocol = "TCP"
	udp protocol = "UDP"
)

// mapping forwards a router's outer port to an inner port of this machine.
type mapping struct {
	protocol     protocol
	inner, outer uint16
}

// grant is what a router gave, which may differ from what it was asked for.
type grant struct {
	outer    uint16
	duration time.Duration
}

// router is a router that is reached by one protocol. Its errors are [ErrNoRouter], [ErrRefused] and [ErrSecondNAT].
type router interface {
	outerIP(ctx context.Context) (netip.Addr, error)
	// add makes or renews a mapping, for leaseTime.
	add(ctx context.Context, m mapping) (grant, error)
	remove(ctx context.Context, m mapping) error
}

// search returns the routers that answer on the private IPv4 networks among the given ones, in the networks' order.
func search(ctx context.Context, networks []netip.Prefix) []router {
	found := make([][]router, 2*len(networks))
	var searches sync.WaitGroup
	for i, network := range networks {
		if network.Addr().Is4() && isPrivate(network.Addr()) {
			searches.Go(func() { found[2*i] = searchNATPMP(ctx, network) })
			searches.Go(func() { found[2*i+1] = searchUPnP(ctx, network) })
		}
	}
	searches.Wait()
	return slices.Concat(found...)
}

// isNeighbour reports whether ip is another machine on the network.
func isNeighbour(network netip.Prefix, ip netip.Addr) bool {
	return network.Contains(ip) && ip != network.Addr()
}

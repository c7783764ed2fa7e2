//go:build !js

package discovery

import (
	"net"
	"net/netip"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// The multicast DNS groups.
var (
	group4 = netip.MustParseAddrPort("224.0.0.251:5353")
	group6 = netip.MustParseAddrPort("[ff02::fb]:5353")
)

// link is an adapter with one version of IP. Multicast DNS runs separately on each link.
type link struct {
	host.Adapter
	group netip.AddrPort
}

// linksOf returns the links that can carry multicast DNS to other machines.
func linksOf(adapters []host.Adapter) (links []link) {
	const wanted = net.FlagRunning | net.FlagMulticast
	for _, adapter := range adapters {
		if adapter.Flags&(wanted|net.FlagLoopback|net.FlagPointToPoint) != wanted {
			continue
		}
		for _, l := range []link{{adapter, group4}, {adapter, group6}} {
			if slices.ContainsFunc(l.Networks, func(network netip.Prefix) bool { return l.carries(network.Addr()) }) {
				links = append(links, l)
			}
		}
	}
	return links
}

// linkFrom returns the index of the link that a packet came over, or -1 if the sender is on none of them.
// It goes by the sender's address, because x/net cannot tell which adapter received a packet on Windows.
func linkFrom(links []link, sender netip.Addr) int {
	return slices.IndexFunc(links, func(l link) bool {
		if sender.Is6() && sender.IsLinkLocalUnicast() {
			// The zone is a number where Go cannot list the adapters.
			return l.carries(sender) && (l.Index == 0 || sender.Zone() == l.Name || sender.Zone() == strconv.Itoa(l.Index))
		}
		return l.carries(sender) && l.isNear(sender)
	})
}

// String names the link. No two links have the same name.
func (l link) String() string {
	if l.group.Addr().Is4() {
		return l.Name + " over IPv4"
	}
	return l.Name + " over IPv6"
}

// carries reports whether ip has the link's version of IP.
func (l link) carries(ip netip.Addr) bool { return ip.Is4() == l.group.Addr().Is4() }

// owns reports whether ip is one of the adapter's own addresses.
func (l link) owns(ip netip.Addr) bool {
	return slices.ContainsFunc(l.Networks, func(network netip.Prefix) bool { return network.Addr() == ip.WithZone("") })
}

// isNear reports whether ip is on one of the adapter's subnets.
func (l link) isNear(ip netip.Addr) bool {
	return slices.ContainsFunc(l.Networks, func(network netip.Prefix) bool {
		// An address from DHCPv6 has a length of 128, although its subnet is a /64.
		return netip.PrefixFrom(network.Addr(), min(network.Bits(), 64)).Contains(ip)
	})
}

// netInterface returns the adapter's interface, or nil to let the system choose one.
func (l link) netInterface() *net.Interface {
	if l.Index == 0 {
		return nil
	}
	return &l.Interface
}

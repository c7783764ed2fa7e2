//go:build !js

// Package discovery finds servers on the LAN by multicast DNS, over IPv4.
//
// A server is a DNS-SD instance of _vfc-arcade._tcp. Its records hold a random
// id, the port and the addresses, and no player's text. A [Browser] asks the
// server itself for its matches, so it lists only what can be joined.
//
// The network adapters are always passed in, as a function that is called again
// from time to time: [host.Adapters] on a desktop.
package discovery

import (
	"net"
	"net/netip"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

const (
	service     = "_vfc-arcade._tcp"
	serviceName = service + ".local."
	// addressesKey begins the TXT record that lists a server's addresses, best first.
	addressesKey = "addresses="
	// maxAddresses keeps that record within its 255 bytes.
	maxAddresses = 12
)

// suitable returns the adapters that can carry multicast DNS to other machines.
func suitable(adapters []host.Adapter) []host.Adapter {
	const wanted = net.FlagRunning | net.FlagMulticast
	return slices.DeleteFunc(slices.Clone(adapters), func(a host.Adapter) bool {
		hasIPv4 := slices.ContainsFunc(a.Networks, func(network netip.Prefix) bool { return network.Addr().Is4() })
		return a.Flags&(wanted|net.FlagLoopback|net.FlagPointToPoint) != wanted || !hasIPv4
	})
}

// interfaceOf returns an adapter's interface, or nil to let the system choose one.
func interfaceOf(adapter host.Adapter) *net.Interface {
	if adapter.Index == 0 {
		return nil
	}
	return &adapter.Interface
}

// isOwnAddress reports whether ip is this machine's own address on one of the networks.
func isOwnAddress(networks []netip.Prefix, ip netip.Addr) bool {
	return slices.ContainsFunc(networks, func(network netip.Prefix) bool { return network.Addr() == ip })
}

//go:build !js

package host

import (
	"cmp"
	"net"
	"net/netip"
	"slices"
	"strings"
)

// virtualAdapters are the name prefixes of adapters that containers, virtual
// machines and VPNs add, which a guest in the same room cannot reach.
var virtualAdapters = []string{
	"br-", "bridge", "cni", "docker", "flannel", "hamachi", "lxc", "lxd", "nordlynx", "openvpn", "podman",
	"tailscale", "tap", "tun", "utun", "vbox", "veth", "virbr", "virtualbox", "vmnet", "vmware", "wg",
	"wireguard", "zerotier", "zt",
}

// candidate is an address of one of this machine's adapters.
type candidate struct {
	adapter string
	flags   net.Flags
	ip      netip.Addr
}

// Addresses returns where a listener can be reached, the likeliest to work for
// a guest first. Loopback is returned only when there is nothing else.
func Addresses(listener net.Listener, adapters []Adapter) []netip.AddrPort {
	bound, _ := netip.ParseAddrPort(listener.Addr().String())
	if !bound.Addr().IsUnspecified() {
		return []netip.AddrPort{bound}
	}
	var addresses []netip.AddrPort
	for _, ip := range rank(candidates(adapters)) {
		addresses = append(addresses, netip.AddrPortFrom(ip, bound.Port()))
	}
	return addresses
}

func candidates(adapters []Adapter) (found []candidate) {
	for _, adapter := range adapters {
		for _, network := range adapter.Networks {
			found = append(found, candidate{adapter: adapter.Name, flags: adapter.Flags, ip: network.Addr()})
		}
	}
	return found
}

func rank(candidates []candidate) []netip.Addr {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.penalty(), b.penalty()) })
	var ips []netip.Addr
	for _, c := range candidates {
		// A browser cannot open a link-local IPv6 address.
		usable := c.ip.IsGlobalUnicast() || c.ip.Is4() && c.ip.IsLinkLocalUnicast()
		if usable && c.flags&net.FlagRunning != 0 {
			ips = append(ips, c.ip)
		}
	}
	if len(ips) == 0 {
		return []netip.Addr{netip.AddrFrom4([4]byte{127, 0, 0, 1})}
	}
	return ips
}

// penalty ranks an address. A lower value is more likely to work for a guest.
func (c candidate) penalty() int {
	named := func(prefix string) bool { return strings.HasPrefix(strings.ToLower(c.adapter), prefix) }
	switch {
	case c.flags&net.FlagPointToPoint != 0 || slices.ContainsFunc(virtualAdapters, named):
		return 4
	case c.ip.IsLinkLocalUnicast():
		return 3
	case c.ip.Is6():
		return 2
	case !c.ip.IsPrivate():
		return 1
	}
	return 0
}

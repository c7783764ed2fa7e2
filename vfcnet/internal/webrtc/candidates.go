package webrtc

import (
	"net/netip"
	"slices"
)

// candidates lists where a client looks for the server: at the addresses in the answer, and at the dialled host.
// hosts are the addresses of that host, and port is the dialled port.
func (a answer) candidates(hosts []netip.Addr, port uint16) []netip.AddrPort {
	var list []netip.AddrPort
	add := func(address netip.AddrPort) {
		if !slices.Contains(list, address) {
			list = append(list, address)
		}
	}
	// The server is untrusted, so it cannot name a group of machines, or the client's own machine from outside.
	dialledLoopback := slices.ContainsFunc(hosts, netip.Addr.IsLoopback)
	for _, address := range a.addresses {
		host := address.Addr().Unmap()
		if host.IsGlobalUnicast() || host.IsLoopback() && dialledLoopback {
			add(netip.AddrPortFrom(host, address.Port()))
		}
	}
	for _, host := range hosts {
		host = host.Unmap()
		if host.IsGlobalUnicast() || host.IsLoopback() || host.IsLinkLocalUnicast() {
			for _, port := range a.ports(port) {
				add(netip.AddrPortFrom(host, port))
			}
		}
	}
	return list
}

// ports lists the ports to try at the dialled host. A router may forward the dialled port to the server's own.
func (a answer) ports(dialled uint16) []uint16 { return slices.Compact([]uint16{a.port, dialled}) }

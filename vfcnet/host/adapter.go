//go:build !js

package host

import (
	"net"
	"net/netip"
)

// Adapter is a network adapter with its addresses. If the system hides them
// from Go, as Android does, the caller fills these in. An Index of 0 then
// stands for the adapter that the system prefers.
type Adapter struct {
	net.Interface
	// Networks holds each address, with the length of its subnet.
	Networks []netip.Prefix
}

// Adapters returns this machine's adapters, or none if the system hides them.
func Adapters() []Adapter {
	interfaces, _ := net.Interfaces()
	adapters := make([]Adapter, len(interfaces))
	for i, found := range interfaces {
		adapters[i].Interface = found
		networks, _ := found.Addrs()
		for _, network := range networks {
			if prefix, err := netip.ParsePrefix(network.String()); err == nil {
				adapters[i].Networks = append(adapters[i].Networks, prefix)
			}
		}
	}
	return adapters
}

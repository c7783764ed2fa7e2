//go:build !js

package mobile

import (
	"log"
	"net"
	"net/netip"
	"slices"
	"syscall"
)

// Device is implemented in Java, for what only Android's framework can do. Any goroutine may call it.
type Device interface {
	// BindSocket makes a socket that is not yet connected use the network of the named adapter.
	// The caller still owns the file descriptor.
	BindSocket(socket int32, adapter string) error
	// SetHosting is told when the phone starts and stops hosting a match. In between,
	// the process must keep running, also while another app is in front.
	SetHosting(hosting bool) error
}

// noDevice is the Device of an app that gives none.
type noDevice struct{}

func (noDevice) BindSocket(int32, string) error { return nil }
func (noDevice) SetHosting(bool) error          { return nil }

// lanDialer returns a dialer that reaches an address on a LAN through that LAN's adapter. Android would use its
// default network, which is mobile data when the Wi-Fi has no internet. Any other address keeps the default network.
//
// Each socket is bound by itself. Android's bindProcessToNetwork works in the C library, which Go's sockets bypass.
func lanDialer(networks Networks, device Device) *net.Dialer {
	return &net.Dialer{Control: func(_, address string, socket syscall.RawConn) error {
		server, err := netip.ParseAddrPort(address)
		if err != nil {
			return err
		}
		adapter, found := lanAdapterFor(networks, server.Addr().Unmap())
		if !found {
			return nil
		}
		return socket.Control(func(descriptor uintptr) {
			// A VPN may forbid the binding. The default network may still reach the server.
			if err := device.BindSocket(int32(descriptor), adapter); err != nil {
				log.Printf("cannot use %s to reach %s: %v", adapter, address, err)
			}
		})
	}}
}

// lanAdapterFor returns the name of the adapter whose subnet holds an address. It skips mobile data and VPNs.
func lanAdapterFor(networks Networks, address netip.Addr) (name string, found bool) {
	holds := func(subnet netip.Prefix) bool { return subnet.Contains(address) }
	for _, adapter := range adaptersOf(networks) {
		if adapter.Flags&net.FlagPointToPoint == 0 && slices.ContainsFunc(adapter.Networks, holds) {
			return adapter.Name, true
		}
	}
	return "", false
}

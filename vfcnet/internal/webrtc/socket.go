//go:build !js

package webrtc

import (
	"errors"
	"net"
	"net/netip"
	"time"

	"golang.org/x/net/ipv4"
	"golang.org/x/net/ipv6"
)

const (
	// controlSize has room for the control messages of both IP versions.
	controlSize = 128
	// After failureLimit failed reads in a row, the reader pauses, so a broken socket does not occupy a processor.
	failureLimit = 100
	failurePause = 10 * time.Millisecond
)

// readPackets calls handle for each packet until the socket is closed. The slices are valid only during the call.
// Other errors concern one packet: Windows, for example, reports a reset when an earlier packet found no listener.
func readPackets(socket *net.UDPConn, handle func(packet []byte, from netip.AddrPort, control []byte)) {
	packet := make([]byte, maxPacket)
	control := make([]byte, controlSize)
	failures := 0
	for {
		n, controlLength, _, from, err := socket.ReadMsgUDPAddrPort(packet, control)
		switch {
		case err == nil:
			failures = 0
			handle(packet[:n], from, control[:controlLength])
		case errors.Is(err, net.ErrClosed):
			return
		case failures < failureLimit:
			failures++
		default:
			failures = 0
			time.Sleep(failurePause)
		}
	}
}

func addressOf(address net.Addr) netip.AddrPort {
	udp, _ := address.(*net.UDPAddr)
	return udp.AddrPort()
}

// reportDestinations asks the system for the address that each packet was sent to. Windows does not give it.
func reportDestinations(socket *net.UDPConn) {
	_ = ipv4.NewPacketConn(socket).SetControlMessage(ipv4.FlagDst, true)
	_ = ipv6.NewPacketConn(socket).SetControlMessage(ipv6.FlagDst, true)
}

// route is the two ends of a client's packets. A client ignores replies from any address but the one that it asked.
type route struct {
	remote netip.AddrPort
	// local is the zero value if the system does not report it.
	local netip.Addr
}

func routeOf(from netip.AddrPort, control []byte) route {
	var v4 ipv4.ControlMessage
	var v6 ipv6.ControlMessage
	var local netip.Addr
	if v6.Parse(control) == nil && v6.Dst != nil {
		local, _ = netip.AddrFromSlice(v6.Dst)
	} else if v4.Parse(control) == nil {
		local, _ = netip.AddrFromSlice(v4.Dst)
	}
	return route{remote: from, local: local.Unmap()}
}

// sender returns a function that sends packets back along the route.
func (r route) sender(socket *net.UDPConn) func(packet []byte) {
	var control []byte
	switch {
	case r.local.Is4():
		control = (&ipv4.ControlMessage{Src: r.local.AsSlice()}).Marshal()
	case r.local.Is6():
		control = (&ipv6.ControlMessage{Src: r.local.AsSlice()}).Marshal()
	}
	return func(packet []byte) {
		if len(control) > 0 {
			if _, _, err := socket.WriteMsgUDPAddrPort(packet, control, r.remote); err == nil {
				return
			}
		}
		_, _ = socket.WriteToUDPAddrPort(packet, r.remote) // The system chooses the source.
	}
}

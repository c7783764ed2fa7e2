//go:build !js

package host

import (
	"fmt"
	"net"
	"net/http"
	"net/url"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
	"github.com/vfc-arcade/arcade/vfcnet/internal/webrtc"
)

// lanes offers each connection the datagram lane, as a host's options say.
type lanes struct {
	mode lane.Mode
	// server is nil if the mode is lane.Never.
	server *webrtc.Server
}

func newLanes(options Options) (lanes, error) {
	if n := len(options.UDPAddresses); n > webrtc.MaxAddresses {
		return lanes{}, fmt.Errorf("there are %d UDP addresses, and clients can be told of at most %d", n, webrtc.MaxAddresses)
	}
	if options.UDP == nil || options.Transport == vfcnet.TransportWebSocket {
		return lanes{mode: lane.Never}, nil
	}
	return lanes{mode: lane.Mode(options.Transport), server: webrtc.NewServer(options.UDP, options.UDPAddresses)}, nil
}

// listenBeside opens a UDP socket at a listener's address and port. The lane is optional,
// so a failure gives nil and no error, unless the transport is [vfcnet.TransportWebRTC].
func listenBeside(listener net.Listener, transport vfcnet.Transport) (udp *net.UDPConn, err error) {
	if address, isTCP := listener.Addr().(*net.TCPAddr); isTCP {
		udp, err = net.ListenUDP("udp", net.UDPAddrFromAddrPort(address.AddrPort()))
	} else {
		err = fmt.Errorf("the listener is on %s, not on TCP", listener.Addr().Network())
	}
	if err != nil && transport == vfcnet.TransportWebRTC {
		return nil, fmt.Errorf("cannot open the UDP port: %w", err)
	}
	return udp, nil
}

// offerOn returns the connection of a request, with the offer of a lane.
func (l lanes) offerOn(conn vfcnet.Conn, r *http.Request) vfcnet.Conn {
	if l.server == nil {
		return conn
	}
	offering := offeringConn{Conn: conn, query: r.URL.Query(), offer: lane.Offer{Mode: l.mode}}
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	offering.offer.Accept = l.server.Acceptor(local.AddrPort().Addr().Unmap())
	return offering
}

func (l lanes) close() {
	if l.server != nil {
		l.server.Close()
	}
}

// offeringConn is a [lane.Offerer]. It keeps the query of its URL, as [vfcnet.Conn] describes.
type offeringConn struct {
	vfcnet.Conn
	query url.Values
	offer lane.Offer
}

func (c offeringConn) Query() url.Values { return c.query }

func (c offeringConn) LaneOffer() lane.Offer { return c.offer }

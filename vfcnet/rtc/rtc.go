// Package rtc dials a server as package socket does, and adds the datagram lane: a WebRTC data
// channel beside the WebSocket, on which a lost packet stalls nothing. It works natively and in a browser.
// Package host serves the other end. See docs/building/datagrams.md.
package rtc

import (
	"context"
	"net/url"
	"strconv"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
	"github.com/vfc-arcade/arcade/vfcnet/internal/webrtc"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Dialer is [socket.Dialer], with the datagram lane when the link needs it. [vfcnet.Join.Transport] can choose
// otherwise. If the server has no lane or UDP is blocked, the WebSocket alone is used, and that is no error.
func Dialer(address string) vfcnet.Dialer {
	return func(ctx context.Context) (vfcnet.Conn, error) {
		server, err := socket.ParseAddress(address)
		if err != nil {
			return nil, err
		}
		page, err := url.Parse(server.String())
		if err != nil {
			return nil, err
		}
		stream, err := server.Dial(ctx)
		if err != nil {
			return nil, err
		}
		return lane.Attach(ctx, stream, webrtc.NewOpener(page.Hostname(), portOf(page))), nil
	}
}

func portOf(page *url.URL) int {
	if port, err := strconv.Atoi(page.Port()); err == nil {
		return port
	}
	if page.Scheme == "https" {
		return 443
	}
	return 80
}

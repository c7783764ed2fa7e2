//go:build !js

package socket

import (
	"bufio"
	"net"
	"net/http"
	"net/url"
	"slices"

	"github.com/coder/websocket"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Accept turns a request into a client's connection, which reads messages of
// up to [vfcnet.MaxClientMessage]. It refuses a page from another origin,
// unless that origin is allowed. If it returns an error, it has already sent the HTTP response.
func Accept(w http.ResponseWriter, r *http.Request, allowed ...Origin) (vfcnet.Conn, error) {
	hijacker := &hijacker{ResponseWriter: w}
	isAllowed := slices.Contains(allowed, everyOrigin) || slices.Contains(allowed, Origin(r.Header.Get("Origin")))
	socket, err := websocket.Accept(hijacker, r, &websocket.AcceptOptions{InsecureSkipVerify: isAllowed})
	if err != nil {
		return nil, err
	}
	return acceptedConn{Conn: newConn(socket, hijacker.raw, vfcnet.MaxClientMessage), query: r.URL.Query()}, nil
}

// acceptedConn is a connection with the query of its URL, which a server passes to [vfcnet.Config.Admit].
type acceptedConn struct {
	vfcnet.Conn
	query url.Values
}

func (c acceptedConn) Query() url.Values { return c.query }

// hijacker records the TCP connection that the WebSocket library takes over.
type hijacker struct {
	http.ResponseWriter
	raw net.Conn
}

func (h *hijacker) Hijack() (raw net.Conn, buffers *bufio.ReadWriter, err error) {
	h.raw, buffers, err = http.NewResponseController(h.ResponseWriter).Hijack()
	return h.raw, buffers, err
}

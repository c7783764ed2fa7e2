//go:build !js

// Package host puts a [vfcnet.Server] on the network: its WebSocket, its datagram lane, its
// status routes, and beside them whatever page the caller supplies.
package host

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"net/netip"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Limits on plain HTTP. They no longer apply once a WebSocket is accepted.
const (
	responseTimeout = 10 * time.Minute       // to download the browser client on a poor link
	idleTimeout     = time.Minute            // between requests
	shutdownTimeout = 500 * time.Millisecond // for a request to end when the server stops
	maxHeaderBytes  = 32 << 10
)

// Options say what a host serves beside a server's own routes, and whom it trusts. The zero value is enough.
type Options struct {
	// Page handles every path that is not one of the server's own routes.
	Page http.Handler
	// Origins are the other sites whose pages may connect, as well as the server's own.
	Origins []socket.Origin
	// Proxies are the trusted reverse proxies, whose X-Forwarded-For header gives a client's address.
	// All clients behind any other proxy count as one address.
	Proxies []Proxy
	// Wrap, when set, is middleware around all the routes.
	Wrap func(http.Handler) http.Handler
	// TLS, when set, makes [Run] serve HTTPS. A connection counts towards the limits from before its handshake.
	TLS *tls.Config
	// MetricsListener, when set, takes /metrics away from the other routes. [Run] serves it
	// there over plain HTTP, and closes the listener at the end.
	MetricsListener net.Listener

	// Transport says when clients use the datagram lane. With [vfcnet.TransportWebSocket] no UDP port is opened.
	Transport vfcnet.Transport
	// UDP is the socket for the datagram lane. If it is nil, [Run] opens one at its listener's address and port,
	// and [Handler] offers no lane. Run closes it at the end.
	UDP *net.UDPConn
	// UDPAddresses are where clients can reach that socket, if not at the host that they dialled.
	// A server needs them behind a proxy or a load balancer that passes on only HTTP. There may be four.
	UDPAddresses []netip.AddrPort
}

// Run serves [Handler] on the listener until ctx ends, within the server's [vfcnet.Limits]. The timeout
// for a request's headers is the limit Greeting. At the end Run closes the listener and the server,
// which tells the players, and returns nil within about a second, or longer if the server's hooks are slow.
func Run(ctx context.Context, listener net.Listener, server *vfcnet.Server, options Options) (err error) {
	if options.UDP == nil && options.Transport != vfcnet.TransportWebSocket {
		options.UDP, err = listenBeside(listener, options.Transport)
	}
	if options.UDP != nil {
		defer transport.CloseQuietly(options.UDP)
	}
	if options.MetricsListener != nil {
		stop := serveMetrics(options.MetricsListener, server)
		defer stop()
	}
	lanes, invalid := newLanes(options)
	if err := errors.Join(err, invalid); err != nil {
		transport.CloseQuietly(listener)
		server.Close()
		return err
	}
	defer lanes.close()
	return serve(ctx, listener, server, newRoutes(server, options, lanes), options)
}

func serve(ctx context.Context, listener net.Listener, server *vfcnet.Server, routes http.Handler, options Options) error {
	limits := server.Limits()
	// net/http does not track a connection once it is a WebSocket. So each request
	// holds a read lock, and taking the write lock waits for them all.
	var requests sync.RWMutex
	web := &http.Server{
		ReadTimeout: limits.Greeting, WriteTimeout: responseTimeout, IdleTimeout: idleTimeout, MaxHeaderBytes: maxHeaderBytes,
		ErrorLog: log.New(quietHandshakes{}, "", 0),
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			requests.RLock()
			defer requests.RUnlock()
			routes.ServeHTTP(w, r)
		}),
	}
	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()
	var admitted net.Listener = newGate(listener, limits, options.Proxies)
	if options.TLS != nil {
		admitted = tls.NewListener(admitted, options.TLS)
	}
	err := web.Serve(admitted)
	// A request that is becoming a WebSocket gets time to finish, and is then told of the shutdown like the others.
	brief, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	var closing sync.WaitGroup
	closing.Go(server.Close)
	_ = web.Shutdown(brief)
	_ = web.Close()
	closing.Wait()
	requests.Lock()
	defer requests.Unlock()
	if ctx.Err() != nil {
		return nil
	}
	return fmt.Errorf("the server stopped listening: %w", err)
}

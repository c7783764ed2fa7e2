//go:build !js

// Package host puts a [vfcnet.Server] on the network: its WebSocket, its
// status routes, and beside them whatever page the caller supplies.
package host

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Limits on plain HTTP. A WebSocket is free of them once it is accepted.
const (
	responseTime   = 10 * time.Minute       // to download the browser client on a poor link
	idleTime       = time.Minute            // between requests
	lingerTime     = 500 * time.Millisecond // for a request to end when the server stops
	maxHeaderBytes = 32 << 10
)

// Options say what a host serves beside a server's own routes, and whom it believes. The zero value is enough.
type Options struct {
	// Page is given every other path.
	Page http.Handler
	// Origins are the other sites whose pages may connect, as well as the server's own.
	Origins []socket.Origin
	// Proxies are believed about whom they forward. Without them, all who come through one count as one address.
	Proxies []Proxy
	// Wrap, when set, adds to the routes.
	Wrap func(http.Handler) http.Handler
}

// Run serves [Handler] on the listener until ctx ends, within the server's [vfcnet.Limits]. A request has
// as long for its headers as a client for its greeting. At the end Run closes the listener and the server,
// which tells the players, and returns nil within about a second, or longer if the server's hooks are slow.
func Run(ctx context.Context, listener net.Listener, server *vfcnet.Server, options Options) error {
	routes := Handler(server, options)
	limits := server.Limits()
	// net/http forgets a connection once it is a WebSocket, so each request
	// holds a share of this lock, and taking all of it waits for them.
	var requests sync.RWMutex
	web := &http.Server{
		ReadTimeout: limits.Greeting, WriteTimeout: responseTime, IdleTimeout: idleTime, MaxHeaderBytes: maxHeaderBytes,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			requests.RLock()
			defer requests.RUnlock()
			routes.ServeHTTP(w, r)
		}),
	}
	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()
	err := web.Serve(newGate(listener, limits, options.Proxies))
	// A request that is just becoming a WebSocket gets the time to, and is then told like the others.
	brief, cancel := context.WithTimeout(context.WithoutCancel(ctx), lingerTime)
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

//go:build !js

package https

import (
	"net"
	"net/http"
	"net/url"
	"time"

	"golang.org/x/net/netutil"
)

// Limits on the plain HTTP port, where each connection has one short request.
const (
	maxPlainConnections = 256
	plainTimeout        = 5 * time.Second
	maxPlainHeaderBytes = 8 << 10
)

// Redirect sends plain HTTP requests on to the same path over HTTPS at a host, which may include a port. It also answers
// the authority's http-01 challenge, so call it before [Certificate.Obtain]. Stop closes the listener.
func (c *Certificate) Redirect(listener net.Listener, host string) (stop func()) {
	redirect := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		target := url.URL{Scheme: "https", Host: host, Path: r.URL.Path, RawQuery: r.URL.RawQuery}
		http.Redirect(w, r, target.String(), http.StatusFound)
	})
	web := &http.Server{
		Handler:     c.manager.HTTPHandler(redirect),
		ReadTimeout: plainTimeout, WriteTimeout: plainTimeout, MaxHeaderBytes: maxPlainHeaderBytes,
	}
	web.SetKeepAlivesEnabled(false)
	done := make(chan struct{})
	go func() {
		defer close(done)
		_ = web.Serve(netutil.LimitListener(listener, maxPlainConnections)) // It ends when it is closed.
	}()
	return func() {
		_ = web.Close()
		<-done
	}
}

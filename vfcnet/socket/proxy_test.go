//go:build !js

package socket

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
)

// behindProxy gives the default transport a proxy that refuses everything. Every other
// connection goes to a server on loopback, whatever address it was meant for.
func behindProxy(t *testing.T) (proxyHost string) {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if conn, err := Accept(w, r); err == nil {
			_ = conn.Close()
		}
	}))
	t.Cleanup(server.Close)
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusForbidden) }))
	t.Cleanup(proxy.Close)
	proxyHost = proxy.Listener.Addr().String()

	standard := http.DefaultTransport
	t.Cleanup(func() { http.DefaultTransport = standard })
	http.DefaultTransport = &http.Transport{
		Proxy: http.ProxyURL(&url.URL{Scheme: "http", Host: proxyHost, User: url.UserPassword("ann", "sesame")}),
		DialContext: func(ctx context.Context, network, address string) (net.Conn, error) {
			if address != proxyHost {
				address = server.Listener.Addr().String()
			}
			return new(net.Dialer).DialContext(ctx, network, address)
		},
	}
	return proxyHost
}

func TestLocalAddressesAreReachedWithoutTheProxy(t *testing.T) {
	behindProxy(t)
	for _, text := range []string{
		"192.168.1.20", "10.1.2.3:80", "172.16.0.9", "169.254.7.7", "100.64.0.5", "0.0.0.0", "fd12::1", "fe80::1%eth0", "::ffff:192.168.1.20",
		"Den.Local", "den.local.:7117", "den", "den.home.arpa", "den.lan",
	} {
		conn, err := dial(t.Context(), t, text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		_ = conn.Close()
	}
}

func TestOtherAddressesGoThroughTheProxyWhichErrorsName(t *testing.T) {
	proxy := behindProxy(t)
	for _, text := range []string{"example.org", "local.example.org", "example.notlocal", "203.0.113.7", "2001:db8::1"} {
		_, err := dial(t.Context(), t, text)
		if err == nil || !strings.Contains(err.Error(), "403") || !strings.Contains(err.Error(), proxy) ||
			strings.Contains(err.Error(), "sesame") {
			t.Errorf("%s gave %v", text, err)
		}
	}
}

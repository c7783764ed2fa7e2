//go:build !js

package host

import (
	"net/http"
	"net/netip"
	"testing"
)

// Whatever the header holds, a request is counted under some address. That is the sender's own, unless it is a trusted proxy.
func FuzzForwardedFor(f *testing.F) {
	f.Add("192.0.2.0/24", "198.51.100.1, [2001:db8::1]:80, 192.0.2.9")
	f.Add("::ffff:10.0.0.1", "fe80::1%eth0,,unknown")
	f.Fuzz(func(t *testing.T, trusted, header string) {
		const own = "192.0.2.7"
		var proxy Proxy
		believed := proxy.UnmarshalText([]byte(trusted)) == nil && netip.Prefix(proxy).Contains(netip.MustParseAddr(own))
		got := clientAddress(&http.Request{RemoteAddr: own + ":1234", Header: http.Header{"X-Forwarded-For": {header}}}, []Proxy{proxy})
		if got == "" || (!believed && got != own) {
			t.Fatalf("behind %q, %q counts as %q", trusted, header, got)
		}
	})
}

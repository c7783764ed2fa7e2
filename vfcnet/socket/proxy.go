//go:build !js

package socket

import (
	"cmp"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// localDomains hold names that only a local network knows.
var localDomains = []string{".local", ".localhost", ".localdomain", ".lan", ".home.arpa", ".internal"}

// sharedAddresses is the private range of RFC 6598, which VPNs give to their members.
var sharedAddresses = netip.MustParsePrefix("100.64.0.0/10")

// httpClient returns the client that reaches the server, and the proxy that it goes
// through, if any. It is [http.DefaultClient], but uses no proxy for a local address.
func (a Address) httpClient() (client *http.Client, proxy *url.URL) {
	transport, isStandard := cmp.Or(http.DefaultClient.Transport, http.DefaultTransport).(*http.Transport)
	page, err := url.Parse(a.String())
	if !isStandard || transport.Proxy == nil || err != nil {
		return http.DefaultClient, nil
	}
	proxy, err = transport.Proxy(&http.Request{URL: page})
	if (proxy == nil && err == nil) || !isLocal(page.Hostname()) {
		return http.DefaultClient, proxy
	}
	direct := transport.Clone()
	direct.Proxy = nil
	direct.DisableKeepAlives = true // It is used once.
	client = new(*http.DefaultClient)
	client.Transport = direct
	return client, nil
}

// isLocal reports whether a host is on a local network, where a proxy cannot be expected to reach it.
func isLocal(host string) bool {
	ip, err := netip.ParseAddr(host)
	if err != nil {
		name := strings.TrimSuffix(host, ".")
		return !strings.Contains(name, ".") ||
			slices.ContainsFunc(localDomains, func(domain string) bool { return strings.HasSuffix(name, domain) })
	}
	ip = ip.Unmap()
	return ip.IsPrivate() || !ip.IsGlobalUnicast() || sharedAddresses.Contains(ip) || onOwnSubnet(ip)
}

// onOwnSubnet finds a neighbour that has a public address, as is usual with IPv6 and on a campus.
func onOwnSubnet(ip netip.Addr) bool {
	own, _ := net.InterfaceAddrs() // If the system hides its addresses, only isLocal's other rules apply.
	return slices.ContainsFunc(own, func(address net.Addr) bool {
		subnet, isSubnet := address.(*net.IPNet)
		return isSubnet && subnet.Contains(ip.AsSlice())
	})
}

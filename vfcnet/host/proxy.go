//go:build !js

package host

import (
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// Proxy is the address range of trusted reverse proxies, whose X-Forwarded-For header is believed.
type Proxy netip.Prefix

// UnmarshalText takes an address, or a network such as 10.0.0.0/8.
func (p *Proxy) UnmarshalText(text []byte) error {
	written := strings.TrimSpace(string(text))
	network, err := netip.ParsePrefix(written)
	if address := parseAddress(written); err != nil && address.IsValid() {
		network, err = address.Prefix(address.BitLen())
	}
	if err != nil {
		return fmt.Errorf("%q is not a proxy's address: write it like 127.0.0.1 or 10.0.0.0/8", text)
	}
	*p = Proxy(network)
	return nil
}

// parseAddress parses an IP address with or without a port. It returns the zero Addr for any other text.
func parseAddress(text string) netip.Addr {
	text = strings.TrimSpace(text)
	address, err := netip.ParseAddr(text)
	if err != nil {
		withPort, _ := netip.ParseAddrPort(text)
		address = withPort.Addr()
	}
	return address.Unmap().WithZone("")
}

func trusts(proxies []Proxy, address netip.Addr) bool {
	return slices.ContainsFunc(proxies, func(p Proxy) bool { return netip.Prefix(p).Contains(address) })
}

// clientAddress returns the client's address, for the limits by address. Each proxy appends its own caller to
// X-Forwarded-For, so the list is read from its end, as far as the first untrusted address.
func clientAddress(r *http.Request, proxies []Proxy) string {
	address := parseAddress(r.RemoteAddr)
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		before := parseAddress(hop)
		if !trusts(proxies, address) || !before.IsValid() {
			break
		}
		address = before
	}
	return addressKey(address)
}

// addressKey returns the key for the limits by address. For IPv6 that is the /64 prefix, since one subscriber has all of it.
func addressKey(address netip.Addr) string {
	if !address.IsValid() {
		return ""
	}
	if address.Is6() {
		return netip.PrefixFrom(address, 64).Masked().String()
	}
	return address.String()
}

//go:build !js

// Package discovery finds servers on the LAN by multicast DNS (RFC 6762), over IPv4 and IPv6.
//
// A server is a DNS-SD instance (RFC 6763) of _vfc-arcade._tcp. Its records hold a random
// id, the port and the addresses, and no player's text. A [Browser] asks the
// server itself for its matches, so it lists only what can be joined.
//
// The network adapters are always passed in, as a function that is called again
// from time to time: [host.Adapters] on a desktop.
package discovery

import "time"

const (
	serviceName = "_vfc-arcade._tcp.local."
	// addressesKey begins the TXT record that lists a server's IPv4 addresses, best first.
	// Browsers of the first release read this record, and no address records.
	addressesKey = "addresses="
	// adapterCheckInterval is how often the adapters are checked for a change of network.
	adapterCheckInterval = 3 * time.Second
)

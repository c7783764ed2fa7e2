//go:build !js

package mobile

import (
	"fmt"
	"log"
	"net"
	"net/netip"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// Networks is implemented in Java, because Android 11 and later hide the network adapters from Go. It is called
// each time that they are needed, from any goroutine.
type Networks interface {
	// Addresses returns a line for each address of an adapter that is up: the
	// adapter's name and index, the address, and the length of its subnet.
	Addresses() (string, error)
}

// tunnelPrefixes lists how the names of adapters for mobile data and VPNs begin. Nearby players cannot be reached through
// those.
var tunnelPrefixes = []string{"ccmni", "clat", "dummy", "ipsec", "ppp", "rmnet", "seth", "tun", "v4-"}

// adaptersOf parses the adapters that Java lists. It returns none if Java fails, and skips a line that it cannot
// read.
func adaptersOf(networks Networks) (adapters []host.Adapter) {
	lines, err := networks.Addresses()
	if err != nil {
		log.Printf("cannot list the networks: %v", err)
		return nil
	}
	for line := range strings.Lines(lines) {
		adapter, err := parseAdapter(line)
		if err != nil {
			log.Printf("cannot read the address %q: %v", line, err)
			continue
		}
		if i := slices.IndexFunc(adapters, func(a host.Adapter) bool { return a.Name == adapter.Name }); i >= 0 {
			adapters[i].Networks = append(adapters[i].Networks, adapter.Networks...)
		} else {
			adapters = append(adapters, adapter)
		}
	}
	return adapters
}

func parseAdapter(line string) (adapter host.Adapter, err error) {
	var address string
	var bits int
	if _, err := fmt.Sscan(line, &adapter.Name, &adapter.Index, &address, &bits); err != nil {
		return adapter, err
	}
	address, _, _ = strings.Cut(address, "%") // an IPv6 zone
	network, err := netip.ParsePrefix(fmt.Sprintf("%s/%d", address, bits))
	adapter.Networks = []netip.Prefix{network}
	adapter.Index = max(adapter.Index, 0) // Java's unknown is -1.
	adapter.Flags = net.FlagUp | net.FlagRunning | net.FlagMulticast
	if slices.ContainsFunc(tunnelPrefixes, func(prefix string) bool { return strings.HasPrefix(adapter.Name, prefix) }) {
		adapter.Flags |= net.FlagPointToPoint
	}
	return adapter, err
}

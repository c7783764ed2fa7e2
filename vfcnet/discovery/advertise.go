//go:build !js

package discovery

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"log"
	"net"
	"net/netip"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/mdns"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// adapterCheck is how often a server checks whether it has joined another network.
const adapterCheck = 3 * time.Second

// Advertise answers mDNS queries for a listener until ctx ends. It does so on each suitable adapter
// that the listener uses, so a loopback listener is not advertised. If it fails on an
// adapter, it calls report and carries on with the others.
func Advertise(ctx context.Context, listener net.Listener, adapters func() []host.Adapter, report func(error)) {
	id := "arcade-" + strings.ToLower(rand.Text()[:10])
	var current offer
	var responders []*mdns.Server
	defer func() { silence(responders) }()
	checks := time.Tick(adapterCheck)
	for {
		all := adapters()
		if next := newOffer(host.Addresses(listener, all), all); !reflect.DeepEqual(next, current) {
			silence(responders)
			current = next
			responders = next.respond(id, report)
		}
		select {
		case <-ctx.Done():
			return
		case <-checks:
		}
	}
}

func silence(responders []*mdns.Server) {
	for _, responder := range responders {
		_ = responder.Shutdown() // never fails
	}
}

// offer is what a server advertises, and where.
type offer struct {
	addresses []netip.AddrPort
	adapters  []host.Adapter
}

// newOffer keeps the IPv4 addresses of suitable adapters, in their order.
func newOffer(addresses []netip.AddrPort, adapters []host.Adapter) (o offer) {
	adapters = suitable(adapters)
	for _, address := range addresses {
		i := slices.IndexFunc(adapters, func(a host.Adapter) bool { return holds(a.Networks, address.Addr()) })
		if i < 0 || !address.Addr().Is4() || len(o.addresses) == maxAddresses {
			continue
		}
		o.addresses = append(o.addresses, address)
		if !slices.ContainsFunc(o.adapters, func(a host.Adapter) bool { return a.Name == adapters[i].Name }) {
			o.adapters = append(o.adapters, adapters[i])
		}
	}
	return o
}

// records returns the DNS-SD records. There must be at least one address.
func (o offer) records(id string) (*mdns.MDNSService, error) {
	var ips []net.IP
	var texts []string
	for _, address := range o.addresses {
		ips = append(ips, address.Addr().AsSlice())
		texts = append(texts, address.Addr().String())
	}
	return mdns.NewMDNSService(id, service, "", id+".local.", int(o.addresses[0].Port()), ips,
		[]string{addressesKey + strings.Join(texts, ",")})
}

func (o offer) respond(id string, report func(error)) (responders []*mdns.Server) {
	for _, adapter := range o.adapters {
		responder, err := o.respondOn(adapter, id)
		if err != nil {
			report(fmt.Errorf("cannot advertise on %s, so guests there must type the address: %w", adapter.Name, err))
			continue
		}
		responders = append(responders, responder)
	}
	return responders
}

func (o offer) respondOn(adapter host.Adapter, id string) (*mdns.Server, error) {
	records, err := o.records(id)
	if err != nil {
		return nil, err
	}
	// The library would log each odd packet on the LAN.
	return mdns.NewServer(&mdns.Config{Zone: records, Iface: interfaceOf(adapter), Logger: log.New(io.Discard, "", 0)})
}

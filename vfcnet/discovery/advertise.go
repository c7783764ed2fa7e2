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

// adapterCheckInterval is how often a server checks whether it has joined another network.
const adapterCheckInterval = 3 * time.Second

// Advertise answers mDNS queries for a listener until ctx ends. It does so on each suitable adapter
// that the listener uses, so a loopback listener is not advertised. If it fails on an
// adapter, it calls report and carries on with the others.
func Advertise(ctx context.Context, listener net.Listener, adapters func() []host.Adapter, report func(error)) {
	id := "arcade-" + strings.ToLower(rand.Text()[:10])
	var current advertisement
	var responders []*mdns.Server
	defer func() { shutDown(responders) }()
	checks := time.Tick(adapterCheckInterval)
	for {
		all := adapters()
		if next := newAdvertisement(host.Addresses(listener, all), all); !reflect.DeepEqual(next, current) {
			shutDown(responders)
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

func shutDown(responders []*mdns.Server) {
	for _, responder := range responders {
		_ = responder.Shutdown() // never fails
	}
}

// advertisement is what a server advertises, and where.
type advertisement struct {
	addresses []netip.AddrPort
	adapters  []host.Adapter
}

// newAdvertisement keeps the IPv4 addresses of suitable adapters, in their order.
func newAdvertisement(addresses []netip.AddrPort, adapters []host.Adapter) (ad advertisement) {
	adapters = suitable(adapters)
	for _, address := range addresses {
		i := slices.IndexFunc(adapters, func(a host.Adapter) bool { return isOwnAddress(a.Networks, address.Addr()) })
		if i < 0 || !address.Addr().Is4() || len(ad.addresses) == maxAddresses {
			continue
		}
		ad.addresses = append(ad.addresses, address)
		if !slices.ContainsFunc(ad.adapters, func(a host.Adapter) bool { return a.Name == adapters[i].Name }) {
			ad.adapters = append(ad.adapters, adapters[i])
		}
	}
	return ad
}

// records returns the DNS-SD records. There must be at least one address.
func (ad advertisement) records(id string) (*mdns.MDNSService, error) {
	var ips []net.IP
	var texts []string
	for _, address := range ad.addresses {
		ips = append(ips, address.Addr().AsSlice())
		texts = append(texts, address.Addr().String())
	}
	return mdns.NewMDNSService(id, service, "", id+".local.", int(ad.addresses[0].Port()), ips,
		[]string{addressesKey + strings.Join(texts, ",")})
}

func (ad advertisement) respond(id string, report func(error)) (responders []*mdns.Server) {
	for _, adapter := range ad.adapters {
		responder, err := ad.respondOn(adapter, id)
		if err != nil {
			report(fmt.Errorf("cannot advertise on %s, so guests there must type the address: %w", adapter.Name, err))
			continue
		}
		responders = append(responders, responder)
	}
	return responders
}

func (ad advertisement) respondOn(adapter host.Adapter, id string) (*mdns.Server, error) {
	records, err := ad.records(id)
	if err != nil {
		return nil, err
	}
	// The library would log each odd packet on the LAN.
	return mdns.NewServer(&mdns.Config{Zone: records, Iface: interfaceOf(adapter), Logger: log.New(io.Discard, "", 0)})
}

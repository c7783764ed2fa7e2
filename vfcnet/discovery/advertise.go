//go:build !js

package discovery

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"reflect"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// Advertise announces a listener and answers mDNS queries for it until ctx ends, and then says goodbye.
// It does so on each suitable adapter that the listener uses, so a loopback listener is not advertised.
// If it fails on an adapter, over IPv4 or IPv6, it calls report once, keeps trying, and carries on with the others.
func Advertise(ctx context.Context, listener net.Listener, adapters func() []host.Adapter, report func(error)) {
	a := advertiser{
		responder: newResponder(rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))),
		sockets:   newSockets(true),
		report:    report,
		reported:  map[string]bool{},
	}
	a.update(newAdvertisement(listener, adapters()))
	checks := time.Tick(adapterCheckInterval)
	for {
		var due <-chan time.Time
		if next := a.responder.nextDue(); !next.IsZero() {
			due = time.After(time.Until(next))
		}
		select {
		case <-ctx.Done():
			a.send(a.responder.advertise(time.Now(), advertisement{}))
			a.sockets.close()
			return
		case <-checks:
			a.update(newAdvertisement(listener, adapters()))
		case in := <-a.sockets.received:
			a.send(a.responder.receive(time.Now(), in))
		case <-due:
			a.send(a.responder.takeDue(time.Now()))
		}
	}
}

// advertiser connects a responder to the network.
type advertiser struct {
	responder *responder
	sockets   *sockets
	report    func(error)
	reported  map[string]bool // by the link's name
}

// update follows a change of addresses, and opens the links that are not open yet.
func (a *advertiser) update(ad advertisement) {
	if !reflect.DeepEqual(ad, a.responder.ad) {
		a.send(a.responder.advertise(time.Now(), ad))
		a.sockets.close()
		a.sockets = newSockets(true)
	}
	for _, l := range ad.links {
		if a.sockets.isOpen(l) {
			continue
		}
		if err := a.sockets.open(l); err != nil {
			a.fail(l, err)
			continue
		}
		// The link has had no probes and no announcements.
		a.send(a.responder.advertise(time.Now(), ad))
	}
}

func (a *advertiser) send(messages []outgoing) {
	for _, out := range messages {
		if !a.sockets.isOpen(out.link) {
			continue
		}
		err := a.sockets.send(out)
		// Earlier failures are normal: a new IPv6 address cannot send for a second or two.
		if err != nil && a.responder.settled() && out.to == out.link.group {
			a.fail(out.link, err)
		}
	}
}

func (a *advertiser) fail(l link, err error) {
	if !a.reported[l.String()] {
		a.reported[l.String()] = true
		a.report(fmt.Errorf("cannot advertise on %s, so guests there may have to type the address: %w", l, err))
	}
}

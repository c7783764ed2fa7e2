//go:build !js

package portmap

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"net/netip"
	"slices"
	"time"
)

const (
	// portAttempts is how many outer port numbers are tried.
	portAttempts = 6
	// firstDynamicPort begins the range that no service owns and no browser blocks.
	firstDynamicPort = 49152
	// minLeaseTime keeps a router from making us renew without a pause.
	minLeaseTime = 10 * time.Second
)

// sharedAddresses are those that providers use behind their own NAT (RFC 6598).
var sharedAddresses = netip.MustParsePrefix("100.64.0.0/10")

func isPrivate(ip netip.Addr) bool { return ip.IsPrivate() || sharedAddresses.Contains(ip) }

// lease is the mappings that one router holds for us. The zero value has none.
type lease struct {
	router   router
	ports    Ports
	held     []mapping
	public   netip.AddrPort
	duration time.Duration
}

// acquire maps the ports. It first tries the outer number that it had before, or else the inner one.
// Routers differ in how they say that a number is taken, so every refusal leads to another number.
func (l *lease) acquire(ctx context.Context) error {
	ip, err := l.publicIP(ctx)
	if err != nil {
		return err
	}
	outer := cmp.Or(l.public.Port(), l.ports.TCP)
	for range portAttempts {
		err = l.mapPorts(ctx, ip, outer)
		if err == nil {
			return nil
		}
		_ = l.release(ctx) // What the router keeps of a failed attempt expires.
		if !errors.Is(err, ErrRefused) {
			break
		}
		outer = firstDynamicPort + rand.N[uint16](1<<16-firstDynamicPort)
	}
	return err
}

// renew extends the mappings, and reads the public address again.
func (l *lease) renew(ctx context.Context) error {
	if len(l.held) == 0 {
		return ErrRefused
	}
	ip, err := l.publicIP(ctx)
	if err != nil {
		return err
	}
	return l.mapPorts(ctx, ip, l.public.Port())
}

func (l *lease) publicIP(ctx context.Context) (netip.Addr, error) {
	ip, err := l.router.outerIP(ctx)
	if err == nil && (!ip.Is4() || !ip.IsGlobalUnicast() || isPrivate(ip)) {
		err = ErrSecondNAT
	}
	return ip, err
}

// mapPorts maps TCP, and then UDP under the number that TCP got, since a client sends datagrams to the port that it dialled.
func (l *lease) mapPorts(ctx context.Context, ip netip.Addr, outer uint16) error {
	l.duration = leaseTime
	outer, err := l.add(ctx, mapping{protocol: tcp, inner: l.ports.TCP, outer: outer})
	if err != nil {
		return err
	}
	if l.ports.UDP != 0 {
		outerUDP, err := l.add(ctx, mapping{protocol: udp, inner: l.ports.UDP, outer: outer})
		if err != nil {
			return err
		}
		if outerUDP != outer {
			return ErrRefused
		}
	}
	l.public = netip.AddrPortFrom(ip, outer)
	return nil
}

// add asks for one mapping, and returns the outer port that the router gave.
func (l *lease) add(ctx context.Context, m mapping) (uint16, error) {
	granted, err := l.router.add(ctx, m)
	if err != nil {
		return 0, err
	}
	if granted.outer == 0 || granted.duration == 0 {
		return 0, ErrRefused
	}
	m.outer = granted.outer
	if !slices.Contains(l.held, m) {
		l.held = append(l.held, m)
	}
	l.duration = min(l.duration, max(granted.duration, minLeaseTime))
	return m.outer, nil
}

// release removes every mapping that is held.
func (l *lease) release(ctx context.Context) (err error) {
	for _, m := range l.held {
		if l.router.remove(ctx, m) != nil {
			err = ErrNotReleased
		}
	}
	l.held = nil
	return err
}

//go:build !js

// Package portmap asks a home router, by UPnP or NAT-PMP, to forward a server's ports from the Internet.
//
// Any device on the network can answer as a router. So this package talks only to addresses on the local network,
// limits the size and the time of each answer, and never passes a router's text on.
package portmap

import (
	"context"
	"errors"
	"net/netip"
	"time"
)

const (
	// leaseTime is how long a router is asked to keep a mapping, and so how long one outlives a crash.
	leaseTime = 10 * time.Minute
	// retryInterval is the wait between attempts after a renewal has failed.
	retryInterval = 30 * time.Second
	// releaseTimeout is how long requests may go on after [Keep] is told to stop.
	releaseTimeout = time.Second
)

// The errors of [Keep].
var (
	ErrNoRouter = errors.New("no router answered")
	ErrRefused  = errors.New("the router refused")
	// ErrSecondNAT means that the router's outer address is private, or that it has none.
	ErrSecondNAT = errors.New("the router has no public address")
	// ErrNotReleased means that the router may still forward the ports.
	ErrNotReleased = errors.New("the router did not take the ports back")
)

// Ports are the ports on which this machine listens. UDP is 0 if there is none.
type Ports struct{ TCP, UDP uint16 }

// Keep maps both ports to one outer port number, and renews the mappings until ctx ends. Then it removes them, which
// takes a second at most. Each of networks is an address of this machine with the length of its subnet, best first.
//
// Keep calls changed with the public address, and again when that changes. While renewals fail, the address is the
// zero value, and Keep goes on trying. If the ports cannot be mapped at first, it returns an error at once.
func Keep(ctx context.Context, networks []netip.Prefix, ports Ports, changed func(public netip.AddrPort)) error {
	k := keeper{ports: ports, search: func(ctx context.Context) []router { return search(ctx, networks) }}
	return k.run(ctx, changed)
}

// keeper holds a lease, and replaces it when the router has lost it.
type keeper struct {
	ports  Ports
	search func(context.Context) []router
	lease  lease
}

func (k *keeper) run(ctx context.Context, changed func(netip.AddrPort)) error {
	// Requests outlive ctx. One that was cut short could leave a mapping that we do not know of.
	requests, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(releaseTimeout, cancel) })()

	err := k.replaceLease(ctx, requests)
	if err != nil && ctx.Err() == nil {
		return err
	}
	var reported netip.AddrPort
	for ctx.Err() == nil {
		var public netip.AddrPort
		wait := retryInterval
		if err == nil {
			public = k.lease.public
			wait = k.lease.duration / 2
		}
		if public != reported {
			reported = public
			changed(public)
		}
		select {
		case <-ctx.Done():
		case <-time.After(wait):
			err = k.lease.renew(requests)
			if err != nil {
				err = k.replaceLease(ctx, requests)
			}
		}
	}
	return k.lease.release(requests)
}

// replaceLease searches for routers, and takes a lease from the first that gives one.
// If no router answers, the old lease is kept, since it may still be in force.
func (k *keeper) replaceLease(ctx, requests context.Context) error {
	failure := ErrNoRouter
	for _, found := range k.search(ctx) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		_ = k.lease.release(requests) // A router that has restarted no longer knows the old mappings.
		k.lease = lease{router: found, ports: k.ports, public: k.lease.public}
		err := k.lease.acquire(requests)
		if err == nil {
			return nil
		}
		if !errors.Is(failure, ErrSecondNAT) { // That reason is the most useful, since no setting of this router helps.
			failure = err
		}
	}
	return failure
}

package vfcnet

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// Over returns a dialer whose connections go over a simulated link, on the real
// clock. Each connection has its own random jitter and loss, which follow from the seed.
// If the dialer's connections have a datagram lane, its datagrams cross the same link.
func Over(profile link.Profile, seed uint64, dial Dialer) Dialer {
	began := time.Now()
	dials := new(atomic.Uint64)
	return func(ctx context.Context) (Conn, error) {
		conn, err := dial(ctx)
		if err != nil {
			return nil, err
		}
		return simulate(conn, func(stream transport.Conn) *transport.DelayedConn {
			return transport.NewDelayedConn(stream, profile, began, seed<<32+2*dials.Add(1))
		}), nil
	}
}

// simulate puts a connection behind a simulated link. If it has a datagram lane, the link goes beneath that.
func simulate(conn Conn, delay func(transport.Conn) *transport.DelayedConn) Conn {
	if withLane, ok := conn.(*lane.Client); ok {
		withLane.Simulate(delay)
		return withLane
	}
	return delay(conn)
}

// LinkSwitch lets a client change its simulated link while it is connected. The zero value
// changes nothing. It is safe for concurrent use.
type LinkSwitch struct{ profile atomic.Pointer[link.Profile] }

// Set puts the connections on that profile, or with nil back on what they were dialled with.
func (l *LinkSwitch) Set(profile *link.Profile) { l.profile.Store(profile) }

// Over returns a dialer whose connections follow the link, in place of any profile from [Over].
func (l *LinkSwitch) Over(dial Dialer) Dialer {
	return func(ctx context.Context) (Conn, error) {
		conn, err := dial(ctx)
		if err != nil {
			return nil, err
		}
		return simulate(conn, func(stream transport.Conn) *transport.DelayedConn {
			delayed, ok := stream.(*transport.DelayedConn)
			if !ok {
				delayed = transport.NewDelayedConn(stream, link.Profile{}, time.Now(), 0)
			}
			delayed.Follow(&l.profile)
			return delayed
		}), nil
	}
}

package routing

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const ms = time.Millisecond

// answering returns a dialer for a node that answers a probe after that round trip.
func answering(node string, rtt time.Duration) transport.Dialer {
	return func(context.Context) (transport.Conn, error) {
		client, server := transport.NewPipe()
		time.AfterFunc(rtt, func() { _ = server.Write(wire.Encode(&wire.Here{Node: node})) })
		return client, nil
	}
}

// probed returns a selector whose probe of the first route and of the addresses "a" and "b" has finished.
func probed(first, a, b transport.Dialer) *Selector {
	others := map[string]transport.Dialer{"a": a, "b": b}
	s := New(Config{
		First:     first,
		Other:     func(address string) transport.Dialer { return others[address] },
		ProbeRate: ratelimit.TickRate{Burst: 1, Interval: 100},
	})
	s.SetAddresses([]string{"a", "b"})
	s.Probe(0)
	<-time.After(probeTimeout) // on the virtual clock
	return &s
}

func TestOnlyAClearlyNearerRouteIsWorthMovingTo(t *testing.T) {
	for _, c := range []struct {
		current, other time.Duration
		want           bool
	}{{90 * ms, 50 * ms, true}, {90 * ms, 70 * ms, false}, {20 * ms, 10 * ms, false}} {
		synctest.Test(t, func(t *testing.T) {
			s := probed(answering("1", c.current), answering("2", c.other), answering("3", time.Second))
			if got := s.FoundNearer(); got != c.want {
				t.Errorf("%+v: got %v", c, got)
			}
		})
	}
}

func TestEveryRouteToASilentNodeIsTriedLast(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := probed(answering("1", 10*ms), answering("1", 20*ms), answering("2", 30*ms))
		s.FoundNearer()
		s.DemoteCurrent()
		var order []string
		for attempt := range 4 {
			s.Choose(attempt)
			order = append(order, s.current)
		}
		if want := []string{"b", firstAddress, "a", "b"}; !slices.Equal(order, want) {
			t.Errorf("the order is %q, want %q", order, want)
		}
	})
}

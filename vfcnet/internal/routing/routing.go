// Package routing chooses among the addresses at which a client can reach its server, such as the nodes of
// a cluster. It measures the round trip of each, says when one is clearly nearer, and picks the next for failover.
package routing

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// probeTimeout is how long a route has to answer.
	probeTimeout = 3 * time.Second
	// minGain is how much shorter another route's round trip must be for the client to move. It must also be a third shorter.
	minGain = 15 * time.Millisecond
	// maxNodeBytes is how much of a node's name is kept.
	maxNodeBytes = 256
	// unreachable is the round trip of a route that has not answered.
	unreachable = time.Duration(math.MaxInt64)
	// firstAddress stands for the route by which the client first connected.
	firstAddress = ""
)

// Config is what a [Selector] needs to reach a server.
type Config struct {
	// First is the dialer by which the client first connected.
	First transport.Dialer
	// Other returns a dialer for an address that the server has named. When it is nil, only First is used.
	Other func(address string) transport.Dialer
	// Hello is the message with which every connection begins.
	Hello []byte
	// ProbeRate limits how often a server can make its client probe the routes.
	ProbeRate ratelimit.TickRate
}

// Selector holds a client's routes. The zero value has none, and ignores the addresses that it is given.
type Selector struct {
	config    Config
	addresses []string // as the server has named them
	// routes are in the order in which to try them, which is nearest first once they have been probed.
	routes  []route
	current string

	// needsProbe is whether the addresses have changed since the last probe began, and probed delivers that probe's result.
	needsProbe bool
	probed     chan []route
	probeLimit ratelimit.Limiter
}

type route struct {
	address string
	rtt     time.Duration
	// node is the name that the server at the address gives itself. It shows when two routes lead to the same node.
	node string
}

// New returns a selector that knows only the first route.
func New(config Config) Selector { return Selector{config: config} }

// Len returns the number of routes, or 0 if the server has never named any.
func (s *Selector) Len() int { return len(s.routes) }

// SetAddresses takes the server's other addresses.
func (s *Selector) SetAddresses(addresses []string) {
	if s.config.Other == nil || slices.Equal(addresses, s.addresses) {
		return
	}
	s.addresses = addresses
	s.routes = []route{{address: firstAddress, rtt: unreachable}}
	for _, address := range addresses {
		s.routes = append(s.routes, route{address: address, rtt: unreachable})
	}
	s.probed = nil
	s.needsProbe = true
}

// Probe starts to measure every route in the background, if the addresses have changed and the rate limit allows it.
func (s *Selector) Probe(tick int) {
	if !s.needsProbe || !s.probeLimit.AllowAtTick(s.config.ProbeRate, tick) {
		return
	}
	s.needsProbe = false
	probed := make(chan []route, 1)
	s.probed = probed
	results := make([]route, len(s.routes))
	hello := s.config.Hello
	var probes sync.WaitGroup
	for i, r := range s.routes {
		dial := s.dialer(r.address)
		probes.Go(func() { results[i] = probe(r.address, dial, hello) })
	}
	go func() {
		probes.Wait()
		slices.SortStableFunc(results, func(a, b route) int { return cmp.Compare(a.rtt, b.rtt) })
		probed <- results
	}()
}

// FoundNearer takes the result of a probe that has finished, and reports whether
// another route is clearly nearer than the current one. It does so once for each probe.
func (s *Selector) FoundNearer() bool {
	select {
	case s.routes = <-s.probed:
	default:
		return false
	}
	current, found := s.currentRoute()
	if !found || current.rtt == unreachable {
		return false
	}
	best := s.routes[0].rtt
	return best < current.rtt-minGain && best < current.rtt*2/3
}

// DemoteCurrent moves the current route, and any other to the same node, to the end of the order.
// It is for a route that has fallen silent, which would take as long to fail again.
func (s *Selector) DemoteCurrent() {
	current, _ := s.currentRoute()
	var kept, demoted []route
	for _, r := range s.routes {
		sameNode := current.node != "" && r.node == current.node
		if r.address == s.current || sameNode {
			demoted = append(demoted, r)
		} else {
			kept = append(kept, r)
		}
	}
	s.routes = slices.Concat(kept, demoted)
}

// Choose returns the dialer for an attempt to resume, counted from 0. It goes through the routes in turn.
func (s *Selector) Choose(attempt int) transport.Dialer {
	if len(s.routes) > 0 {
		s.current = s.routes[attempt%len(s.routes)].address
	}
	return s.dialer(s.current)
}

func (s *Selector) currentRoute() (_ route, found bool) {
	i := slices.IndexFunc(s.routes, func(r route) bool { return r.address == s.current })
	if i < 0 {
		return route{}, false
	}
	return s.routes[i], true
}

func (s *Selector) dialer(address string) transport.Dialer {
	if address == firstAddress {
		return s.config.First
	}
	return s.config.Other(address)
}

// probe takes the shorter of two round trips, since one of them may meet a busy moment.
func probe(address string, dial transport.Dialer, hello []byte) route {
	ctx, cancel := context.WithTimeout(context.Background(), probeTimeout)
	defer cancel()
	result := route{address: address, rtt: unreachable}
	for range 2 {
		conn, err := dial(ctx)
		if err != nil {
			break
		}
		context.AfterFunc(ctx, func() { transport.CloseQuietly(conn) })
		asked := time.Now()
		if conn.Write(hello) != nil || conn.Write(wire.Encode(&wire.Beat{})) != nil {
			break
		}
		message, _ := transport.ReadMessage(conn) // After an error, the route stays unreachable.
		if here, answered := message.(*wire.Here); answered {
			result.rtt = min(result.rtt, time.Since(asked))
			result.node = strings.Clone(here.Node[:min(len(here.Node), maxNodeBytes)])
		}
	}
	return result
}

package vfcnet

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
	// maxRoutes is how many of a server's other addresses a client keeps.
	maxRoutes = 16
	// probeTime is how long an address has to answer, and clearlyNearer by how much
	// it must beat the present one, and by a third as well, for the client to move.
	probeTime     = 3 * time.Second
	clearlyNearer = 15 * time.Millisecond
	// firstAnswer is how long a way has to answer while others are untried. A node that keeps a client waiting says so each second.
	firstAnswer = 1500 * time.Millisecond
	unreachable = time.Duration(math.MaxInt64)
)

// timingRate limits how often a server can make its client time the routes.
var timingRate = ratelimit.TickRate{Burst: 4, Interval: 5 * TicksPerSecond}

// routes are a client's ways to its server: the one that it came by, and those that the server has named.
type routes struct {
	first  Dialer
	others []string
	// order holds the ways to try, with "" for the first: nearest first, once they have been timed.
	order   []route
	current string
	timed   chan []route
	// untimed is whether the others have changed since the last timing began.
	untimed bool
	timings ratelimit.Limiter
}

type route struct {
	address string
	trip    time.Duration
	// node is what the server there calls itself, so that two ways to one are known for it.
	node string
}

// learn takes the server's other addresses.
func (c *Client) learn(addresses []string) {
	r := &c.outage.routes
	addresses = slices.DeleteFunc(atMost(maxRoutes, addresses), func(address string) bool { return len(address) > maxWordBytes })
	if c.join.DialOther == nil || r.first == nil || slices.Equal(addresses, r.others) {
		return
	}
	r.others = addresses
	r.order = nil
	r.timed = nil
	r.untimed = true
	for _, address := range append([]string{""}, addresses...) {
		r.order = append(r.order, route{address: address, trip: unreachable})
	}
}

// timeRoutes times each way in the background, if that is due.
func (c *Client) timeRoutes() {
	r := &c.outage.routes
	if !r.untimed || !r.timings.AllowAtTick(timingRate, int(c.clock.elapsed/Tick)) {
		return
	}
	all := make([]route, len(r.order))
	timed := make(chan []route, 1)
	r.timed = timed
	r.untimed = false
	var probes sync.WaitGroup
	for i, way := range r.order {
		dial := c.dialler(way.address)
		probes.Go(func() { all[i] = probe(way.address, dial) })
	}
	go func() {
		probes.Wait()
		slices.SortStableFunc(all, func(a, b route) int { return cmp.Compare(a.trip, b.trip) })
		timed <- all
	}()
}

func (c *Client) dialler(address string) Dialer {
	if address == "" {
		return c.outage.routes.first
	}
	return c.join.DialOther(address)
}

// probe takes the shorter of two round trips, since one may have met a busy moment.
func probe(address string, dial Dialer) route {
	ctx, cancel := context.WithTimeout(context.Background(), probeTime)
	defer cancel()
	way := route{address: address, trip: unreachable}
	for range 2 {
		conn, err := dial(ctx)
		if err != nil {
			break
		}
		context.AfterFunc(ctx, func() { transport.CloseQuietly(conn) })
		asked := time.Now()
		if conn.Write(wire.Encode(&hello)) != nil || conn.Write(beat) != nil {
			break
		}
		message, _ := read(conn) // an error leaves it unreachable
		if here, answered := message.(*wire.Here); answered {
			way.trip = min(way.trip, time.Since(asked))
			way.node = strings.Clone(here.Node[:min(len(here.Node), maxWordBytes)])
		}
	}
	return way
}

func (r *routes) find() int {
	return slices.IndexFunc(r.order, func(way route) bool { return way.address == r.current })
}

// foundNearer reports, once for each timing, whether the client should resume by another way.
func (c *Client) foundNearer() bool {
	r := &c.outage.routes
	select {
	case r.order = <-r.timed:
	default:
		return false
	}
	i := r.find()
	if i < 0 || r.order[i].trip == unreachable || !c.welcomed || c.outage.token == "" {
		return false
	}
	best, now := r.order[0].trip, r.order[i].trip
	return best < now-clearlyNearer && best < now*2/3
}

// patience returns the silence after which a connection is given up. Until each way has been tried once, an
// attempt to resume has less, since it may have gone to a node that has stopped without closing its port.
func (o *outage) patience(welcomed bool, trip time.Duration) time.Duration {
	usual := deadAfter + 2*trip
	if welcomed || o.since.IsZero() || o.attempts >= len(o.routes.order) {
		return usual
	}
	return min(usual, firstAnswer+4*trip)
}

// dialRoute tries the ways in turn. The one that has fallen silent goes last, since it would take as long again to fail.
func (c *Client) dialRoute(attempt int) *transport.ClientConn {
	r := &c.outage.routes
	if len(r.order) == 0 {
		return dialLine(r.first)
	}
	if attempt == 0 && c.outage.fellSilent {
		node := ""
		if i := r.find(); i >= 0 {
			node = r.order[i].node
		}
		failed := func(way route) bool { return way.address == r.current || (node != "" && way.node == node) }
		r.order = append(
			slices.DeleteFunc(slices.Clone(r.order), failed),
			slices.DeleteFunc(r.order, func(way route) bool { return !failed(way) })...)
	}
	r.current = r.order[attempt%len(r.order)].address
	return dialLine(c.dialler(r.current))
}

package trace

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/audit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// client is the receiving side of one viewer. It knows only the bytes that it was sent.
type client struct {
	*layout
	decoder  round.Decoder[*replica]
	replicas []*replica
	seen     audit.Client
}

type replica struct {
	*round.Record
	track     deadreckon.Track
	index     int // in the client's replicas
	refreshed int // tick
	points    int // its zone's estimationPoints
}

func newClient(l *layout) *client {
	c := &client{layout: l, seen: audit.Client{Phi: l.enforced, Pivots: make([]phi.Pivot, 1), Replicas: map[uint64]audit.Replica{}}}
	c.decoder = round.Decoder[*replica]{Format: &l.format, Listener: c}
	return c
}

func (c *client) Entered(record *round.Record) *replica {
	r := &replica{Record: record, index: len(c.replicas)}
	c.replicas = append(c.replicas, r)
	c.Changed(r, false, false)
	return r
}

func (c *client) Changed(r *replica, _, halted bool) {
	r.refreshed = c.decoder.Tick
	motion := c.format.Motion(&r.Trajectory)
	if c.format.Trajectories {
		r.track.Follow(deadreckon.Linear{}, c.seconds(r.Tick), motion)
		return
	}
	if halted || c.Model.Estimation() != phi.History {
		r.track.Forget()
	}
	r.track.Observe(deadreckon.Linear{}, deadreckon.Sample{Time: c.seconds(r.refreshed), Pos: motion.Pos})
}

func (c *client) Removed(r *replica, _ bool) {
	last := c.replicas[len(c.replicas)-1]
	c.replicas[r.index] = last
	last.index = r.index
	c.replicas = c.replicas[:len(c.replicas)-1]
}

func (c *client) Happened(*round.Record) {}

// seconds counts from the first frame, so that rounds fall on multiples of their length.
func (l *layout) seconds(tick int) float64 { return float64(tick-l.ticks[0]) * l.format.Tick }

// received returns the position that the bounds apply to: the last update's position, or its trajectory at that tick.
func (c *client) received(r *replica, tick int) deadreckon.Vec {
	if !c.format.Trajectories {
		tick = r.refreshed
	}
	return r.track.At(c.seconds(tick))
}

// shown returns where a replica is drawn at a tick, which may lie between rounds.
func (c *client) shown(r *replica, tick, roundTick int) deadreckon.Vec {
	if r.points == 0 {
		return c.received(r, roundTick)
	}
	return r.track.At(c.seconds(tick))
}

// estimate does a client's work between two rounds: it finds each replica's zone, and
// extrapolates its estimation points. The results are dropped, since only the time is measured.
func (c *client) estimate(tick int, pivot deadreckon.Vec) {
	if c.Model.Estimation() == phi.LastState {
		return
	}
	now := c.seconds(tick)
	set := &c.enforced[0]
	c.seen.Pivots[0].At = pivot
	for _, r := range c.replicas {
		r.points = set.Degree(set.ZoneOf(c.format.Space, c.seen.Pivots, r.track.At(now))).EstimationPoints
		for point := range r.points {
			r.track.At(now + c.round*float64(point+1)/float64(r.points+1))
		}
	}
}

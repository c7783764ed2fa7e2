package vfcnet

import (
	"slices"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

// Metrics are a server's figures for one game. All but Matches and Clients are
// totals since the server began. The server's own bots count only in Updates.
type Metrics struct {
	Game string
	// Clients counts those connected, spectators included.
	Matches, Clients int
	// Work is how long each round of play took, with its ticks. Delay is how long
	// after its time each was ready for the sockets.
	Work, Delay Histogram
	// LateRounds counts those that were not ready until the next was due.
	LateRounds         int64
	BytesDown, BytesUp int64
	// Updates counts the objects sent, by zone.
	Updates []int64
	// Missed counts the bounds that were not kept, because a client was too far behind.
	Missed int64
	// Inputs counts the inputs and orders from clients, and LateInputs those that came after their tick had run.
	Inputs, LateInputs int64
}

// Histogram sums up durations.
type Histogram struct {
	Count int64
	Sum   time.Duration
	// Buckets are in rising order, and each counts all durations that are no longer than its limit.
	Buckets []Bucket
}

// Bucket is one step of a [Histogram].
type Bucket struct {
	Limit time.Duration
	Count int64
}

func newHistogram() (h Histogram) {
	for _, tenths := range []int{1, 2, 5, 10, 20, 50, 100, 200, 400, 600, 1000, 2000, 5000} {
		h.Buckets = append(h.Buckets, Bucket{Limit: time.Duration(tenths) * time.Millisecond / 10})
	}
	return h
}

func (h *Histogram) add(d time.Duration) {
	h.Count++
	h.Sum += d
	for i := range h.Buckets {
		if d <= h.Buckets[i].Limit {
			h.Buckets[i].Count++
		}
	}
}

// Metrics returns the figures of each game on offer. It waits for no match.
func (s *Server) Metrics() []Metrics {
	s.metrics.mutex.Lock()
	defer s.metrics.mutex.Unlock()
	all := slices.Clone(s.metrics.games)
	for i := range all {
		m := &all[i]
		m.Work.Buckets = slices.Clone(m.Work.Buckets)
		m.Delay.Buckets = slices.Clone(m.Delay.Buckets)
		m.Updates = slices.Clone(m.Updates)
	}
	return all
}

// metricsStore is where a server's matches add up their figures.
type metricsStore struct {
	mutex sync.Mutex
	games []Metrics
	audit Audit
	// stalledAt is when a round was last so late that clients could take it for a lost packet.
	stalledAt time.Time
}

// behind reports whether the server itself has lately stalled its clients.
func (s *metricsStore) behind() bool {
	const memory = 5 * time.Second
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return time.Since(s.stalledAt) < memory
}

func newMetricsStore(games []*Game) *metricsStore {
	s := new(metricsStore)
	for _, g := range games {
		s.games = append(s.games, Metrics{Game: g.Name, Work: newHistogram(), Delay: newHistogram()})
	}
	return s
}

// counters is what a match has done since its counts were last collected.
type counters struct {
	down, up, missed   int64
	inputs, lateInputs int64
	rounds             int // of play
	work               time.Duration
	// countedIn holds the gauges that include this match, or is nil. clients is what the match adds to them.
	countedIn *Metrics
	clients   int
	// forgotten is set once the match has been abandoned.
	forgotten bool
}

// uncount takes the match out of the gauges. The caller holds the metricsStore's mutex.
func (c *counters) uncount() {
	if c.countedIn != nil {
		c.countedIn.Matches--
		c.countedIn.Clients -= c.clients
		c.countedIn = nil
	}
}

// forget stops counting a match whose goroutine may still be running.
func (s *metricsStore) forget(m *match) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	m.tally.uncount()
	m.tally.forgotten = true
}

// collect moves a match's counters into the totals, after a step that ended that long after its time.
func (s *metricsStore) collect(m *match, delay time.Duration, ended bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	c := &m.tally
	total := &s.games[slices.IndexFunc(s.games, func(g Metrics) bool { return g.Game == m.game.Name })]
	if c.forgotten {
		return
	}
	c.uncount()
	total.BytesDown += c.down
	total.BytesUp += c.up
	total.Missed += c.missed
	total.Inputs += c.inputs
	total.LateInputs += c.lateInputs
	if delay > lane.StallAfter/2 {
		s.stalledAt = time.Now()
	}
	if c.rounds > 0 {
		total.Work.add(c.work)
		total.Delay.add(delay)
		if delay > m.settings.Round {
			total.LateRounds++
		}
	}
	if m.auditor != nil {
		s.audit.add(&m.auditor.found)
	}
	if m.stage != nil {
		m.stage.pool.TakeUpdates(func(zone, count int) {
			total.Updates = append(total.Updates, make([]int64, max(0, zone+1-len(total.Updates)))...)
			total.Updates[zone] += int64(count)
		})
	}
	*c = counters{}
	if !ended {
		c.countedIn = total
		c.clients = m.roster.clients()
		total.Matches++
		total.Clients += c.clients
	}
}

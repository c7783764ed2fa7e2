// Package vfctest helps to test a game through real clients on a virtual clock.
package vfctest

import (
	"bytes"
	"iter"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// Long marks a test that simulates minutes of play on one goroutine. It runs in
// parallel, and is skipped with -short, as under the race detector it would be
// ten times slower and have nothing to find.
func Long(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("a long simulation")
	}
	t.Parallel()
}

// Match is a simulation that fails its test on an error.
type Match struct {
	*vfcnet.Simulation
	t       testing.TB
	clients []*vfcnet.Client
}

// New returns a match with nobody in it yet.
func New(t testing.TB, game *vfcnet.Game, settings vfcnet.Settings) *Match {
	t.Helper()
	sim, err := vfcnet.NewSimulation(game, settings)
	if err != nil {
		t.Fatal(err)
	}
	return &Match{Simulation: sim, t: t}
}

// Audited has the auditor check the clients that join afterwards. The test
// fails at its end if there was a violation, or nothing to check.
func (m *Match) Audited() {
	found := m.Audit()
	m.t.Cleanup(func() {
		if found.Violations > 0 || found.Checked == 0 {
			m.t.Errorf("%d violations in %d checks:\n%s", found.Violations, found.Checked, strings.Join(found.Examples, "\n"))
		}
	})
}

// Seat joins a client behind that round trip, and starts play if it has not begun.
func (m *Match) Seat(roundTrip time.Duration) *vfcnet.Client {
	m.t.Helper()
	return m.join(true, link.Profile{Delay: roundTrip / 2})
}

// Bots joins that many clients that play themselves, and starts play once all are seated.
func (m *Match) Bots(count int) []*vfcnet.Client {
	m.t.Helper()
	return m.BotsOver(count, "delay=0s")
}

// BotsOver is [Match.Bots] over a simulated link, as [link.Parse] reads it.
func (m *Match) BotsOver(count int, over string) []*vfcnet.Client {
	m.t.Helper()
	profile, err := link.Parse(over)
	if err != nil {
		m.t.Fatal(err)
	}
	for range count {
		m.join(false, profile).Autoplay()
	}
	present := slices.IndexFunc(m.clients, func(c *vfcnet.Client) bool { return c.Err() == nil })
	if present < 0 {
		m.t.Fatal("the match has no client to start play")
	}
	m.clients[present].Start()
	m.Until(time.Minute, func() bool { return m.World() != nil })
	return m.clients[len(m.clients)-count:]
}

func (m *Match) join(start bool, profile link.Profile) *vfcnet.Client {
	m.t.Helper()
	c, err := m.JoinOver(vfcnet.Join{Start: start}, profile)
	if err != nil {
		m.t.Fatal(err)
	}
	m.clients = append(m.clients, c)
	return c
}

// Until runs tick by tick until done says so, and fails if that takes longer than limit.
func (m *Match) Until(limit time.Duration, done func() bool) {
	m.t.Helper()
	for range limit / vfcnet.Tick {
		m.Advance(vfcnet.Tick)
		if done() {
			return
		}
	}
	if m.World() == nil {
		m.t.Fatalf("still waiting after %v, and play has not started; set Join.Start, or call Client.Start or Client.SetReady", limit)
	}
	m.t.Fatalf("still waiting after %v", limit)
}

// Traffic runs for that long, calling each after every tick, and returns the bytes a second that
// the mean client received. It counts those from Seat and Bots that are in the match as it begins.
func (m *Match) Traffic(span time.Duration, each func()) float64 {
	clients := slices.DeleteFunc(slices.Clone(m.clients), func(c *vfcnet.Client) bool { return c.Err() != nil })
	received := func() (total int64) {
		for _, c := range clients {
			total += c.Stats().BytesDown
		}
		return total
	}
	before := received()
	for range span / vfcnet.Tick {
		m.Advance(vfcnet.Tick)
		each()
	}
	return float64(received()-before) / float64(max(1, len(clients))) / span.Seconds()
}

// Heard returns the events of one kind that a client's last update received.
// Pass the kind's Read method.
func Heard[T any](c *vfcnet.Client, read func(vfcnet.Occurrence) (T, bool)) (heard []T) {
	if c == nil || c.View() == nil { // Simulation.Join returns nil for a client that is refused
		return nil
	}
	for _, o := range c.View().Events() {
		if details, ok := read(o); ok {
			heard = append(heard, details)
		}
	}
	return heard
}

// Count returns the length of a sequence, such as a kind's objects or replicas.
func Count[T any](all iter.Seq[T]) (n int) {
	for range all {
		n++
	}
	return n
}

// SurvivesMigration has bots play a game while it is moved from checkpoint to checkpoint. It
// fails unless they all resume, and a replay that was never moved comes out the same at every tick.
func SurvivesMigration(t *testing.T, game *vfcnet.Game, settings vfcnet.Settings) {
	t.Helper()
	const moves = 3
	var recording bytes.Buffer
	m := New(t, game, settings)
	finish := m.Record(&recording)
	clients := m.BotsOver(2, "4g")
	for range moves {
		m.Advance(4 * time.Second)
		size, err := m.Migrate()
		if err != nil {
			t.Fatal(err)
		}
		t.Logf("a checkpoint of %d bytes at tick %d", size, m.World().Tick())
	}
	m.Advance(4 * time.Second)
	for _, c := range clients {
		if c.View() == nil {
			t.Errorf("seat %d has no view: %v", c.Seat(), c.Err())
		} else if c.Err() != nil || c.Stats().Resumes != moves || c.View().RoundTick() < m.World().Tick()-vfcnet.TicksPerSecond {
			t.Errorf(
				"seat %d is at tick %d of %d after %d resumes: %v",
				c.Seat(),
				c.View().RoundTick(),
				m.World().Tick(),
				c.Stats().Resumes,
				c.Err(),
			)
		}
	}
	if err := finish(); err != nil {
		t.Fatal(err)
	}
	if replayed, err := vfcnet.Replay(&recording, game); err != nil || replayed.World.Tick() < m.World().Tick()-vfcnet.TicksPerSecond {
		t.Errorf("the replay: %v", err)
	}
}

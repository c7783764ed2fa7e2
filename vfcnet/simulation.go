package vfcnet

import (
	"bytes"
	"io"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Simulation runs one match and its clients on a virtual clock, as fast as the
// processor allows and with the same result every time. They exchange the same
// encoded messages as over a network. It is for tests and benchmarks, and for
// use by one goroutine.
type Simulation struct {
	match   *match
	now     time.Duration
	links   []*simulatedLink
	auditor *auditor
}

// NewSimulation returns a match in its setup phase. Its bots come with the first client.
func NewSimulation(g *Game, settings Settings) (*Simulation, error) {
	settings, err := settings.resolve(g)
	if err != nil {
		return nil, err
	}
	return &Simulation{match: newMatch("1", g, settings)}, nil
}

// Join seats a client behind a link with that round trip. The simulation
// updates it from then on. Join.Games may be left out.
func (s *Simulation) Join(join Join, roundTrip time.Duration) (*Client, error) {
	l := &simulatedLink{up: delayLine{clock: &s.now, delay: roundTrip / 2}, down: delayLine{clock: &s.now, delay: roundTrip / 2}}
	join.Games = []*Game{s.match.game}
	l.client = newClient(join, &l.up)
	if s.auditor != nil {
		l.down.tap = s.auditor.watch(l)
	}
	var err error
	if l.peer, err = s.match.join(&l.down, join.toWire()); err != nil {
		return nil, err
	}
	s.links = append(s.links, l)
	return l.client, nil
}

// Advance runs the match for that long. Each client is updated after every tick
// on the way, and at the end.
func (s *Simulation) Advance(d time.Duration) {
	for end := s.now + d; s.now < end; {
		next := time.Duration(s.match.steps+1) * Tick
		s.now = min(next, end)
		for _, l := range s.links {
			if !l.up.deliver(func(message []byte) { s.match.receive(l.peer, message) }) {
				s.match.drop(l.peer, errLeft)
			}
		}
		if s.now == next {
			s.match.step()
		}
		for _, l := range s.links {
			if !l.down.deliver(l.client.arrive) {
				l.client.inbox.close()
			}
			if !l.stalled {
				l.client.Update(tickTime(0).Add(s.now))
			}
		}
	}
}

// Stall stops or resumes a client's updates, as hiding a browser's tab does.
func (s *Simulation) Stall(c *Client, stalled bool) {
	for _, l := range s.links {
		if l.client == c {
			l.stalled = stalled
		}
	}
}

// World returns the server's truth, or nil before the first start.
func (s *Simulation) World() *World {
	if s.match.stage == nil {
		return nil
	}
	return s.match.stage.World
}

// Pivots returns a client's pivots as the server has them, units' included.
func (s *Simulation) Pivots(c *Client) []phi.Pivot {
	if s.match.stage == nil || c.seat == 0 {
		return nil
	}
	return s.match.stage.locate(s.match.stage.pivotsOf(nil, s.match.seat(c.seat).peer))
}

// Record writes all play from the next start on to w, for [Replay]. Call the
// function that it returns at the end.
func (s *Simulation) Record(w io.Writer) (finish func() error) {
	s.match.recorder = newRecorder(w)
	return s.match.recorder.finish
}

type simulatedLink struct {
	client   *Client
	peer     *peer
	up, down delayLine
	stalled  bool
}

// delayLine is one direction of a simulated link.
type delayLine struct {
	clock  *time.Duration
	delay  time.Duration
	tap    sender // or nil; gets each message at once
	queue  []delayed
	closed bool
}

type delayed struct {
	due     time.Duration
	message []byte
}

func (d *delayLine) send(message []byte) {
	if d.closed {
		return
	}
	d.queue = append(d.queue, delayed{*d.clock + d.delay, bytes.Clone(message)})
	if d.tap != nil {
		d.tap.send(message)
	}
}

func (d *delayLine) close() { d.closed = true }

// deliver hands over what has arrived, and reports whether more may.
func (d *delayLine) deliver(to func([]byte)) bool {
	for len(d.queue) > 0 && d.queue[0].due <= *d.clock {
		message := d.queue[0].message
		d.queue = d.queue[1:]
		to(message)
	}
	return !d.closed || len(d.queue) > 0
}

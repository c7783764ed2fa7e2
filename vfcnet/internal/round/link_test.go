package round_test

import (
	"fmt"
	"testing"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// The kinds of the test format.
const (
	objectKind = iota
	eventKind
	criticalKind
)

type triple = [3]int64

func newFormat(trajectories, wrap bool, depth float64) *round.Format {
	f := &round.Format{
		Space:     deadreckon.Space{Size: deadreckon.Vec{X: 500, Y: 250, Z: depth}, Wrap: wrap},
		Precision: 0.5, Tick: 0.125, Trajectories: trajectories,
		Kinds:   []round.Kind{{Fields: 2}, {Class: round.Event, Fields: 1}, {Class: round.Critical, Fields: 1}},
		Engines: []deadreckon.Engine{deadreckon.Linear{}, deadreckon.Circular{}},
	}
	f.Prepare()
	return f
}

// client is a decoder, with a log of the calls that its listener got.
type client struct {
	round.Decoder[*round.Record]
	replicas map[uint64]*round.Record
	log      []string
}

func newClient(f *round.Format) *client {
	c := &client{replicas: map[uint64]*round.Record{}}
	c.Format = f
	c.Listener = c
	return c
}

func (c *client) Entered(r *round.Record) *round.Record {
	c.replicas[r.ID] = r
	c.log = append(c.log, fmt.Sprint("entered ", r.ID))
	return r
}

func (c *client) Changed(r *round.Record, jumped, halted bool) {
	c.log = append(c.log, fmt.Sprintf("changed %d jumped=%t halted=%t", r.ID, jumped, halted))
}

func (c *client) Removed(r *round.Record, destroyed bool) {
	delete(c.replicas, r.ID)
	c.log = append(c.log, fmt.Sprintf("removed %d destroyed=%t", r.ID, destroyed))
}

func (c *client) Happened(r *round.Record) {
	c.log = append(c.log, fmt.Sprint("happened ", r.Kind, r.Pos, r.Fields))
}

// server is an encoder that takes a round's three sections as functions. Any of them may be nil.
type server struct {
	round.Encoder
	format *round.Format
	tick   int
	inputs int
}

func (s *server) encode(shared, held, added func()) []byte {
	run := func(section func()) {
		if section != nil {
			section()
		}
	}
	s.Begin(new(bits.Writer), s.tick, s.inputs)
	run(shared)
	s.EndShared()
	run(held)
	s.EndHeld()
	run(added)
	return s.End(nil)
}

func (s *server) add(id uint64, kind int, state round.State) {
	var whole bits.Writer
	s.format.WriteWhole(&whole, s.tick, kind, &state)
	s.Add(id, &whole)
}

func (s *server) change(index int, held, next round.State, halted bool) {
	var change bits.Writer
	s.format.WriteChange(&change, s.tick, objectKind, &held, &next, halted)
	s.Change(index, &change)
}

func objectAt(t round.Trajectory) round.State {
	return round.State{Trajectory: t, Fields: []int64{0, 0}}
}

// sampleRounds returns two rounds that use every section of the format.
func sampleRounds(f *round.Format) (first, second []byte) {
	s := &server{format: f, tick: 10, inputs: 1}
	var held [5]round.State
	for i := range held {
		held[i] = objectAt(round.Trajectory{Tick: 10, Pos: triple{int64(100 * i), 40}})
	}
	held[2] = round.State{Trajectory: round.Trajectory{Tick: 7, Pos: triple{-3, 40}, Vel: triple{64, -128}}, Fields: []int64{5, -300}}
	first = s.encode(nil, nil, func() {
		for i, state := range held {
			s.add(uint64(20-i), objectKind, state)
		}
	})
	s.tick = 14
	s.inputs = 4
	turned := round.State{
		Trajectory: round.Trajectory{Tick: 13, Pos: triple{4, 29}, Vel: triple{128, -64}, Turn: 900, Engine: 1},
		Jumps:      1, Fields: []int64{6, -300},
	}
	second = s.encode(func() {
		s.Share(f, []round.Member{
			{Index: 0, Held: &held[0].Trajectory, Next: &round.Trajectory{Tick: 14, Pos: triple{2, 40}, Vel: triple{128}}},
			{Index: 1, Held: &held[1].Trajectory, Next: &round.Trajectory{Tick: 13, Pos: triple{103, 40}, Vel: triple{128}}},
		})
	}, func() {
		s.change(2, held[2], turned, true)
		s.Remove(3, true)
		s.Remove(4, false)
	}, func() {
		s.add(0, eventKind, round.State{Trajectory: round.Trajectory{Pos: triple{8, 9}}, Fields: []int64{-1}})
		s.add(0, criticalKind, round.State{Fields: []int64{1 << 40}})
	})
	return first, second
}

func mustApply(t testing.TB, c *client, data []byte) {
	t.Helper()
	if err := c.Apply(data); err != nil {
		t.Fatal(err)
	}
}

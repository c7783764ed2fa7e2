package round_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// afterFirstRound returns a client that holds five replicas at tick 10, and the round that comes next.
func afterFirstRound(t *testing.T) (c *client, second []byte) {
	f := newFormat(true, false, 0)
	first, second := sampleRounds(f)
	c = newClient(f)
	mustApply(t, c, first)
	return c, second
}

func TestATruncatedOrPaddedRoundIsRefused(t *testing.T) {
	c, whole := afterFirstRound(t)
	if c.Apply(append(slices.Clone(whole), 0)) == nil {
		t.Error("a round with a byte too many was accepted")
	}
	for size := range whole {
		c, _ := afterFirstRound(t)
		if c.Apply(whole[:size]) == nil {
			t.Errorf("%d of %d bytes were accepted", size, len(whole))
		}
	}
}

func TestNoFlippedBitLeavesAReplicaThatCannotBeDrawn(t *testing.T) {
	_, whole := afterFirstRound(t)
	for bit := range 8 * len(whole) {
		c, damaged := afterFirstRound(t)
		damaged[bit/8] ^= 1 << (bit % 8)
		_ = c.Apply(damaged) // Some of these are valid rounds.
		for _, r := range c.replicas {
			if r.Engine >= len(c.Format.Engines) || r.Tick < 0 || r.Tick > c.Tick {
				t.Errorf("bit %d: at tick %d the client holds %+v", bit, c.Tick, r)
			}
		}
	}
}

func TestAnImpossibleRoundIsRefused(t *testing.T) {
	share := func(s *server, start int, indexes ...int) {
		var members []round.Member
		for _, index := range indexes {
			members = append(members, round.Member{Index: index, Held: &round.Trajectory{}, Next: &round.Trajectory{Tick: start}})
		}
		s.Share(s.format, members)
	}
	added := func(t round.Trajectory) func(*server) []byte {
		return func(s *server) []byte { return s.encode(nil, nil, func() { s.add(1, objectKind, objectAt(t)) }) }
	}
	shared := func(start int, indexes ...int) func(*server) []byte {
		return func(s *server) []byte { return s.encode(func() { share(s, start, indexes...) }, nil, nil) }
	}
	for name, encode := range map[string]func(*server) []byte{
		"a tick that overflows": func(s *server) []byte {
			s.tick = math.MaxInt32
			return s.encode(nil, nil, nil)
		},
		"a replica that is not held": func(s *server) []byte { return s.encode(nil, func() { s.Remove(5, true) }, nil) },
		"an unknown kind": func(s *server) []byte {
			var whole bits.Writer
			whole.Bits(3, 2)
			return s.encode(nil, nil, func() { s.Add(1, &whole) })
		},
		"more members than replicas": func(s *server) []byte {
			return s.encode(func() {
				share(s, 0, 0, 1, 2)
				share(s, 0, 0, 1, 2)
			}, nil, nil)
		},
		"an unknown engine":             added(round.Trajectory{Engine: 2}),
		"a start before the first tick": added(round.Trajectory{Tick: -11, Vel: triple{1}}),
		"a member that is not held":     shared(0, 0, 5),
		"a member from the future":      shared(1, 0, 1),
		"a member from before tick 0":   shared(-11, 0, 1),
	} {
		c, _ := afterFirstRound(t)
		if err := c.Apply(encode(&server{format: c.Format})); err == nil || !strings.Contains(err.Error(), "impossible") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAServerCannotFillAClientsMemory(t *testing.T) {
	const wide = 1 << 20
	for name, test := range map[string]struct{ kind, fields, maxRecords, fit int }{
		"replicas": {objectKind, 1, 3, 3},
		"events":   {eventKind, 1, 3, 3},
		"fields":   {eventKind, wide, 0, 15},
	} {
		f := newFormat(false, false, 0)
		f.Kinds[test.kind].Fields = test.fields
		var whole bits.Writer
		f.WriteWhole(&whole, 0, test.kind, &round.State{Fields: make([]int64, test.fields)})
		for _, count := range []int{test.fit, test.fit + 1} {
			s := &server{format: f}
			data := s.encode(nil, nil, func() {
				for i := range uint64(count) {
					if test.kind == objectKind {
						s.Add(i+1, &whole)
					} else {
						s.Add(0, &whole)
					}
				}
			})
			decoder := round.Decoder[int]{Format: f, Listener: discard{}, MaxRecords: test.maxRecords}
			if err := decoder.Apply(data); (err == nil) != (count == test.fit) {
				t.Errorf("%s: %d records give %v", name, count, err)
			}
		}
	}
}

type discard struct{}

func (discard) Entered(*round.Record) int { return 0 }
func (discard) Changed(int, bool, bool)   {}
func (discard) Removed(int, bool)         {}
func (discard) Happened(*round.Record)    {}

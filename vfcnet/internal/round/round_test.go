package round_test

import (
	"encoding/hex"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

func TestKnownRounds(t *testing.T) {
	f := newFormat(true, false, 0)
	first, second := sampleRounds(f)
	// The empty round is 010 (one tick on), 1 (no inputs), 0 (no shared motion), 100 (no held replica), 0 (nothing new).
	empty := (&server{format: f, tick: 1}).encode(nil, nil, nil)
	got := []string{hex.EncodeToString(empty), hex.EncodeToString(first), hex.EncodeToString(second)}
	want := []string{"5400", "1692400140522464140b1d5a1b9243285715eca582816590140a", "2936e4a21c8b77ffc42d6e11fc5692c0804ee8b80000000000"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}

	c := newClient(f)
	mustApply(t, c, first)
	mustApply(t, c, second)
	want = []string{
		"entered 20", "entered 19", "entered 18", "entered 17", "entered 16",
		"changed 20 jumped=false halted=false", "changed 19 jumped=false halted=false", "changed 18 jumped=true halted=true",
		"removed 17 destroyed=true", "removed 16 destroyed=false",
		"happened 1 [8 9 0] [-1]", "happened 2 [0 0 0] [1099511627776]",
	}
	if !slices.Equal(c.log, want) || c.Tick != 14 || c.Inputs != 4 {
		t.Errorf("at tick %d, after %d inputs, got %q\nwant %q", c.Tick, c.Inputs, c.log, want)
	}
}

// session draws random rounds, and keeps the states that its client should then hold.
type session struct {
	server
	t      *rapid.T
	ids    []uint64
	states []round.State
	lastID uint64
}

func (s *session) chance(what string) bool { return rapid.Bool().Draw(s.t, what) }

// drawCourse returns a trajectory with no position. It often keeps parts of the old one, which has codes of its own.
func (s *session) drawCourse(old round.Trajectory) round.Trajectory {
	next := old
	if s.chance("new velocity") {
		next.Vel = s.format.Quantise(0, 0, deadreckon.Motion{Vel: s.drawVec(300)}).Vel
	}
	if s.chance("new engine") {
		next.Engine = rapid.IntRange(0, 1).Draw(s.t, "engine")
		next.Turn = rapid.Int64Range(-1<<18, 1<<18).Draw(s.t, "turn")
	}
	return next
}

func (s *session) drawVec(limit float64) deadreckon.Vec {
	if rapid.IntRange(0, 4).Draw(s.t, "zero") == 0 {
		return deadreckon.Vec{}
	}
	axis := rapid.Float64Range(-limit, limit)
	return deadreckon.Vec{X: axis.Draw(s.t, "x"), Y: axis.Draw(s.t, "y"), Z: axis.Draw(s.t, "z")}
}

// place starts a course at a random position, and at a tick from earliest to now.
func (s *session) place(course round.Trajectory, earliest int) round.Trajectory {
	start := s.format.Quantise(rapid.IntRange(earliest, s.tick).Draw(s.t, "start"), 0, deadreckon.Motion{Pos: s.drawVec(600)})
	course.Tick = start.Tick
	course.Pos = start.Pos
	return course
}

func (s *session) drawState(old round.State) round.State {
	next := old
	if s.chance("moves") {
		next.Trajectory = s.place(s.drawCourse(old.Trajectory), old.Tick)
	}
	if s.chance("new fields") {
		next.Fields = rapid.SliceOfN(rapid.Int64(), 2, 2).Draw(s.t, "fields")
	}
	return next
}

func (s *session) share() {
	if len(s.states) < 2 || !s.chance("shares") {
		return
	}
	course := s.drawCourse(round.Trajectory{})
	var members []round.Member
	for i := range s.states {
		if i == 0 || i == len(s.states)-1 || s.chance("member") {
			held := s.states[i].Trajectory
			s.states[i].Trajectory = s.place(course, held.Tick)
			members = append(members, round.Member{Index: i, Held: &held, Next: &s.states[i].Trajectory})
		}
	}
	s.Share(s.format, members)
}

func (s *session) changeHeld() {
	var ids []uint64
	var states []round.State
	for i, state := range s.states {
		switch rapid.IntRange(0, 4).Draw(s.t, "fate") {
		case 0:
			s.Remove(i, s.chance("destroyed"))
			continue
		case 1, 2, 3:
			state = s.drawState(state)
			s.change(i, s.states[i], state, s.chance("halted"))
		}
		ids = append(ids, s.ids[i])
		states = append(states, state)
	}
	s.ids = ids
	s.states = states
}

func (s *session) addNew() {
	for range rapid.IntRange(0, 3).Draw(s.t, "new") {
		s.lastID += rapid.Uint64Range(1, 1<<50).Draw(s.t, "id")
		state := s.drawState(objectAt(round.Trajectory{}))
		s.add(s.lastID, objectKind, state)
		s.ids = append(s.ids, s.lastID)
		s.states = append(s.states, state)
	}
}

func TestAnyRoundsDecodeToWhatWasEncoded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := &session{t: t}
		s.format = newFormat(s.chance("trajectories"), s.chance("wrap"), rapid.SampledFrom([]float64{0, 64}).Draw(t, "depth"))
		c := newClient(s.format)
		for range 8 {
			s.tick += rapid.IntRange(1, 40).Draw(t, "ticks")
			s.inputs += rapid.IntRange(0, 40).Draw(t, "inputs")
			if err := c.Apply(s.encode(s.share, s.changeHeld, s.addNew)); err != nil {
				t.Fatal(err)
			}
			if tick, inputs := s.Told(); c.Tick != tick || c.Inputs != inputs || len(c.replicas) != len(s.ids) {
				t.Fatalf("the client has tick %d, %d inputs and %d replicas", c.Tick, c.Inputs, len(c.replicas))
			}
			for i, id := range s.ids {
				var got round.State
				got.Set(&c.replicas[id].State)
				if got.Vel == (triple{}) {
					got.Tick = s.states[i].Tick // A client need not be told when a rest began.
				}
				if !got.Equal(&s.states[i]) {
					t.Fatalf("got %+v\nwant %+v", got, s.states[i])
				}
			}
		}
	})
}

func TestAMoveAcrossAWrappingEdgeCostsNoMoreThanAnyOther(t *testing.T) {
	size := func(from, to int64) int {
		s := &server{format: newFormat(false, true, 0)}
		return len(s.encode(nil, func() {
			s.change(0, objectAt(round.Trajectory{Pos: triple{from}}), objectAt(round.Trajectory{Pos: triple{to}}), false)
		}, nil))
	}
	if inside := size(10, 12); size(999, 1) != inside || size(1, 999) != inside {
		t.Errorf("%d and %d bytes across the edge, and %d inside", size(999, 1), size(1, 999), inside)
	}
}

func TestAQuantisedMotionIsFollowedByItsEngine(t *testing.T) {
	motion := deadreckon.Motion{Pos: deadreckon.Vec{X: 10.1, Y: 20}, Vel: deadreckon.Vec{X: 8}, Turn: math.Pi}
	for name, test := range map[string]struct {
		trajectories bool
		engine       int
		want         deadreckon.Vec
	}{
		"no trajectories": {false, 0, deadreckon.Vec{X: 10, Y: 20}},
		"a line":          {true, 0, deadreckon.Vec{X: 18, Y: 20}},
		"half a circle":   {true, 1, deadreckon.Vec{X: 10, Y: 20 + 16/math.Pi}},
	} {
		f := newFormat(test.trajectories, false, 0)
		trajectory := f.Quantise(4, test.engine, motion)
		if got := f.At(&trajectory, 12); got.Sub(test.want).Len() > 0.001 {
			t.Errorf("%s: after a second it is at %v, want %v", name, got, test.want)
		}
	}
}

func TestASharedMotionCarriesOnlyAMove(t *testing.T) {
	held := objectAt(round.Trajectory{})
	moved := objectAt(round.Trajectory{Pos: triple{1}})
	jumped := moved
	jumped.Jumps++
	edited := moved
	edited.Fields = []int64{1, 0}
	var got []bool
	for _, next := range []round.State{moved, held, jumped, edited} {
		got = append(got, round.OnlyMoved(&held, &next))
	}
	if !slices.Equal(got, []bool{true, false, false, false}) {
		t.Errorf("got %v", got)
	}
}

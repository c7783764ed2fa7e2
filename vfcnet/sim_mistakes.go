package vfcnet

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// The script of FindMistakes, in ticks.
const (
	trialTicks    = 30 * TicksPerSecond
	trialPlayers  = 3
	inputInterval = 7 // between random inputs
	// In each period a player leaves, another joins, and the match moves through a checkpoint.
	trialPeriod = 10 * TicksPerSecond
	leaveAt     = 5 * TicksPerSecond
	joinAt      = 6 * TicksPerSecond
	migrateAt   = 8*TicksPerSecond + 1
	// rerunTicks is how many ticks are run again at a time.
	rerunTicks = TicksPerSecond
)

// FindMistakes plays a game for 30 simulated seconds, and returns the mistakes in its code that
// this has shown. In a test, call vfctest.Check, which describes it.
func FindMistakes(g *Game, settings Settings, joins ...Join) (mistakes []error) {
	sim, err := NewSimulation(g, settings)
	if err != nil {
		return []error{err}
	}
	defer func() {
		if cause := recover(); cause != nil {
			mistakes = append(mistakes, fmt.Errorf("the game panics, perhaps on a random input or request: %v\n%s", cause, debug.Stack()))
		}
	}()
	t := &trial{sim: sim, game: g, random: rand.New(rand.NewPCG(uint64(settings.Seed), 2))}
	t.log = newMistakeLog(func(_, message string) { mistakes = append(mistakes, errors.New(message)) })
	t.log.checkTags(g)
	sim.match.watch(t.log)
	sim.match.recorder = newRecorder(io.Discard)
	sim.match.recorder.onFrame = t.rerun.addFrame
	if err := t.play(joins); err != nil {
		mistakes = append(mistakes, err)
	}
	return mistakes
}

// trial is one run of FindMistakes.
type trial struct {
	sim    *Simulation
	game   *Game
	log    *mistakeLog
	random *rand.Rand
	rerun  rerunner
	// The first client plays at random. The others do so only if the game has no bot.
	clients []*Client
}

func (t *trial) play(joins []Join) error {
	if err := t.start(joins); err != nil {
		return err
	}
	for tick := range trialTicks + int(t.game.Countdown/Tick) {
		if tick%inputInterval == 0 {
			t.act()
			t.checkPrediction()
		}
		last := len(t.clients) - 1
		switch tick % trialPeriod {
		case leaveAt:
			t.clients[last].Close()
		case joinAt:
			if c, err := t.sim.Join(Join{}, 0); err == nil { // A match under way may have no seat to give.
				t.clients[last] = c
			}
		case migrateAt:
			t.migrate()
		}
		t.sim.Advance(Tick)
	}
	t.rerun.compare()
	return nil
}

// start seats the players. It gives the game's own joins time to start play, and then starts it anyway.
func (t *trial) start(joins []Join) error {
	for i := range max(len(joins), min(trialPlayers, t.sim.match.settings.Seats)) {
		var join Join
		if i < len(joins) {
			join = joins[i]
		} else if i > 0 {
			join.Password = t.clients[0].join.Password
		}
		c, err := t.sim.Join(join, 0)
		if err == nil {
			t.clients = append(t.clients, c)
		} else if i == 0 || i < len(joins) {
			return err
		}
	}
	for waited := time.Duration(0); len(joins) > 0 && t.sim.World() == nil && waited <= patience; waited += Tick {
		t.sim.Advance(Tick)
	}
	return nil
}

// act has each client do what a player might. They start play again whenever it has ended.
func (t *trial) act() {
	for i, c := range t.clients {
		v := c.View()
		if c.inputs.lastCut != nil {
			t.log.warnAbout(t.game, "input", c.inputs.lastCut.Message)
		}
		switch {
		case c.Err() != nil || !c.Joined():
			continue
		case t.sim.match.phase != PhaseActive:
			c.Start()
			continue
		case v == nil:
			continue
		}
		for _, pivot := range t.game.ClientPivots {
			pivot.At = v.Space().Size.Scale(0.5)
			c.SetPivot(pivot)
		}
		if i > 0 && t.game.NewBot != nil {
			c.Autoplay()
			continue
		}
		if t.game.Input != nil {
			t.game.Input.sendRandom(v, t.random)
		}
		if requests := t.game.Requests; len(requests) > 0 {
			requests[t.random.IntN(len(requests))].sendRandom(c, t.random)
		}
	}
}

func (in *Input[T]) sendRandom(v *View, random *rand.Rand) { in.Hold(v, in.codec.Random(random)) }

func (r *Request[Q, A]) sendRandom(c *Client, random *rand.Rand) { r.Send(c, r.request.Random(random)) }

func (t *trial) migrate() {
	if _, err := t.sim.Migrate(); err != nil {
		t.log.warn(mistakeKey{game: t.game.Name, problem: "checkpoint"}, err.Error()+
			"; keep only plain data in the rules and in objects, and use a method in place of a func, or a slice in place of a channel")
		return
	}
	t.sim.match.watch(t.log)
	t.rerun.migrated = true
}

func (t *trial) checkPrediction() {
	w := t.sim.World()
	if w == nil || w.layout.Avatar == nil {
		return
	}
	for _, p := range w.players {
		for _, name := range w.layout.Avatar.unexportedInUse(p) {
			t.log.warnAbout(t.game, w.layout.Avatar.steers().name, fmt.Sprintf(
				"the move function of Steer uses field %s, which is unexported and so is zero when a client predicts; "+
					"start its name with a capital", name,
			))
		}
	}
}

func (s *steering[T, I]) unexportedInUse(p *Player) (names []string) {
	avatar := s.kind.Get(p.world, p.Avatar)
	unexported := s.kind.codec.Unexported
	if avatar == nil || len(unexported) == 0 {
		return nil
	}
	want := s.moveWithout(avatar, p)
	changesMove := func(cleared ...fields.Unexported) bool {
		got := s.moveWithout(avatar, p, cleared...)
		return !sameVec(got.pos, want.pos) || !sameVec(got.vel, want.vel) || !slices.Equal(got.row, want.row)
	}
	// If two runs differ with nothing cleared, the cause is not a field, and the rerunner finds it.
	if !changesMove(unexported...) || changesMove() {
		return nil
	}
	for _, f := range unexported {
		if changesMove(f) {
			names = append(names, f.Name)
		}
	}
	return names
}

// moveWithout moves a copy of an avatar for a few ticks, with some of its fields cleared. After a panic it returns the zero state.
func (s *steering[T, I]) moveWithout(avatar *Object[T], p *Player, cleared ...fields.Unexported) objectState {
	o := clone.Deep[constant](avatar)
	fields.Clear(&o.State, cleared...)
	defer func() { _ = recover() }() // A cleared pointer is nil.
	for i := range inputInterval {
		s.move(o, s.input.Held(p), p.world.tick+1+i)
	}
	return objectState{pos: o.Pos, vel: o.Vel, row: s.kind.codec.Append([]int64{int64(o.Owner)}, &o.State)}
}

// rerunner runs every tick a second time, on a copy of the world from up to a second before, as a rollback does.
type rerunner struct {
	base   *World // as it was before the first of the frames
	frames []rerunFrame
	// migrated is whether the live world has come from a checkpoint since the base was copied.
	migrated bool
	diverged bool
}

type rerunFrame struct {
	commands []command
	after    *worldState
}

func (r *rerunner) addFrame(commands []command, w *World) {
	if w.tick == 1 && !r.diverged {
		r.compare()
		r.base = newWorld(w.schema, nil, w.secretKey())
	}
	if r.diverged {
		return
	}
	r.frames = append(r.frames, rerunFrame{commands: slices.Clone(commands), after: w.copyState()})
	if len(r.frames) == rerunTicks {
		r.compare()
		r.base = w.clone()
	}
}

const checkpointAdvice = "after the match has moved through a checkpoint; " +
	"rebuild each field tagged `save:\"-\"` when it is zero, and keep no state in a closure or a package variable"

// compare runs the frames on the base, and then forgets them.
func (r *rerunner) compare() {
	advice := divergenceAdvice
	if r.migrated {
		advice = checkpointAdvice
	}
	for i := 0; i < len(r.frames) && !r.diverged; i++ {
		r.base.run(r.frames[i].commands)
		r.base.sweep()
		r.diverged = r.base.warnOfDivergence(r.frames[i].after, advice)
	}
	r.frames = nil
	r.migrated = false
}

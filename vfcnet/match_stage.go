package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/locks"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// stage is a world in play, from a start to its results, and the scheduler's copy of it.
type stage struct {
	*World
	rollbackBuffer
	model  phi.Model
	serial int // counts the match's stages
	origin int // the match's tick at the world's tick 0

	pool    *schedule.Pool
	slots   map[ID]schedule.Slot
	bodies  []*Body  // by slot
	circles []circle // the critical regions
	filter  Filter   // or nil
	// committedAll is whether the last commit was of every object.
	committedAll bool
	// hidesObjects is whether any object may be hidden from anyone.
	hidesObjects bool
	// remade is whether the world or the pool has been replaced since the last commit.
	remade bool

	units    units
	locks    locks.Table[*peer]
	tuner    tuner
	baseline *baseline // or nil

	leavers       leaverCheck
	rollbackCheck rollbackCheck

	// onCritical, when set, gets the critical events in place of the peers.
	onCritical func(emission)
	// onRemoved, when set, is told of each object that is removed.
	onRemoved func(*primary)

	// These are kept so that a tick allocates nothing. commitOne is commitObject.
	write     schedule.Write
	commitOne func(*primary)
}

func (s *schema) scheduledKinds() []schedule.Kind {
	kinds := make([]schedule.Kind, len(s.kinds))
	for i, d := range s.kinds {
		kinds[i].Set = s.layout.Phi.SetOf(d.name)
		if d.newMeasure != nil {
			kinds[i].Measure = d.newMeasure()
		}
	}
	return kinds
}

func (s *schema) newPool() *schedule.Pool {
	return schedule.NewPool(&s.format, s.estimation, s.scheduledKinds(), s.layout.Phi)
}

func newStage(w *World, model phi.Model, serial, origin int) *stage {
	s := &stage{World: w, model: model, serial: serial, origin: origin, pool: w.newPool(), slots: map[ID]schedule.Slot{}}
	s.filter, _ = s.rules.(Filter)
	s.units = newUnits(w.schema)
	s.commitOne = s.commitObject
	return s
}

// commit hands the scheduler what the rules have done. Between rounds that is only
// what has come, gone or left its course, unless every write must be counted.
func (s *stage) commit() {
	if s.tick%s.roundTicks == 0 || s.outcome != nil || s.remade || s.pool.CountsWrites() {
		s.commitAll()
	} else {
		s.committedAll = false
		s.visitSome(false, s.commitOne)
	}
	for _, e := range s.emitted {
		if s.kinds[e.kind].class == round.Event {
			s.place(s.pool.Emit(e.kind, e.at, e.row), &Body{Pos: e.at, foreign: e.foreign})
		}
	}
	s.baseline.commit(s)
	s.sweep()
}

func (s *stage) commitAll() {
	s.committedAll = true
	s.remade = false
	s.hidesObjects = s.filter != nil
	s.units.reset()
	s.circles = s.layout.Sync.appendFixed(s.circles[:0])
	s.visit(s.commitOne)
}

// beginRound readies the scheduler for the round at this tick.
func (s *stage) beginRound() {
	if !s.committedAll {
		s.commitAll()
	}
	s.groupUnits()
	s.pool.BeginRound(s.tick)
	for _, c := range s.circles {
		s.pool.MarkCritical(c.at, c.radius, c.centre)
	}
}

func (s *stage) commitObject(o *primary) {
	if o.entry.removed {
		if s.onRemoved != nil {
			s.onRemoved(o)
		}
		if o.entry.placed {
			if g := o.entry.ghost; g != nil && g.expires != 0 {
				s.pool.Withdraw(o.entry.slot)
			} else {
				s.pool.Remove(o.entry.slot)
			}
			delete(s.slots, o.id)
			o.entry.placed = false
		}
		return
	}
	if !o.entry.placed {
		o.entry.slot = s.pool.Add(o.id, o.kind)
		o.entry.placed = true
		s.slots[o.id] = o.entry.slot
		s.place(o.entry.slot, o.body)
	}
	s.warnOfCut(s.kinds[o.kind].name, o.cut)
	if s.game.Layout == nil && o.body.Pos != (Vec{}) {
		s.mistakes.warnAbout(s.game, s.kinds[o.kind].name, "an object has a position, which clients cannot be sent without a Game.Layout")
	}
	s.write = o.write()
	s.pool.Write(o.entry.slot, s.tick, &s.write)
	if s.committedAll {
		s.circles = s.layout.Sync.appendAround(s.circles, s.kinds[o.kind], o.id, o.body.Pos, o.row)
		s.hidesObjects = s.hidesObjects || o.body.Private || o.body.Team != 0
		s.units.add(o)
	}
}

func (o *primary) write() schedule.Write {
	w := schedule.Write{
		Motion:  o.body.motion(),
		Engine:  int(o.body.Engine),
		Jumps:   o.body.jumps,
		Revised: o.body.revised,
		Resting: o.resting,
		Fields:  o.row,
	}
	if g := o.entry.ghost; g != nil {
		w.Relayed = &g.course
		w.Resting = g.halted
	}
	return w
}

func (s *stage) place(slot schedule.Slot, body *Body) {
	if int(slot) == len(s.bodies) {
		s.bodies = append(s.bodies, nil)
	}
	s.bodies[slot] = body
}

// visibility returns a seat's visibility filter.
func (s *stage) visibility(seat Seat) func(schedule.Slot) bool {
	return func(slot schedule.Slot) bool { return s.sees(seat, s.bodies[slot]) }
}

// sees applies the game's visibility filter, and keeps private objects to their owners.
func (s *stage) sees(seat Seat, b *Body) bool {
	if b.Private {
		return seat != 0 && b.Owner == seat
	}
	if b.Team != 0 {
		p := s.Player(seat)
		return p != nil && p.Team == b.Team
	}
	return s.filter == nil || s.filter.Sees(seat, b)
}

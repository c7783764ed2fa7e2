package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// stage is a world in play, and the scheduler's copy of it.
type stage struct {
	*World
	rollbackBuffer
	circles []circle // the critical regions
	model   phi.Model
	serial  int
	origin  int // the match's tick at the world's tick 0
	pool    *schedule.Pool
	slots   map[ID]schedule.Slot
	bodies  []*Body // by slot
	write   schedule.Write
	filter  Filter // or nil
	units   units
	claims  []claim
	// whole is whether the last commit was of every object, and secrets whether any may be hidden.
	whole, secrets bool
	remade         bool // the world or the pool has been replaced since
	// next is a change of tuning that waits. The last was at the tick tuned, and tunings counts them.
	next           *retuning
	tuned, tunings int
	baseline       *baseline // or nil
	// For a shard: onCritical takes the place of announcing, and onRemoved is told of each object that goes.
	onCritical func(emission)
	onRemoved  func(*primary)
	// commitOne is commitObject, bound once so that a tick allocates nothing.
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
	st := &stage{World: w, model: model, serial: serial, origin: origin, pool: w.newPool(), slots: map[ID]schedule.Slot{}}
	st.filter, _ = st.rules.(Filter)
	st.units = newUnits(w.schema)
	st.commitOne = st.commitObject
	return st
}

// commit hands the scheduler what the rules have done. Between rounds that is only
// what has come, gone or left its course, unless every write must be counted.
func (s *stage) commit() {
	if s.tick%s.pace == 0 || s.outcome != nil || s.remade || s.pool.CountsWrites() {
		s.commitAll()
	} else {
		s.whole = false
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
	s.whole = true
	s.remade = false
	s.secrets = s.filter != nil
	s.units.dismiss()
	s.circles = s.layout.Sync.appendFixed(s.circles[:0])
	s.visit(s.commitOne)
}

// beginRound readies the scheduler for the round at this tick.
func (s *stage) beginRound() {
	if !s.whole {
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
	s.write = o.write()
	s.pool.Write(o.entry.slot, s.tick, &s.write)
	if s.whole {
		s.circles = s.layout.Sync.appendAround(s.circles, s.kinds[o.kind], o.id, o.body.Pos, o.row)
		s.secrets = s.secrets || o.body.Private || o.body.Team != 0
		s.units.enlist(o)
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

// sight returns a seat's visibility filter.
func (s *stage) sight(seat Seat) func(schedule.Slot) bool {
	return func(slot schedule.Slot) bool { return s.sees(seat, s.bodies[slot]) }
}

// locate sets the position of each pivot that follows an object, and drops
// those whose object is gone.
func (s *stage) locate(pivots []phi.Pivot) []phi.Pivot {
	for i := range pivots {
		if slot, ok := s.slots[pivots[i].Object]; ok {
			pivots[i].At = s.bodies[slot].Pos
			pivots[i].Object = 0
		}
	}
	return slices.DeleteFunc(pivots, func(p phi.Pivot) bool { return p.Object != 0 })
}

// allPivots appends a client's pivots to dst: its avatar's, the rules' and its own.
func allPivots(dst []phi.Pivot, avatar ID, given, own []phi.Pivot) []phi.Pivot {
	if avatar != 0 {
		dst = append(dst, phi.Pivot{Name: AvatarPivot, Object: avatar})
	}
	return append(append(dst, given...), own...)
}

// movePivot replaces the pivot of the same name, or adds it.
func movePivot(pivots []phi.Pivot, moved phi.Pivot) []phi.Pivot {
	if i := slices.IndexFunc(pivots, func(p phi.Pivot) bool { return p.Name == moved.Name }); i >= 0 {
		pivots[i] = moved
		return pivots
	}
	return append(pivots, moved)
}

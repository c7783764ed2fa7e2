package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// rollbackBuffer is what lets a stage be rolled back. While the commit window is open,
// a second world runs that far behind the live one, on the same commands. A late input
// is written into the log, and the live world is made again from a copy of the
// settled one. Only the settled world's critical events and scores are announced,
// so none is ever undone.
type rollbackBuffer struct {
	settled *World       // nil while the window is shut
	log     []loggedTick // the ticks after the settled world's
	pending []command    // since the last tick
	// confirmed is the last tick that no rollback can change.
	confirmed int
	// saved is the last tick that a checkpoint has closed to late inputs. See keepEffectsAsSaved.
	saved int
	// confirmedEffects wait for the match to hand them out.
	confirmedEffects effects
}

// loggedTick is one tick inside the commit window.
type loggedTick struct {
	commands []command
	// shown are the thinned events that have been sent for this tick.
	shown []emission
}

// constant marks what never changes and is known by its address, so that copies of a world share it.
type constant interface{ constant() }

func (*declaration) constant() {}
func (*Game) constant()        {}

// clone returns a snapshot of the world, which shares only its schema.
func (w *World) clone() *World {
	shared := w.schema
	w.schema = nil
	twin := clone.Deep[constant](w)
	w.schema = shared
	twin.schema = shared
	return twin
}

func (w *World) run(commands []command) {
	for _, a := range commands {
		w.applyCommand(a)
	}
	w.step()
}

// confirmedWorld returns the world as far as it can no longer change.
func (s *stage) confirmedWorld() *World {
	if s.settled != nil {
		return s.settled
	}
	return s.World
}

// apply gives the live world a command, and logs it for the coming tick.
func (s *stage) apply(a command) {
	s.leavers.apply(s.World, a)
	s.pending = append(s.pending, a)
}

// advance runs one tick, and settles all but the last window ticks.
func (s *stage) advance(window int, peers []*peer, r *recorder) {
	if s.outcome == nil {
		s.step()
	} else {
		s.tick = s.settled.tick + len(s.log) + 1 // a rollback has ended play sooner, and rounds never go back
	}
	if s.settled == nil {
		s.announce(s.World, peers)
		s.effects.moveTo(&s.confirmedEffects)
		s.commit()
		r.frame(s.pending, s.World)
		s.pending = s.pending[:0]
	} else {
		s.log = append(s.log, loggedTick{commands: s.pending, shown: slices.Clone(s.emitted)})
		s.pending = nil
		s.commit()
		s.rollbackCheck.afterLiveTick(s.World)
	}
	if s.outcome != nil {
		window = 0
	}
	for ; len(s.log) > window && s.settled.outcome == nil; s.log = s.log[1:] {
		s.settled.run(s.log[0].commands)
		s.announce(s.settled, peers)
		s.settled.effects.moveTo(&s.confirmedEffects)
		s.effects.forgetConfirmed(s.settled)
		s.settled.sweep()
		s.rollbackCheck.afterSettledTick(s.settled)
		r.frame(s.log[0].commands, s.settled)
	}
	s.confirmed = s.confirmedWorld().tick
	if window == 0 {
		s.settled = nil
		s.log = nil
		s.effects.forget() // Any that remain came after a rollback had ended play.
	} else if s.settled == nil {
		s.settled = s.clone()
	}
}

// confirmLive shuts the commit window without running the rules, and takes the live world's effects as final.
func (s *stage) confirmLive() {
	s.settled = nil
	s.log = nil
	s.confirmed = s.tick
	s.effects.moveTo(&s.confirmedEffects)
}

// keepEffectsAsSaved is for a checkpoint, which holds the live world. If that has replies or results to
// hand out, no rollback may change them now. Otherwise a crash would bring back what nobody was told.
func (s *stage) keepEffectsAsSaved() {
	if len(s.effects.requests) > 0 || len(s.effects.results) > 0 {
		s.saved = s.tick
	}
}

// announce queues a world's critical events for the peers that they are meant for.
func (s *stage) announce(w *World, peers []*peer) {
	for _, e := range w.emitted {
		if s.kinds[e.kind].class != round.Critical {
			continue
		}
		if s.onCritical != nil {
			s.onCritical(e)
			continue
		}
		event := s.pool.Critical(e.kind, e.row)
		for _, p := range peers {
			if e.only == 0 || e.only == p.viewpoint(s.game) {
				p.sendCritical(event)
			}
		}
	}
}

// loggedAt returns the log's entry for a tick, or nil if that is outside the window.
func (s *stage) loggedAt(tick int) *loggedTick {
	if s.settled == nil || tick <= max(s.settled.tick, s.saved) || tick > s.settled.tick+len(s.log) {
		return nil
	}
	return &s.log[tick-s.settled.tick-1]
}

// rollBack makes the live world again, from the settled one and the amended log.
// Thinned events that it has sent already are not sent twice.
func (s *stage) rollBack() {
	s.rollbackCheck.rolledBack()
	w := s.settled.clone()
	var fresh []emission
	for i := 0; i < len(s.log) && w.outcome == nil; i++ {
		t := &s.log[i]
		w.run(t.commands)
		for _, e := range w.emitted {
			if !slices.ContainsFunc(s.log, func(t loggedTick) bool { return slices.ContainsFunc(t.shown, e.like) }) {
				fresh = append(fresh, e)
				t.shown = append(t.shown, e)
			}
		}
		w.sweep()
	}
	w.emitted = append(w.emitted, fresh...)
	for _, a := range s.pending {
		w.applyCommand(a)
	}
	s.rebind(w)
}

func (e emission) like(other emission) bool {
	return e.kind == other.kind && e.only == other.only && slices.Equal(e.row, other.row)
}

// rebind makes another world the live one. Its objects take over the slots of
// those with the same ids, so clients see a correction and not a new world.
func (s *stage) rebind(w *World) {
	type known struct {
		kind  int
		entry entry
	}
	old := make(map[ID]known, len(s.slots))
	s.visit(func(o *primary) { old[o.id] = known{o.kind, *o.entry} })
	w.visit(func(o *primary) {
		removed := o.entry.removed
		*o.entry = entry{}
		if old[o.id].entry.placed && old[o.id].kind == o.kind {
			*o.entry = old[o.id].entry
			s.place(o.entry.slot, o.body)
			delete(old, o.id)
		}
		o.entry.removed = removed
	})
	var gone []ID
	for id, k := range old {
		if k.entry.placed {
			gone = append(gone, id)
		}
	}
	slices.Sort(gone) // so that slots are reused alike on every run
	for _, id := range gone {
		s.pool.Remove(s.slots[id])
		delete(s.slots, id)
	}
	if s.baseline != nil {
		s.baseline.forget(gone)
	}
	s.World = w
	s.remade = true
	s.filter, _ = w.rules.(Filter)
}

package vfcnet

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var errDamagedMatch = errors.New("its checkpoint is damaged")

// sound reports whether a checkpoint holds what the runtime takes for granted of a match. The
// rules' own state is theirs to trust: a panic in them ends only that match.
func (saved *savedMatch) sound(g *Game, seats int) bool {
	taken := map[Seat]bool{}
	for _, s := range saved.seats {
		unwritable := func(w written) bool { return g.writable(w.kind) == nil }
		if s.member.Seat < 1 || int(s.member.Seat) > seats || taken[s.member.Seat] || s.wish < 0 ||
			(s.journal != nil && slices.Contains(s.journal.events, nil)) || slices.ContainsFunc(s.author.published, unwritable) ||
			slices.ContainsFunc(s.author.staged, func(op wire.Op) bool { return !g.allows(op) }) {
			return false
		}
		taken[s.member.Seat] = true
	}
	return saved.phase >= PhaseSetup && saved.phase <= PhaseIdle && (saved.phase == PhaseSetup) == (saved.world == nil) &&
		saved.leader >= 0 && int(saved.leader) <= seats && (saved.world == nil || saved.staged.game == g.Name)
}

// sound is the same for a world that has been loaded for a match in that phase.
func (w *World) sound(phase Phase) bool {
	sound := w.rules != nil && w.random != nil && w.source != nil && w.share == nil &&
		w.tick >= 0 && w.pace >= 1 && w.pace <= int(maxRound/Tick) && (phase != PhaseIdle || w.outcome != nil)
	for _, e := range w.emitted {
		sound = sound && e.kind >= 0 && e.kind < len(w.kinds) && w.stores[e.kind] == nil && len(e.row) == len(w.kinds[e.kind].fields)
	}
	var last Seat
	for _, p := range w.players {
		if p == nil || p.world != w || p.Seat <= last || int(p.Seat) > w.setup.Seats {
			return false
		}
		last = p.Seat
	}
	known := func(e Engine) bool { return e >= 0 && int(e) < len(w.format.Engines) }
	w.visit(func(o *primary) { sound = sound && known(o.body.Engine) && o.entry.ghost == nil })
	return sound
}

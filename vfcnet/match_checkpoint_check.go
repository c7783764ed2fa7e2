package vfcnet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var errDamagedMatch = errors.New("its checkpoint is damaged")

// valid reports whether a checkpoint holds what the runtime assumes of a match.
// The rules' own state is not checked: a panic in the rules ends only that match.
func (saved *savedMatch) valid(g *Game, seats int) bool {
	taken := map[Seat]bool{}
	for _, s := range saved.seats {
		if !s.valid(g, seats) || taken[s.member.Seat] {
			return false
		}
		taken[s.member.Seat] = true
	}
	if saved.leader < 0 || int(saved.leader) > seats {
		return false
	}
	if saved.world == nil {
		return saved.phase == PhaseSetup
	}
	return (saved.phase == PhaseActive || saved.phase == PhaseIdle) && saved.staged.game == g.Name
}

func (s savedSeat) valid(g *Game, seats int) bool {
	inRange := s.member.Seat >= 1 && int(s.member.Seat) <= seats && s.preferredTeam >= 0
	badObject := slices.ContainsFunc(s.author.published, func(w written) bool { return g.writable(w.kind) == nil })
	badOp := slices.ContainsFunc(s.author.staged, func(op wire.Op) bool { return !g.allows(op) })
	return inRange && !badObject && !badOp && (s.journal == nil || s.journal.Valid())
}

// valid is the same check for a world that has been loaded for a match in that phase.
func (w *World) valid(phase Phase) bool {
	complete := w.rules != nil && w.random != nil && w.source != nil && (phase != PhaseIdle || w.outcome != nil)
	timed := w.tick >= 0 && w.roundTicks >= 1 && w.roundTicks <= int(maxRound/Tick)
	badEvent := slices.ContainsFunc(w.emitted, func(e emission) bool {
		return e.kind < 0 || e.kind >= len(w.kinds) || w.stores[e.kind] != nil || !w.format.Kinds[e.kind].Holds(e.row)
	})
	if !complete || !timed || badEvent || w.share != nil {
		return false
	}
	var last Seat
	for _, p := range w.players {
		if p == nil || p.world != w || p.Seat <= last || int(p.Seat) > w.setup.Seats {
			return false
		}
		last = p.Seat
	}
	valid := true
	w.visit(func(o *primary) {
		knownEngine := o.body.Engine >= 0 && int(o.body.Engine) < len(w.format.Engines)
		valid = valid && knownEngine && o.entry.ghost == nil
	})
	return valid
}

// checkRestored reports what a restored match has lost from its checkpoint, such as a field that the game has renamed.
func (m *match) checkRestored(checkpoint []byte) error {
	lost := clone.Lost[savedMatch](checkpoint, clone.TypesIn[constant](new(savedMatch)))
	if saved, err := load[savedMatch](checkpoint); err == nil && m.stage != nil {
		lost = append(lost, clone.Lost[World](saved.world, clone.TypesIn[constant](m.stage.World))...)
	}
	if len(lost) == 0 {
		return nil
	}
	return fmt.Errorf("match %s is restored without what this build lacks: %s", m.id, strings.Join(lost, ", "))
}

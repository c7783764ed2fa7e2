package vfcnet

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Tuning is how a match keeps its replicas consistent.
type Tuning struct {
	// Model is the name of the consistency model.
	Model string
	Round time.Duration
	// Phi is the φ before the model adjusts it.
	Phi phi.Phi
}

func (t Tuning) toWire() *wire.Tune {
	return &wire.Tune{Model: t.Model, RoundTicks: int(t.Round / Tick), Phi: wire.FromPhi(t.Phi)}
}

// amend returns the schema's φ with some sets replaced, as [Settings.Phi] describes.
func (s *schema) amend(sets phi.Phi) (phi.Phi, error) {
	own := slices.Clone(s.layout.Phi)
	kinds := s.game.zonedKinds()
	for _, set := range sets {
		if len(set.Kinds) == 0 {
			return nil, fmt.Errorf("a game's φ must list sets, each with its kinds; %s has %s", s.game.Name, strings.Join(kinds, ", "))
		}
		i := own.SetOf(set.Kinds[0])
		for _, kind := range set.Kinds {
			if own.SetOf(kind) < 0 {
				return nil, fmt.Errorf("φ names the kind %q, and %s has only %s", kind, s.game.Name, strings.Join(kinds, ", "))
			}
			if own.SetOf(kind) != i {
				return nil, fmt.Errorf("φ has %q and %q in one set, and %s keeps them apart", set.Kinds[0], kind, s.game.Name)
			}
		}
		own[i].Zones = set.Zones
		own[i].Beyond = set.Beyond
		if set.Behind != 0 {
			own[i].Behind = set.Behind
		}
		if set.Tighten != 0 {
			own[i].Tighten = set.Tighten
		}
		if set.Relax != 0 {
			own[i].Relax = set.Relax
		}
	}
	return own, own.Check(kinds)
}

// roundOf converts an untrusted number of ticks to a round that a match can have.
func roundOf(ticks int) time.Duration {
	return time.Duration(max(1, min(ticks, int(maxRound/Tick)))) * Tick
}

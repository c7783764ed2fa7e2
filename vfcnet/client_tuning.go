package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Tune changes the tuning of the whole match, in the world that is in play and in
// those that follow. Its Phi is treated like [Settings.Phi]. It needs [Lab.Allowed].
// A refusal comes as a notice in [Client.Chat].
func (c *Client) Tune(t Tuning) { c.request(t.toWire()) }

// pendingTuning is a change of φ or of the model that takes effect with the next round. That round replaces every replica.
type pendingTuning struct {
	next *wire.Retune // or nil
	// afterOutage is set from a resume until that round. The old replicas are then too stale to be smoothed from.
	afterOutage bool
}

// retune makes the view change over at its next round.
func (v *View) retune(m *wire.Retune) error {
	v.retuning.next = m
	if len(m.Phi) != len(v.zones.sets) {
		return errOutOfTurn
	}
	return v.checkPhi(wire.ToPhi(m.Phi), m.Estimation)
}

// shownReplica is a replica as it was drawn before a change of tuning.
type shownReplica struct {
	*replica
	drawn Vec
}

// decodeFullRound applies the pending tuning, and decodes the round that replaces every replica.
func (v *View) decodeFullRound(data []byte) error {
	old := slices.Concat(v.replicas.byKind...)
	defer v.recordDepartures(old)
	var shown []shownReplica
	if !v.retuning.afterOutage {
		for _, r := range old {
			shown = append(shown, shownReplica{replica: r, drawn: v.interpolator.smoothedPosition(r)})
		}
	}
	avatar := v.avatar

	next := v.retuning.next
	v.retuning = pendingTuning{}
	v.setup.Round = roundOf(next.RoundTicks)
	v.estimation = phi.Estimation(next.Estimation)
	v.format.Trajectories = v.estimation == phi.Trajectories
	v.zones = newZoneTable(v.schema, wire.ToPhi(next.Phi))
	v.resetDecoder()
	v.replicas.clear()

	if err := v.decoder.Apply(data); err != nil {
		return err
	}
	if len(shown) > 0 {
		v.avatar = avatar // Its replica has entered again, but it has not jumped.
		v.carryOver(shown)
	}
	return nil
}

// carryOver lets each new replica go on from where the old replica of the same object was shown.
func (v *View) carryOver(shown []shownReplica) {
	v.pivots.invalidate()
	for _, old := range shown {
		r := v.replicas.byID[old.ID]
		if r == nil {
			old.refreshed = v.decoder.Tick
			v.replicas.removed = append(v.replicas.removed, old.replica)
			continue
		}
		r.entered = old.entered
		r.jumps = old.jumps
		r.playout.Delay = old.playout.Delay
		v.interpolator.updateZone(r)
		correction := v.interpolator.smoothFrom(r, old.drawn)
		if v.layout.Snap > 0 && correction.Len() > v.layout.Snap {
			r.jumps++
		}
	}
}

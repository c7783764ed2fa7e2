package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Tune changes the tuning of the whole match, in the world that is in play and in
// those that follow. Its Phi is taken as [Settings.Phi] is. It needs [Lab.Allowed];
// a refusal comes as a notice in [Client.Chat].
func (c *Client) Tune(t Tuning) { c.request(t.toWire()) }

// retune has the view change over at its next round.
func (v *View) retune(m *wire.Retune) error {
	v.next = m
	if len(m.Phi) != len(v.sets) {
		return errOutOfTurn
	}
	return v.checkPhi(wire.ToPhi(m.Phi), m.Estimation)
}

// shownReplica is a replica as it was drawn before a change of tuning.
type shownReplica struct {
	*replica
	drawn Vec
}

// startAfresh readies the view for a round that replaces every replica. Unless that
// follows an outage, it returns those that were shown.
func (v *View) startAfresh() (shown []shownReplica) {
	for kind := 0; kind < len(v.replicas) && !v.restarting; kind++ {
		for _, r := range v.replicas[kind] {
			shown = append(shown, shownReplica{r, v.drawn(r).Add(r.fader.Offset(v.now * TickSeconds))})
		}
	}
	v.setup.Round = roundOf(v.next.RoundTicks)
	v.estimation = phi.Estimation(v.next.Estimation)
	v.sets = wire.ToPhi(v.next.Phi)
	v.format.Trajectories = v.estimation == phi.Trajectories
	v.next = nil
	v.restarting = false
	v.beginDecoding()
	clear(v.replicas)
	clear(v.byID)
	return shown
}

// carryOver lets each new replica go on from where its namesake was shown.
func (v *View) carryOver(shown []shownReplica) {
	v.located = 0
	for _, was := range shown {
		r := v.byID[was.ID]
		if r == nil {
			was.refreshed = v.decoder.Tick
			v.removed = append(v.removed, was.replica)
			continue
		}
		r.entered = was.entered
		r.jumps = was.jumps
		r.lag = was.lag
		v.rezone(r)
		moved := v.Space().Delta(was.drawn, v.drawn(r))
		r.fader.Correct(v.now*TickSeconds, moved)
		if v.layout.Snap > 0 && moved.Len() > v.layout.Snap {
			r.jumps++
		}
	}
}

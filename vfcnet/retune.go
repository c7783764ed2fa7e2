package vfcnet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// retuneGap is the least time between two changes of tuning, in ticks, since each resends every view.
const retuneGap = TicksPerSecond / 5

// Tuning is how a match keeps its replicas consistent.
type Tuning struct {
	// Model is the name of the consistency model.
	Model string
	Round time.Duration
	// Phi is as it stands before the model has had its way with it.
	Phi phi.Phi
}

// Tune changes the tuning of the whole match, in the world that is in play and in
// those that follow. Its Phi is taken as [Settings.Phi] is. It needs [Lab.Allowed];
// a refusal comes as a notice in [Client.Chat].
func (c *Client) Tune(t Tuning) { c.request(t.toWire()) }

func (t Tuning) toWire() *wire.Tune {
	return &wire.Tune{Model: t.Model, RoundTicks: int(t.Round / Tick), Phi: wire.FromPhi(t.Phi)}
}

// amend lays sets over the schema's φ, as [Settings.Phi] describes.
func (s *schema) amend(sets phi.Phi) (phi.Phi, error) {
	own := slices.Clone(s.layout.Phi)
	kinds := s.zonedKinds()
	for _, set := range sets {
		if len(set.Kinds) == 0 {
			return nil, fmt.Errorf("a game's φ must list sets, each with its kinds; %s has %s", s.game.Name, strings.Join(kinds, ", "))
		}
		i := own.SetOf(set.Kinds[0])
		for _, kind := range set.Kinds {
			if own.SetOf(kind) < 0 {
				return nil, fmt.Errorf("φ names the kind %q, and %s has only %s", kind, s.game.Name, strings.Join(kinds, ", "))
			} else if own.SetOf(kind) != i {
				return nil, fmt.Errorf("φ has %q and %q in one set, and %s keeps them apart", set.Kinds[0], kind, s.game.Name)
			}
		}
		own[i].Zones = set.Zones
		own[i].Beyond = set.Beyond
		if set.Tighten != 0 {
			own[i].Tighten = set.Tighten
		}
		if set.Relax != 0 {
			own[i].Relax = set.Relax
		}
	}
	return own, own.Check(kinds)
}

// retuning is a change that waits for the next tick.
type retuning struct {
	model phi.Model
	round time.Duration
	sets  phi.Phi
}

// askTune checks a client's request. The latest one wins.
func (m *match) askTune(p *peer, request *wire.Tune) (err error) {
	if m.phase != PhaseActive {
		return nil
	}
	if m.shard != nil {
		return errors.New("a seamless world cannot be tuned in play")
	}
	if !p.plays() || !m.allowsLab() {
		return errors.New("the leader has not allowed the lab")
	}
	s, setup := m.stage, m.settings.Setup
	next := retuning{model: s.model, round: roundOf(request.RoundTicks)}
	if request.Model != s.model.Name() {
		next.model, err = phi.ModelNamed(request.Model, m.game.Models...)
		if err != nil {
			return err
		}
	}
	setup.Round = time.Duration(max(-1, min(request.RoundTicks, 1<<20))) * Tick
	_, err = setup.resolve(m.game)
	if err != nil {
		return err
	}
	next.sets, err = s.amend(wire.ToPhi(request.Phi))
	if err != nil {
		return err
	}
	for i, set := range next.sets {
		was := &s.layout.Phi[i]
		if len(set.Zones) > max(len(was.Zones), m.limits.Phi.Zones) || set.Reach() > max(was.Reach(), 2*set.Space(s.Space()).Size.Len()) {
			return errors.New("that φ has too many zones, or reaches far past the world")
		}
	}
	s.next = &next
	return nil
}

// roundOf keeps a stranger's round within what a match can have.
func roundOf(ticks int) time.Duration {
	return time.Duration(max(1, min(ticks, int(maxRound/Tick)))) * Tick
}

// retune applies a change that is waiting. The world stays, and the scheduler starts
// afresh, so the tick that follows must commit before anything reads the pool.
func (m *match) retune() {
	s := m.stage
	if s.next == nil || (s.tunings > 0 && s.tick < s.tuned+retuneGap) {
		return
	}
	next := *s.next
	s.next = nil
	s.tuned = s.tick
	s.tunings++
	m.settings.Model = next.model
	m.settings.Round = next.round
	m.settings.Phi = next.sets
	m.statusChanged()
	// The rules may act once a round, so rollbacks and recordings must know of the change.
	s.apply(act{verb: paces, input: []int64{int64(next.round / Tick)}})
	s.model, s.layout.Phi, s.estimation = next.model, next.sets, next.model.Estimation()
	s.format.Trajectories = s.estimation == phi.Trajectories
	s.pool = s.newPool()
	s.bodies = nil
	s.remade = true
	clear(s.slots)
	s.visit(func(o *primary) { o.entry.placed = false })
	for _, p := range m.peers {
		p.rewatch(s, m.limits.Phi)
	}
}

// rewatch moves a peer to a stage's new pool, with the critical events that it is still owed.
func (p *peer) rewatch(s *stage, limits phi.Limits) {
	sets, err := s.layout.Phi.Adopt(p.asked, limits)
	if err != nil { // what it asked for reaches farther than the match now does
		sets = s.layout.Phi
	}
	sets = sets.Under(s.model)
	missed := p.viewer.Missed
	p.viewer = s.pool.NewViewer(sets)
	p.viewer.Missed = missed
	for _, event := range p.owed {
		p.viewer.Tell(event)
	}
	p.retuned = &wire.Retune{RoundTicks: s.pace, Estimation: int(s.estimation), Phi: wire.FromPhi(sets)}
}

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

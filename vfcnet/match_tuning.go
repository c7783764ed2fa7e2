package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// retuneGap is the least time between two changes of tuning, in ticks, since each resends every view.
const retuneGap = TicksPerSecond / 5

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
	s.apply(command{verb: opSetRound, input: []int64{int64(next.round / Tick)}})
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
		p.viewer.QueueCritical(event)
	}
	p.retuned = &wire.Retune{RoundTicks: s.pace, Estimation: int(s.estimation), Phi: wire.FromPhi(sets)}
}

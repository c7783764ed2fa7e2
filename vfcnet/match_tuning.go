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

// tuner spaces out a stage's changes of tuning.
type tuner struct {
	next     *retuning // or nil
	lastTick int
	count    int // how many have been applied
}

// takeDue returns the change to apply at a tick, or nil.
func (t *tuner) takeDue(tick int) *retuning {
	if t.next == nil || (t.count > 0 && tick < t.lastTick+retuneGap) {
		return nil
	}
	next := t.next
	*t = tuner{lastTick: tick, count: t.count + 1}
	return next
}

// askTune checks a client's request. The latest one wins.
func (m *match) askTune(p *peer, request *wire.Tune) (err error) {
	if m.phase != PhaseActive {
		return nil
	}
	if m.seamless() {
		return errors.New("a seamless world cannot be tuned in play")
	}
	if !p.plays() || !m.allowsLab() {
		return errors.New("the leader has not allowed the lab")
	}
	s := m.stage
	next := retuning{model: s.model, round: roundOf(request.RoundTicks)}
	if request.Model != s.model.Name() {
		next.model, err = phi.ModelNamed(request.Model, m.game.Models...)
		if err != nil {
			return err
		}
	}
	setup := m.settings.Setup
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
		maxZones := max(len(was.Zones), m.limits.Phi.Zones)
		maxReach := max(was.Reach(), 2*set.Space(s.Space()).Size.Len())
		if len(set.Zones) > maxZones || set.Reach() > maxReach {
			return errors.New("that φ has too many zones, or reaches far past the world")
		}
	}
	s.tuner.next = &next
	return nil
}

// retune applies a change of tuning.
func (m *match) retune(next *retuning) {
	m.settings.Model = next.model
	m.settings.Round = next.round
	m.settings.Phi = next.sets
	m.roster.revisions.StatusChanged()
	m.stage.retune(next)
	for _, p := range m.roster.peers {
		p.renewViewer(m.stage, m.limits.Phi)
	}
}

// retune keeps the world and makes a new scheduler. So the tick that follows must commit before anything reads the pool.
func (s *stage) retune(next *retuning) {
	// The rules may act once a round, so rollbacks and recordings must know of the change.
	s.apply(command{op: opSetRound, input: []int64{int64(next.round / Tick)}})
	s.model = next.model
	s.layout.Phi = next.sets
	s.estimation = next.model.Estimation()
	s.format.Trajectories = s.estimation == phi.Trajectories
	s.pool = s.newPool()
	s.bodies = nil
	s.remade = true
	clear(s.slots)
	s.visit(func(o *primary) { o.entry.placed = false })
}

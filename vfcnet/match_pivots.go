package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// askPhi takes a client's own φ, which has effect at the next reconsider or start.
func (m *match) askPhi(p *peer, asked phi.Phi) {
	var own phi.Phi
	switch {
	case m.stage != nil:
		own = m.stage.layout.Phi
	case m.mayRenew(p): // a layout may take as long as a world
		own = m.game.Layout(m.settings.Setup).Phi
	default:
		return
	}
	if _, err := own.Adopt(asked, m.limits.Phi); err != nil {
		p.notify(err)
		return
	}
	p.asked = asked
	p.asking = true
}

// applyPhiRequests gives peers the φ that they have asked for. Each resends a view, so it is not done at every tick.
func (m *match) applyPhiRequests() {
	for _, p := range m.peers {
		if p.asking && m.stage.tick%retuneGap == 0 {
			p.viewer.Close()
			p.rewatch(m.stage, m.limits.Phi)
			p.asking = false
		}
	}
}

// movePoint ignores a pivot that the game does not have, which may be the last game's.
func (m *match) movePoint(p *peer, point *wire.Point) {
	pivot := phi.Pivot{Name: roamPivot}
	if i := slices.IndexFunc(m.game.ClientPivots, func(p phi.Pivot) bool { return p.Name == point.Name }); i >= 0 {
		pivot = m.game.ClientPivots[i]
	} else if !p.spectator || point.Name != roamPivot {
		return
	}
	pivot.Object = ID(point.Object)
	if pivot.Object != 0 && !m.owns(p, pivot.Object) {
		return
	}
	pivot.At = wire.ToVec(point.At)
	pivot.Widen = max(0, min(point.Widen, pivot.Widen))
	p.own = movePivot(p.own, pivot)
}

// owns reports whether an object is a peer's, or has an id under which it may be on its way.
func (m *match) owns(p *peer, id ID) bool {
	if m.stage == nil || p.spectator {
		return false
	}
	slot, exists := m.stage.slots[id]
	return m.seat(p.seat).author.owns(id) || (exists && m.stage.bodies[slot].Owner == p.seat)
}

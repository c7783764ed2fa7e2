package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// askPhi takes a client's own φ, which has effect at the next applyPhiRequests or start.
func (m *match) askPhi(p *peer, asked phi.Phi) {
	var own phi.Phi
	switch {
	case m.stage != nil:
		own = m.stage.layout.Phi
	case p.mayRenew(m.steps): // making a layout may cost as much as making a world
		own = m.game.layout(m.settings.Setup).Phi
	default:
		return
	}
	if _, err := own.Adopt(asked, m.limits.Phi); err != nil {
		p.notify(err)
		return
	}
	p.ownPhi = asked
	p.wantsNewPhi = true
}

// applyPhiRequests gives peers the φ that they have asked for. Each resends a whole view, so it is not done at every tick.
func applyPhiRequests(s *stage, peers []*peer, limits phi.Limits) {
	for _, p := range peers {
		if p.wantsNewPhi && s.tick%retuneGap == 0 {
			p.viewer.Close()
			p.renewViewer(s, limits)
			p.wantsNewPhi = false
		}
	}
}

// placePivot moves one of a client's own pivots. It ignores one that the game does not have, which may be the last game's.
func (m *match) placePivot(p *peer, point *wire.Point) {
	pivot := phi.Pivot{Name: roamPivot}
	if i := slices.IndexFunc(m.game.ClientPivots, func(p phi.Pivot) bool { return p.Name == point.Name }); i >= 0 {
		pivot = withoutCone(m.game.ClientPivots[i])
	} else if !p.spectator || point.Name != roamPivot {
		return
	}
	pivot.Object = ID(point.Object)
	if pivot.Object != 0 && (m.stage == nil || p.spectator || !m.roster.seat(p.seat).owns(m.stage, pivot.Object)) {
		return
	}
	pivot.At = wire.ToVec(point.At)
	pivot.Widen = max(0, min(point.Widen, pivot.Widen))
	p.ownPivots = movePivot(p.ownPivots, pivot)
}

// owns reports whether an object is the seat's. That includes one that its client has published and that has not yet arrived.
func (s *seat) owns(in *stage, id ID) bool {
	slot, exists := in.slots[id]
	return s.author.owns(id) || (exists && in.bodies[slot].Owner == s.Seat)
}

// locate sets the position of each pivot that follows an object, and drops
// those whose object is gone.
func (s *stage) locate(pivots []phi.Pivot) []phi.Pivot {
	for i := range pivots {
		if slot, ok := s.slots[pivots[i].Object]; ok {
			pivots[i].At = s.bodies[slot].Pos
			pivots[i].Object = 0
		}
	}
	return slices.DeleteFunc(pivots, func(p phi.Pivot) bool { return p.Object != 0 })
}

// allPivots appends a client's pivots to dst: its avatar's, the rules' and its own.
func allPivots(dst []phi.Pivot, avatar ID, given, own []phi.Pivot) []phi.Pivot {
	if avatar != 0 {
		dst = append(dst, phi.Pivot{Name: AvatarPivot, Object: avatar})
	}
	return append(append(dst, given...), own...)
}

// movePivot replaces the pivot of the same name, or adds it.
func movePivot(pivots []phi.Pivot, moved phi.Pivot) []phi.Pivot {
	if i := slices.IndexFunc(pivots, func(p phi.Pivot) bool { return p.Name == moved.Name }); i >= 0 {
		pivots[i] = moved
		return pivots
	}
	return append(pivots, moved)
}

// pivotsOf appends all of a peer's pivots to dst, as the server knows them. Their cones are not yet widened.
func (s *stage) pivotsOf(dst []phi.Pivot, p *peer) []phi.Pivot {
	first := len(dst)
	player := s.Player(p.seat)
	if player == nil {
		dst = append(dst, p.ownPivots...)
		p.aims.apply(dst[first:])
		return dst
	}
	dst = allPivots(dst, player.Avatar, player.Pivots, p.ownPivots)
	if p.spectator { // Its camera need not face where the player does.
		removeCones(dst[first:])
	} else if player.Avatar != 0 {
		dst[first].Heading = player.Heading
		dst[first].FieldOfView = player.FieldOfView
	}
	p.aims.apply(dst[first:])
	if int(p.seat) <= len(s.units.armies) {
		dst = append(dst, s.units.armies[p.seat-1].pivots...)
	}
	return dst
}

// pivotsInForce returns a peer's pivots, with their cones widened as in its last round.
func (s *stage) pivotsInForce(p *peer) []phi.Pivot {
	pivots := s.pivotsOf(nil, p)
	p.cones.widen(pivots)
	return pivots
}

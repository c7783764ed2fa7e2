package rts

import (
	"github.com/vfc-arcade/arcade/rts/internal/vision"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Round computes the fog of war again, just before clients are sent what they see.
func (r *rules) Round() {
	r.fog.Clear()
	for u := range Units.All(r.World) {
		r.fog.Reveal(r.sides[u.Owner].Team, u.Pos, int(u.State.Type.Stats().sight))
	}
	for b := range Buildings.All(r.World) {
		if b.State.Done != 0 {
			r.fog.Reveal(r.sides[b.Owner].Team, b.Pos, int(b.State.Type.Stats().sight))
		}
	}
	// A unit that comes into sight gets a new trajectory. The old one would reveal where it had been.
	for u := range Units.All(r.World) {
		seenBy := r.fog.At(u.Pos)
		if seenBy&^u.State.seenBy != 0 {
			u.Revise()
		}
		u.State.seenBy = seenBy
	}
}

// Sees implements [vfcnet.Filter], so that no client is sent what the fog of war hides. Allies share their sight, and
// a defeated team sees everything.
func (r *rules) Sees(seat vfcnet.Seat, b *vfcnet.Body) bool {
	s := r.sides[seat]
	return s != nil && (r.fog.At(b.Pos)|^r.standing)&vision.Team(s.Team) != 0
}

package client

import (
	"cmp"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// followLag is how long a spectator's camera takes to catch up with an army, in seconds.
const followLag = 0.8

// followArmy keeps a spectator's camera on the army of the followed player, unless the spectator roams.
func followArmy(s *scene, actors *actorSet, dt float64) {
	if s.Roaming {
		s.camera.scroll(s.Pan)
	} else if len(actors.all) > 0 {
		s.camera.jumpTo(between(s.camera.Centre, armyCentre(actors), 1-math.Exp(-dt/followLag)))
	}
}

// armyCentre returns the position of the fighter nearest to the middle of the army. With no army it returns home.
func armyCentre(actors *actorSet) geom.Vec {
	army := actors.owned(isFighter)
	if len(army) == 0 {
		return actors.home()
	}
	middle := centreOf(army)
	return slices.MinFunc(army, func(a, b *actor) int { return cmp.Compare(a.at.Sub(middle).Len(), b.at.Sub(middle).Len()) }).at
}

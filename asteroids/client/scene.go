package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// scene is what every part of the view shares: the stage, the camera, the effects and the player's own ship.
type scene struct {
	engine.Chase
	fx  effects
	own *ship // nil until it is in view
}

// distance returns the distance between two places, by the shorter way round.
func (s *scene) distance(a, b geom.Vec) float64 {
	return s.World.Space().Distance(vfcnet.Vec{X: a.X, Y: a.Y}, vfcnet.Vec{X: b.X, Y: b.Y})
}

func (s *scene) playAt(effect *sound.Effect, at geom.Vec) {
	s.Sound.PlayAt(effect, s.Camera.Offset(at).Mul(1.0/earshot))
}

package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// scene is what every part of the view shares: the stage, what the player knows, and the camera.
type scene struct {
	*engine.Stage
	intel  *rts.Intel
	camera camera
}

// tile is a tile's side in scene units.
const tile = 32.0

func inScene(place vfcnet.Vec) geom.Vec { return engine.Flat(place).Mul(tile) }

func inWorld(at geom.Vec) vfcnet.Vec { return vfcnet.Vec{X: at.X / tile, Y: at.Y / tile} }

func middleOf(x, y int) geom.Vec { return inScene(terrain.Tile{X: x, Y: y}.Centre()) }

func (s *scene) playAt(effect *sound.Effect, at geom.Vec) {
	s.Sound.PlayAt(effect, s.camera.Offset(at).Mul(1/(1.5*tile*s.camera.radius())))
}

// pickRadius returns how near to an actor a press must be, in scene units.
func (s *scene) pickRadius() float64 {
	if s.Input.Device == input.Touch {
		return fingerSlack / s.camera.Zoom
	}
	return cursorSlack / s.camera.Zoom
}

func (s *scene) clampToMap(at geom.Vec) geom.Vec {
	return geom.V(geom.Clamp(at.X, 0, s.camera.side), geom.Clamp(at.Y, 0, s.camera.side))
}

// fromMinimap returns the place in the scene that a point of the minimap shows.
func (s *scene) fromMinimap(at geom.Vec) geom.Vec {
	mapBox := s.Layout().Instrument
	return at.Sub(geom.V(mapBox.X, mapBox.Y)).Mul(s.camera.side / mapBox.W)
}

// progress returns how much of a unit or building is done, from 0 to 1, given the tick at which it is finished.
func (s *scene) progress(t rts.Type, done int) float64 {
	return geom.Clamp(1-(float64(done)-s.World.Tick())/float64(max(1, t.Stats().Time)), 0, 1)
}

func (s *scene) tint(a *actor) gfx.Color {
	color := s.Color(a.owner)
	if a.hurt > 0 && !s.Calm {
		return color.Mix(gfx.Ink, 0.8*a.hurt/hurtTime)
	}
	return color
}

func between(from, to geom.Vec, share float64) geom.Vec { return from.Add(to.Sub(from).Mul(share)) }

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

package engine

import "github.com/vfc-arcade/arcade/vfcnet"

// Pilot gives a world the state of the player's controls. The rules take one change
// a tick, so on a fast screen further ones wait here rather than pile up on the way.
// The zero value is ready.
type Pilot[T comparable] struct {
	sent T
	tick int // in which it was sent
}

// Steer calls read, unless this tick has had its change, and holds what it returns.
func (p *Pilot[T]) Steer(world *vfcnet.View, input *vfcnet.Input[T], read func() T) {
	tick := int(world.Tick())
	if tick == p.tick {
		return
	}
	if controls := read(); controls != p.sent {
		p.sent = controls
		p.tick = tick
		input.Hold(world, controls)
	}
}

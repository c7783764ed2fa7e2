package engine

import "github.com/vfc-arcade/arcade/vfcnet"

// Pilot samples the player's controls and sends them as input. The rules take one change a
// tick, so Pilot sends at most one. On a fast screen, more would queue up and add latency.
// The zero value is ready to use.
type Pilot[T comparable] struct {
	sent T
	tick int // in which it was sent
}

// Steer calls read, and sends the result as the held input if it has changed.
// It does nothing if a change was already sent in this tick.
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

package main

import "github.com/vfc-arcade/arcade/vfcnet"

// bot sees only replicas, as a player does. It chases the nearest runner, or flees whoever is it.
type bot struct{ *vfcnet.View }

func (b bot) Think() {
	me, _ := runners.Avatar(b.View)
	direction := centre.Sub(me.Pos)
	nearest := 2.0 * fieldRadius
	for r := range runners.Replicas(b.View) {
		offset := r.Pos.Add(r.Vel.Scale(0.15)).Sub(me.Pos) // to where it will be in 0.15 s
		if r.State.It == me.State.It || offset.Len() >= nearest {
			continue
		}
		nearest = offset.Len()
		direction = offset
		if r.State.It {
			// Flee, but keep off the fence. Each bot turns by its own angle, so that they spread out.
			inwards := centre.Sub(me.Pos).Rotate(float64(me.Owner%4)*0.8 - 1.2).Scale(1.0 / fieldRadius)
			direction = inwards.Sub(offset.Scale(300 / (1 + nearest*nearest)))
		}
	}
	stick := direction.Scale(fullTilt / max(1e-9, direction.Len()))
	controls.Hold(b.View, Controls{X: int8(stick.X), Y: int8(stick.Y), Dash: me.State.It && nearest < 110})
}

package main

import "github.com/vfc-arcade/arcade/vfcnet"

// bot plays from replicas, as a person does: it chases the nearest, or flees whoever is it.
type bot struct{ *vfcnet.View }

func (b bot) Think() {
	me, _ := runners.Avatar(b.View)
	way := centre.Sub(me.Pos)
	nearest := 2.0 * field
	for r := range runners.Replicas(b.View) {
		off := r.Pos.Add(r.Vel.Scale(0.15)).Sub(me.Pos)
		if r.State.It != me.State.It && off.Len() < nearest {
			way = off
			nearest = off.Len()
			if r.State.It { // Flee, and veer off the fence, each its own way.
				way = centre.Sub(me.Pos).
					Rotate(float64(me.Owner%4)*0.8 - 1.2).
					Scale(1.0 / field).
					Sub(off.Scale(300 / (1 + nearest*nearest)))
			}
		}
	}
	way = way.Scale(tilt / max(1e-9, way.Len()))
	controls.Hold(b.View, Controls{int8(way.X), int8(way.Y), me.State.It && nearest < 110})
}

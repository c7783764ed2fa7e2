package client

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
)

// followLag is how long a spectator's camera takes to catch up with an army, in seconds.
const followLag = 0.8

// spectate keeps the camera on the army of the player followed, unless the spectator roams.
func (v *view) spectate(dt float64) {
	v.buttons = nil
	v.lesson = len(lessons)
	if v.Roaming {
		v.lens.scroll(v.Pan)
		return
	}
	if len(v.cast.all) > 0 {
		v.lens.cut(v.lens.Centre.Add(v.heart().Sub(v.lens.Centre).Mul(1 - math.Exp(-dt/followLag))))
	}
}

// heart returns where the fighter nearest the army's middle is, or else home.
func (v *view) heart() geom.Vec {
	army := v.owned(isFighter)
	if len(army) == 0 {
		return v.home()
	}
	var middle geom.Vec
	for _, a := range army {
		middle = middle.Add(a.at.Mul(1 / float64(len(army))))
	}
	heart := army[0].at
	for _, a := range army {
		if a.at.Sub(middle).Len() < heart.Sub(middle).Len() {
			heart = a.at
		}
	}
	return heart
}

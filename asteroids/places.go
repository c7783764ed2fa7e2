package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// anywhere returns a random place in the part of the world that these rules simulate.
func (r *rules) anywhere() vfcnet.Vec {
	low, high, _ := r.Share()
	return vfcnet.Vec{X: r.between(low.X, high.X), Y: r.between(low.Y, high.Y)}
}

// clearance returns the distance from a place to the nearest object, up to a limit.
func (r *rules) clearance(at vfcnet.Vec) float64 {
	room := 260.0
	r.touching(at, room, func(t *target) {
		room = min(room, r.Space().Distance(at, t.body.Pos)-t.radius)
	})
	return room
}

// emptyPlace returns the emptiest of a few places in a ring round a point.
func (r *rules) emptyPlace(around vfcnet.Vec, near, far float64) (best vfcnet.Vec) {
	bestRoom := math.Inf(-1)
	for range 12 {
		at := r.Space().Fold(around.Add(vfcnet.Vec{X: r.between(near, far)}.Rotate(r.between(0, 2*math.Pi))))
		if room := r.clearance(at); room > bestRoom {
			best, bestRoom = at, room
		}
	}
	return best
}

// unseen reports whether a place is off every player's screen.
func (r *rules) unseen(at vfcnet.Vec) bool {
	seen := false
	r.traffic.search(r.Space(), at, NearRing, 0, func(t *target) { seen = seen || t.ship != nil })
	return !seen
}

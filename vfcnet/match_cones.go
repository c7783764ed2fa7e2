package vfcnet

import (
	"math"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	// correctionTime is how long a client takes to fade a correction. A replica must be refreshed that long before it is seen.
	correctionTime = 100 * time.Millisecond
	// restingTurnSpeed, in radians a second, is assumed of a pivot that turns more slowly. It covers the start of a turn,
	// which the server cannot foresee.
	restingTurnSpeed = 2 * math.Pi
	// turnHalfLife is the time, in seconds, in which a cone loses half of its extra width after a turn.
	turnHalfLife = 0.1
)

// clientAims holds the view cones that a client has set, each as a pivot with only a name and a cone.
type clientAims []phi.Pivot

// set ignores a pivot that the game does not have, which may be the last game's.
func (a *clientAims) set(g *Game, aim *wire.Aim) {
	if aim.Pivot < 0 || aim.Pivot > len(g.ClientPivots) {
		return
	}
	pivot := phi.Pivot{Name: AvatarPivot}
	if aim.Pivot > 0 {
		pivot.Name = g.ClientPivots[aim.Pivot-1].Name
	}
	pivot.Heading, pivot.FieldOfView = aim.Cone()
	*a = movePivot(*a, pivot)
}

// apply gives the pivots the client's cones, in place of any that the rules have given them.
func (a clientAims) apply(pivots []phi.Pivot) {
	for _, aim := range a {
		for i := range pivots {
			if aim.FieldOfView > 0 && pivots[i].Name == aim.Name {
				pivots[i].Heading = aim.Heading
				pivots[i].FieldOfView = aim.FieldOfView
			}
		}
	}
}

// coneWidener widens a client's view cones by as far as they may turn before a round reaches its screen.
type coneWidener struct {
	turns []turn // one for each pivot that has a cone, in order
	tick  int    // of the last round
	lead  time.Duration
}

// turn is how one cone has been turning.
type turn struct {
	heading float64
	speed   float64 // in the last round, in radians a second
	peak    float64 // the highest mean speed that has lately been expected over the lead
}

// observe measures how fast the cones turn. Call it once a round. The lead is how far ahead in time they must cover.
func (w *coneWidener) observe(pivots []phi.Pivot, tick int, lead time.Duration) {
	seconds := float64(max(1, tick-w.tick)) * TickSeconds
	w.tick = tick
	w.lead = lead
	count := 0
	for i := range pivots {
		pivot := &pivots[i]
		if !pivot.HasCone() {
			continue
		}
		heading := math.Remainder(pivot.Heading, 2*math.Pi)
		if count == len(w.turns) {
			w.turns = append(w.turns, turn{heading: heading})
		}
		t := &w.turns[count]
		speed := math.Abs(math.Remainder(heading-t.heading, 2*math.Pi)) / seconds
		acceleration := max(0, speed-t.speed) / seconds
		t.peak = max(speed+acceleration*lead.Seconds()/2, t.peak*math.Exp2(-seconds/turnHalfLife))
		t.speed = speed
		t.heading = heading
		count++
	}
	w.turns = w.turns[:count]
}

// widen widens the cones of the pivots that were last observed, on both sides. A cone may become a full circle.
func (w *coneWidener) widen(pivots []phi.Pivot) {
	turns := w.turns
	for i := 0; i < len(pivots) && len(turns) > 0; i++ {
		if pivot := &pivots[i]; pivot.HasCone() {
			margin := max(turns[0].peak, restingTurnSpeed) * w.lead.Seconds()
			pivot.FieldOfView = min(pivot.FieldOfView+2*margin, 2*math.Pi)
			turns = turns[1:]
		}
	}
}

// coneLead returns the time from a turn on a client until the server's answer to it is fully on screen.
func coneLead(roundTrip, jitter, round time.Duration) time.Duration {
	return roundTrip + 2*jitter + round + correctionTime
}

// coneLead includes the delay that the server adds to this link.
func (l *peerLink) coneLead(round time.Duration) time.Duration {
	return coneLead(l.rtt+stepTime(l.delayed.Delay), l.jitter, round)
}

// withoutCone returns a pivot that faces every direction.
func withoutCone(p phi.Pivot) phi.Pivot {
	p.Heading = 0
	p.FieldOfView = 0
	return p
}

func removeCones(pivots []phi.Pivot) {
	for i := range pivots {
		pivots[i] = withoutCone(pivots[i])
	}
}

// samePlace reports whether two pivots differ in nothing but their cones.
func samePlace(a, b phi.Pivot) bool { return withoutCone(a) == withoutCone(b) }

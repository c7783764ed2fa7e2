package vfcnet

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clocksync"
	"github.com/vfc-arcade/arcade/vfcnet/internal/jitterbuffer"
)

// maxExtrapolation is how far past the last round, in ticks, anything is extrapolated. It is
// enough to keep the world moving through a short outage.
const maxExtrapolation = 10 * TicksPerSecond

// viewClock is the moment that a view shows. Its times are in the world's ticks.
type viewClock struct {
	// origin is the match's tick at which the world began.
	origin int
	// roundTick points to the tick of the last round, which the view's decoder keeps.
	roundTick *int
	mode      jitterbuffer.Mode

	// frame goes up with each Update and each round. Cached values note the frame for which they are valid.
	frame int
	// now is the moment to show, were extrapolation unlimited.
	now float64
	// inputTick is the tick for which an input sent now is in time.
	inputTick float64
	// frozenAt is the tick at which the picture stops because play has ended, or +Inf.
	frozenAt float64
}

func newViewClock(origin int, roundTick *int) viewClock {
	return viewClock{origin: origin, roundTick: roundTick, frame: 1, frozenAt: math.Inf(1)}
}

// advance follows the server's clock. With jump set, a change between thin and heavy is not smoothed.
func (c *viewClock) advance(server *clocksync.Clock, jump bool) {
	inputTick := server.SendTick() - float64(c.origin)
	thinDelay := server.SendTick() - server.ReceiveTick()
	if jump {
		c.mode.Jump(thinDelay)
	} else {
		c.mode.Glide(thinDelay, max(0, inputTick-c.inputTick))
	}
	c.inputTick = inputTick
	c.now = inputTick - c.mode.Behind()
	c.catchUpWithRound()
}

// catchUpWithRound makes sure that the moment shown is not before the last round.
func (c *viewClock) catchUpWithRound() { c.now = max(c.now, float64(*c.roundTick)) }

// horizon returns the latest tick that may be shown.
func (c *viewClock) horizon() float64 { return min(c.frozenAt, float64(*c.roundTick+maxExtrapolation)) }

// shown returns the moment that is shown.
func (c *viewClock) shown() float64 { return min(c.now, c.horizon()) }

// seconds returns now in seconds, the unit of package deadreckon.
func (c *viewClock) seconds() float64 { return c.now * TickSeconds }

// roundLateness returns how much later the last round came than the fastest would have.
func (c *viewClock) roundLateness(server *clocksync.Clock) float64 {
	return server.ReceiveTick() - float64(c.origin+*c.roundTick)
}

// freeze stops the picture, close to the last round.
func (c *viewClock) freeze() {
	last := float64(*c.roundTick)
	c.frozenAt = min(c.frozenAt, max(last, min(c.now, last+clocksync.MaxSlewTicks)))
}

func (c *viewClock) frozen() bool { return !math.IsInf(c.frozenAt, 1) }

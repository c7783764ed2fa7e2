package vfcnet

import (
	"math"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clocksync"
	"github.com/vfc-arcade/arcade/vfcnet/internal/jitterbuffer"
)

const (
	// maxExtrapolation is how far past the last round, in ticks, anything is extrapolated. It is
	// enough to keep the world moving through a short outage.
	maxExtrapolation = 10 * TicksPerSecond
	// glideRate is the fraction by which the moment shown may run fast or slow.
	glideRate = 0.25
	// maxWaitTicks is the longest that the picture stands still for a server that has lost time. If it has lost more, the picture goes back.
	maxWaitTicks = float64(TicksPerSecond)
	// maxRoundLead bounds viewClock.roundLead, which only makes up for whole ticks and frames in the clock's samples.
	maxRoundLead = 3
	// roundLeadDecay is by how much viewClock.roundLead falls with each round.
	roundLeadDecay = 0.005
	// maxSettleTicks is the longest that the corrections after a stall take to fade.
	maxSettleTicks = float64(TicksPerSecond) / 2
)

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
	// receiveTick is the tick of the newest round that can have arrived.
	receiveTick float64
	// frozenAt is the tick at which the picture stops because play has ended, or +Inf.
	frozenAt float64

	// elapsed is the client's own time at the last advance, and synchronised is whether a pong had come by then.
	elapsed      time.Duration
	synchronised bool
	// roundLead is how much earlier than the clock's estimate the earliest rounds have lately come.
	// A thin client runs ahead by that much, so that no round pushes its picture forward.
	roundLead float64
	// lastArrival is the value of elapsed when the last round came.
	lastArrival time.Duration
	// settledAt is the tick by which the corrections after the last stall have faded.
	settledAt float64
}

func newViewClock(origin int, roundTick *int) viewClock {
	return viewClock{origin: origin, roundTick: roundTick, frame: 1, frozenAt: math.Inf(1)}
}

// advance follows the server's clock. With jump set, or until that clock is known, the change is not smoothed.
func (c *viewClock) advance(server *clocksync.Clock, jump bool) {
	passed := inTicks(server.Elapsed() - c.elapsed)
	c.elapsed = server.Elapsed()
	c.inputTick = server.SendTick() - float64(c.origin)
	c.receiveTick = server.ReceiveTick() - float64(c.origin)
	target := c.inputTick
	if !c.mode.Heavy {
		target = min(target, c.receiveTick+c.roundLead)
	}
	if jump || !c.synchronised || c.now > c.inputTick+maxWaitTicks {
		c.now = target
		c.settledAt = target
	} else {
		c.glide(target, passed)
	}
	_, c.synchronised = server.MinRTT()
	c.catchUpWithRound()
}

// glide moves the moment shown towards a target, at close to real speed. It never goes back, and waits rather than pass inputTick.
func (c *viewClock) glide(target, passed float64) {
	slowest := c.now + (1-glideRate)*passed
	fastest := c.now + (1+glideRate)*passed
	next := max(slowest, min(fastest, target))
	c.now = max(c.now, min(next, c.inputTick))
}

// behind returns how far the moment shown is behind a heavy client's.
func (c *viewClock) behind() float64 { return max(0, c.inputTick-c.now) }

// noteRound takes the lateness of a round that has just come.
func (c *viewClock) noteRound(lateness float64) {
	c.lastArrival = c.elapsed
	if c.synchronised {
		c.roundLead = min(maxRoundLead, max(0, c.roundLead-roundLeadDecay, -lateness))
	}
}

// noteStall checks whether the round that has just come ends a stall. If so, corrections get half the stall's
// length to fade: estimates go further wrong in a longer stall, and would otherwise race to their places.
// A stall is both a gap and a delay. A quiet world has gaps between rounds too, and a slow link has delays.
func (c *viewClock) noteStall(round time.Duration) {
	gap := inTicks(c.elapsed - c.lastArrival - round)
	stall := min(gap, c.receiveTick-float64(*c.roundTick))
	c.settledAt = max(c.settledAt, c.now+min(stall/2, maxSettleTicks))
}

// smooth has a fader hide a correction that a round has just brought.
func (c *viewClock) smooth(fader *deadreckon.Fader, correction Vec) {
	fader.CorrectOver(c.seconds(), correction, (c.settledAt-c.now)*TickSeconds)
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

package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/jitterbuffer"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	// regionCheckTicks is the time between a client's checks for critical regions.
	regionCheckTicks = float64(TicksPerSecond) / 2
	// regionLingerTicks is how long a client still counts as being in a critical region after it was last found in one.
	regionLingerTicks = float64(2 * TicksPerSecond)
)

// Heavy reports whether the view extrapolates ahead to the present. If not, the client is thin, and
// shows the world of the last round.
func (v *View) Heavy() bool { return v.clock.mode.Heavy }

// SetThin changes [Join.Thin] from now on. The view changes over with no jump.
func (c *Client) SetThin(thin bool) { c.join.Thin = thin }

// LocalLag returns by how much the jitter buffer now delays the play-out of a kind of object.
func (v *View) LocalLag(kind Declaration) time.Duration {
	return ticksToDuration(v.interpolator.buffers[v.index(kind.declared())].Delay())
}

// wantsHeavy reports whether the client should extrapolate to the present. It should on a
// slow link, and in a critical region on any link that is slower than a LAN.
func (v *View) wantsHeavy() bool {
	c := v.client
	if c.join.Thin || c.spectating {
		return false
	}
	delay := latency(&c.clock)
	if v.clock.mode.PrefersHeavy(delay, v.layout.Sync.HeavyAbove) {
		return true
	}
	return delay > lanRTT && v.regions.inCriticalRegion(v)
}

// regionDetector notices when a client is in one of the game's critical regions.
type regionDetector struct {
	checkedAt, insideUntil float64  // ticks
	circles                []circle // reused by each check
}

// inCriticalRegion reports whether one of the view's pivots, widened as it is, has lately touched a critical region.
func (d *regionDetector) inCriticalRegion(v *View) bool {
	now := v.clock.now
	if now >= d.checkedAt+regionCheckTicks {
		d.checkedAt = now
		d.findRegions(v)
		if d.touches(v.Space(), v.Pivots()) {
			d.insideUntil = now + regionLingerTicks
		}
	}
	return now < d.insideUntil
}

func (d *regionDetector) findRegions(v *View) {
	policy := &v.layout.Sync
	d.circles = policy.appendFixed(d.circles[:0])
	for kind, replicas := range v.replicas.byKind {
		for _, r := range replicas {
			d.circles = policy.appendAround(d.circles, v.kinds[kind], r.ID, v.format.Motion(&r.Trajectory).Pos, r.Fields)
		}
	}
}

func (d *regionDetector) touches(space deadreckon.Space, pivots []phi.Pivot) bool {
	for _, p := range pivots {
		for _, c := range d.circles {
			if space.Distance(c.at, p.At) <= c.radius+p.Widen {
				return true
			}
		}
	}
	return false
}

// newJitterBuffers returns a buffer for each kind, which adapts once a second. For a kind of
// thinned event, only the buffer's greatest delay is used, as the event's deadline.
func newJitterBuffers(s *schema) []jitterbuffer.Buffer {
	const period = float64(TicksPerSecond)
	buffers := make([]jitterbuffer.Buffer, len(s.kinds))
	for i, kind := range s.kinds {
		if lag, ok := s.layout.Sync.lagOf(kind); ok {
			buffers[i] = jitterbuffer.NewBuffer(inTicks(lag.Min), inTicks(lag.Max), period)
		} else if kind.class == round.Event {
			buffers[i] = jitterbuffer.NewBuffer(0, float64(staleAfter), period)
		}
	}
	return buffers
}

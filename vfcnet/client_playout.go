package vfcnet

import (
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// glide is the share by which the time shown may run fast or slow, to reach
// another lag with no visible jump.
const glide = 0.25

func glideTo(from, to, ticks float64) float64 {
	return from + max(-glide*ticks, min(glide*ticks, to-from))
}

// weight chooses between a thin client, which shows the last round's world, and a
// heavy one, which estimates ahead to the moment at which its inputs will apply.
type weight struct {
	heavy bool
	// behind is how far the time shown is from a heavy client's, in ticks.
	behind float64
	// critical is until when the client counts as being in a critical region, and
	// checked when it last looked.
	critical, checked float64
	circles           []circle
}

// Heavy reports whether the view estimates ahead to the present, rather than
// showing the last round's world.
func (v *View) Heavy() bool { return v.weight.heavy }

// SetThin changes [Join.Thin] from now on. The view moves over with no jump.
func (c *Client) SetThin(thin bool) { c.join.Thin = thin }

// weigh moves the time shown towards where the client's weight puts it.
func (v *View) weigh(ticks float64) {
	w, c := &v.weight, v.client
	delay, limit := c.clock.roundTrip+c.clock.jitter, v.layout.Sync.HeavyAbove
	if w.heavy {
		limit = limit * 2 / 3
	}
	w.heavy = !c.join.Thin && !c.spectating && (delay >= limit || (delay > lanRTT && v.inCriticalRegion()))
	want := 0.0
	if !w.heavy {
		want = c.clock.ahead() - c.clock.heard()
	}
	w.behind = glideTo(w.behind, want, ticks)
	if v.rounds == 0 {
		w.behind = want
	}
}

// inCriticalRegion reports whether a pivot's rings, as widened, have touched one in the last two seconds.
func (v *View) inCriticalRegion() bool {
	w, sync := &v.weight, &v.layout.Sync
	if v.now >= w.checked+float64(TicksPerSecond)/2 {
		w.checked = v.now
		w.circles = sync.appendFixed(w.circles[:0])
		for kind, replicas := range v.replicas {
			for _, r := range replicas {
				w.circles = sync.appendAround(w.circles, v.kinds[kind], r.ID, v.format.Motion(&r.Trajectory).Pos, r.Fields)
			}
		}
		for _, p := range v.Pivots() {
			if slices.ContainsFunc(w.circles, func(c circle) bool { return v.Space().Distance(c.at, p.At) <= c.radius+p.Widen }) {
				w.critical = v.now + float64(2*TicksPerSecond)
			}
		}
	}
	return v.now < w.critical
}

// localLag delays the play-out of one kind of object, to absorb jitter.
type localLag struct {
	least, most, ticks float64
	// The rounds since it was last adjusted, and how many of them came late.
	rounds, late int
	adjusted     float64
}

func newLocalLags(s *schema) []localLag {
	lags := make([]localLag, len(s.kinds))
	for i, kind := range s.kinds {
		if lag, ok := s.layout.Sync.lagOf(kind); ok {
			lags[i] = localLag{least: inTicks(lag.Min), most: inTicks(lag.Max), ticks: inTicks(lag.Min)}
		} else if kind.class == round.Event {
			lags[i].most = float64(staleAfter)
		}
	}
	return lags
}

// LocalLag returns by how much the play-out of a kind of object is now delayed.
func (v *View) LocalLag(kind Declaration) time.Duration {
	return time.Duration(v.lags[v.index(kind.declared())].ticks * float64(Tick))
}

// note counts a round that came that many ticks after the quickest would have.
// Once a second the lag goes up if over a tenth were too late for it, and down if none was.
func (l *localLag) note(now, lateness float64) {
	l.rounds++
	if lateness > l.ticks+2 {
		l.late++
	}
	if now < l.adjusted+float64(TicksPerSecond) {
		return
	}
	switch {
	case 10*l.late > l.rounds:
		l.ticks += 2
	case l.late == 0:
		l.ticks--
	}
	*l = localLag{least: l.least, most: l.most, ticks: max(l.least, min(l.most, l.ticks)), adjusted: now}
}

// lateness returns how long after the quickest a round at that tick has come, in ticks.
func (v *View) lateness(tick int) float64 { return v.client.clock.heard() - float64(v.origin+tick) }

// longestLag returns the local lag of the kind that has the most.
func (v *View) longestLag() (ticks float64) {
	for i := range v.lags {
		if v.kinds[i].class == round.Object {
			ticks = max(ticks, v.lags[i].ticks)
		}
	}
	return ticks
}

// delay is one replica's local lag, and the tracks that it has not finished playing out.
type delay struct {
	lag, at float64 // ticks, and when that was worked out
	past    []pastTrack
}

type pastTrack struct {
	deadreckon.Track
	until float64 // tick
}

// lag returns a replica's local lag, which is halved while it approaches the first pivot.
func (v *View) lag(r *replica) float64 {
	want := v.lags[r.Kind].ticks
	if want == 0 && r.lag == 0 {
		r.at = v.now
		return 0
	}
	if pivots := v.Pivots(); len(pivots) > 0 && r.vel.Dot(v.Space().Delta(r.pos, pivots[0].At)) > 0 {
		want = max(v.lags[r.Kind].least, want/2)
	}
	r.lag = glideTo(r.lag, want, max(0, v.now-r.at))
	r.at = v.now
	return r.lag
}

// playing returns the track that holds at a tick.
func (r *replica) playing(tick float64) *deadreckon.Track {
	for len(r.past) > 0 && (r.past[0].until <= tick || len(r.past) > TicksPerSecond) {
		r.past = r.past[1:]
	}
	if len(r.past) > 0 {
		return &r.past[0].Track
	}
	return &r.track
}

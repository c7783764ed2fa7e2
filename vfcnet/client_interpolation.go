package vfcnet

import (
	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/jitterbuffer"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// maxSavedTracks is how many replaced tracks a replica keeps for its jitter buffer.
const maxSavedTracks = TicksPerSecond

// interpolator works out where each replica is drawn. It feeds the server's updates to the replica's track,
// which does the interpolation and extrapolation (dead reckoning). It delays the result by the
// kind's jitter buffer, and smooths the corrections that updates bring.
type interpolator struct {
	*schema
	clock   *viewClock
	zones   *zoneTable
	pivots  func() []phi.Pivot
	buffers []jitterbuffer.Buffer // by kind
}

// newReplica returns the replica of an object that has come into view.
func (in *interpolator) newReplica(record *round.Record) *replica {
	r := &replica{Record: record, entered: *in.clock.roundTick}
	r.playout = jitterbuffer.NewPlayout(&in.buffers[record.Kind], in.clock.now)
	r.track.Space = in.layout.Space
	r.fader.Snap = in.layout.Snap
	in.feedTrack(r)
	return r
}

// update takes a replica's new record, and smooths the correction unless the object has teleported.
func (in *interpolator) update(r *replica, jumped, halted bool) {
	in.clock.noteStall(in.setup.Round)
	before := in.position(r)
	if jumped || r.points == 0 {
		r.fader.Cut()
	}
	if jumped {
		r.playout.Clear()
	} else {
		r.playout.Keep(&r.track, float64(in.startTick(r)), in.clock.now)
	}
	if jumped || halted {
		r.track.Forget()
	}
	in.feedTrack(r)
	switch {
	case jumped:
		r.jumps++
	case r.points > 0:
		in.smoothFrom(r, before)
	}
}

// startTick returns the tick from which a replica's new record applies.
func (in *interpolator) startTick(r *replica) int {
	if r.Tick != 0 {
		return r.Tick
	}
	return *in.clock.roundTick
}

func (in *interpolator) feedTrack(r *replica) {
	r.refreshed = *in.clock.roundTick
	r.zonedRound = 0
	engine := in.format.Engines[r.Engine]
	motion := in.format.Motion(&r.Trajectory)
	if in.format.Trajectories {
		r.track.Follow(engine, float64(r.Tick)*TickSeconds, motion)
		return
	}
	if in.estimation != phi.History {
		r.track.Forget()
	}
	r.track.Observe(engine, deadreckon.Sample{Time: float64(r.refreshed) * TickSeconds, Pos: motion.Pos})
}

// smoothFrom makes a replica move gradually from where it was drawn to its new position, and returns the difference.
func (in *interpolator) smoothFrom(r *replica, drawn Vec) Vec {
	correction := in.layout.Space.Delta(drawn, in.position(r))
	in.clock.smooth(&r.fader, correction)
	return correction
}

// estimate brings a replica's pos and vel up to date, once a frame.
func (in *interpolator) estimate(r *replica) {
	if r.frame == in.clock.frame {
		return
	}
	r.frame = in.clock.frame
	in.updateZone(r)
	r.pos = r.track.Confine(in.smoothedPosition(r))
	if in.estimation != phi.LastState {
		r.vel = r.track.Velocity(in.clock.shown() * TickSeconds)
	}
}

// smoothedPosition is position with what is left of earlier corrections.
func (in *interpolator) smoothedPosition(r *replica) Vec {
	return in.position(r).Add(r.fader.Offset(in.clock.seconds()))
}

// position returns where a replica's track puts it at the moment shown, less its local lag.
// The local lag also delays an update's correction, so it is smoothed here, when the replica changes track.
func (in *interpolator) position(r *replica) Vec {
	pace := deadreckon.Pace{Round: in.setup.Round.Seconds(), Points: r.points, Horizon: in.clock.horizon() * TickSeconds}
	tick := in.clock.now - in.localLag(r)
	ended := r.playout.JustEnded(tick)
	pos := r.playout.TrackAt(tick, &r.track, maxSavedTracks).Drawn(tick*TickSeconds, pace)
	if ended != nil && r.points > 0 {
		in.clock.smooth(&r.fader, in.layout.Space.Delta(ended.Drawn(tick*TickSeconds, pace), pos))
	}
	return pos
}

// received returns where the server's data puts a replica at a tick.
func (in *interpolator) received(r *replica, tick int) Vec {
	if !in.format.Trajectories {
		tick = r.refreshed // Only at that tick is an estimate from history the same as the received state.
	}
	return r.track.At(float64(tick) * TickSeconds)
}

// updateZone works out a replica's zone, once a round.
func (in *interpolator) updateZone(r *replica) {
	current := int(in.clock.now)/in.setup.roundTicks() + 1
	if r.zonedRound == current {
		return
	}
	r.zonedRound = current
	set := in.zones.setFor(r.Kind)
	pos := r.track.At(in.clock.shown() * TickSeconds)
	r.zone = set.ZoneOf(in.layout.Space, in.pivots(), pos)
	if in.estimation == phi.LastState {
		return
	}
	ring := r.zone
	if set.Behind > 1 { // Estimation points ignore cones, so that turning does not change how a replica moves.
		rings := *set
		rings.Behind = 0
		ring = rings.ZoneOf(in.layout.Space, in.pivots(), pos)
	}
	r.points = set.Degree(ring).EstimationPoints
}

// localLag updates and returns a replica's delay, in ticks. The delay is halved while the replica approaches the first pivot.
func (in *interpolator) localLag(r *replica) float64 {
	buffer := &in.buffers[r.Kind]
	urgent := !r.playout.Idle(buffer) && in.approaching(r)
	r.playout.Update(buffer, in.clock.now, urgent)
	return r.playout.Delay
}

func (in *interpolator) approaching(r *replica) bool {
	pivots := in.pivots()
	return len(pivots) > 0 && r.vel.Dot(in.layout.Space.Delta(r.pos, pivots[0].At)) > 0
}

// observeRound tells the clock and the jitter buffers how many ticks late a round has come.
func (in *interpolator) observeRound(lateness float64) {
	in.clock.noteStall(in.setup.Round)
	in.clock.noteRound(lateness)
	for i := range in.buffers {
		in.buffers[i].Observe(in.clock.now, lateness)
	}
}

// maxLocalLag returns the delay, in ticks, of the kind of object that has the most.
func (in *interpolator) maxLocalLag() float64 {
	ticks := 0.0
	for i := range in.buffers {
		if in.kinds[i].class == round.Object {
			ticks = max(ticks, in.buffers[i].Delay())
		}
	}
	return ticks
}

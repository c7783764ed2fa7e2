package vfcnet

import (
	"cmp"
	"iter"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Replica is a client's copy of an object, as it is to be shown now.
type Replica[T any] struct {
	ID    ID
	Owner Seat
	// Pos is the estimate, with corrections faded.
	Pos Vec
	// Vel is the estimate's velocity, which is zero under a model that makes none.
	Vel   Vec
	State T
	// Zone counts from 0, as the client reckons it from its pivots.
	Zone int
	// Entered and Refreshed are the ticks of its first and its latest update.
	Entered, Refreshed int
	// Jumps counts the teleports seen, so that a view can cut rather than sweep.
	Jumps int
}

// Replicas ranges over the kind's replicas, in the order in which they came into
// view. The client's own avatar is among them, as predicted, and last come
// those that it has written, as it has written them.
func (k *Kind[T]) Replicas(v *View) iter.Seq[Replica[T]] { return k.Within(v, phi.MaxZones) }

// Within is [Kind.Replicas] for that zone and those inside it. It spends nothing
// on estimating the others.
func (k *Kind[T]) Within(v *View, zone int) iter.Seq[Replica[T]] {
	return func(yield func(Replica[T]) bool) {
		kind := v.index(&k.declaration)
		drafts := slices.Clone(v.client.desk.drafts)
		for _, r := range v.replicas[kind] {
			if len(drafts) > 0 && v.draft(r.ID) != nil {
				continue
			}
			v.rezone(r)
			if r.zone <= zone && !yield(k.show(v, r)) {
				return
			}
		}
		for _, d := range drafts {
			if d.kind != kind || d.removed || v.draft(d.id) != d {
				continue
			}
			if shown := k.showDraft(v, d); shown.Zone <= zone && !yield(shown) {
				return
			}
		}
	}
}

// Replica returns the replica of this kind with that id, if it is in view.
func (k *Kind[T]) Replica(v *View, id ID) (Replica[T], bool) {
	d := v.draft(id)
	r := v.byID[id]
	switch {
	case d != nil && !d.removed && v.kinds[d.kind] == &k.declaration:
		return k.showDraft(v, d), true
	case d != nil || r == nil || v.kinds[r.Kind] != &k.declaration:
		return Replica[T]{}, false
	}
	return k.show(v, r), true
}

// Removed ranges over the kind's replicas that the last Update took away, each
// with whether it was destroyed rather than gone out of view.
func (k *Kind[T]) Removed(v *View) iter.Seq2[Replica[T], bool] {
	return func(yield func(Replica[T], bool) bool) {
		for _, r := range v.removed {
			if v.kinds[r.Kind] == &k.declaration && !yield(k.show(v, r), r.destroyed) {
				return
			}
		}
	}
}

// pose brings a replica's position and velocity up to date, and returns its fields.
func (v *View) pose(r *replica) []int64 {
	row := r.Fields
	if r.ID == v.avatar.id && v.avatar.predict(v) {
		r.pos = r.track.Confine(v.avatar.drawn(v))
		r.vel = v.avatar.after.Vel
		row = v.avatar.after.row
	} else {
		v.estimate(r)
	}
	return row
}

func (k *Kind[T]) show(v *View, r *replica) Replica[T] {
	row := v.pose(r)
	shown := Replica[T]{
		ID: r.ID, Owner: Seat(row[0]), Pos: r.pos, Vel: r.vel,
		Zone: r.zone, Entered: r.entered, Refreshed: r.refreshed, Jumps: r.jumps,
	}
	k.codec.Fill(&shown.State, row[1:])
	return shown
}

// replica is a Replica of any kind, with what it takes to estimate it.
type replica struct {
	// What is read in every frame comes first, in as few lines of the cache as it can.
	*round.Record
	frame                     int // that pos and vel are for
	zoned                     int // the round, counted from 1, that zone and points are for
	zone                      int
	points                    int
	pos, vel                  Vec
	entered, refreshed, jumps int
	gone, destroyed           bool
	delay
	fader deadreckon.Fader
	track deadreckon.Track
}

func (v *View) estimate(r *replica) {
	if r.frame == v.frame {
		return
	}
	r.frame = v.frame
	v.rezone(r)
	r.pos = r.track.Confine(v.drawn(r).Add(r.fader.Offset(v.now * TickSeconds)))
	if v.estimation != phi.LastState {
		r.vel = r.track.Velocity(v.Tick() * TickSeconds)
	}
}

func (v *View) drawn(r *replica) Vec {
	pace := deadreckon.Pace{Round: v.setup.Round.Seconds(), Points: r.points, Horizon: v.horizon() * TickSeconds}
	tick := v.now - v.lag(r)
	return r.playing(tick).Drawn(tick*TickSeconds, pace)
}

// rezone works out a replica's zone, once a round.
func (v *View) rezone(r *replica) {
	round := int(v.now)/v.setup.roundTicks() + 1
	if r.zoned == round {
		return
	}
	r.zoned = round
	set := &v.sets[v.setOf[r.Kind]]
	r.zone = set.ZoneOf(v.Space(), v.Pivots(), r.track.At(v.Tick()*TickSeconds))
	if v.estimation != phi.LastState {
		r.points = set.Degree(r.zone).EstimationPoints
	}
}

// listener is a View as the decoder of rounds sees it.
type listener View

func (l *listener) Entered(record *round.Record) *replica {
	r := &replica{Record: record, entered: l.decoder.Tick, delay: delay{lag: l.lags[record.Kind].ticks, at: l.now}}
	r.track.Space = l.layout.Space
	r.fader.Snap = l.layout.Snap
	l.replicas[r.Kind] = append(l.replicas[r.Kind], r)
	l.byID[r.ID] = r
	l.refresh(r)
	(*View)(l).note(Entered, r)
	if r.ID == l.avatar.id {
		l.avatar.jump()
	}
	return r
}

func (l *listener) Changed(r *replica, jumped, halted bool) {
	v := (*View)(l)
	v.note(Updated, r)
	if jumped || r.points == 0 {
		r.fader.Cut()
	}
	before := v.drawn(r)
	if jumped {
		r.past = nil
	} else if starts := float64(cmp.Or(r.Tick, l.decoder.Tick)); r.lag > 0 && starts > v.now-r.lag {
		r.past = append(r.past, pastTrack{r.track, starts})
	}
	if jumped || halted {
		r.track.Forget()
	}
	l.refresh(r)
	switch {
	case jumped:
		r.jumps++
		if r.ID == l.avatar.id {
			l.avatar.jump()
		}
	case r.points > 0:
		r.fader.Correct(v.now*TickSeconds, v.Space().Delta(before, v.drawn(r)))
	}
}

func (l *listener) refresh(r *replica) {
	r.refreshed = l.decoder.Tick
	r.zoned = 0
	l.client.stats.Updates++
	engine := l.format.Engines[r.Engine]
	motion := l.format.Motion(&r.Trajectory)
	if l.format.Trajectories {
		r.track.Follow(engine, float64(r.Tick)*TickSeconds, motion)
		return
	}
	if l.estimation != phi.History {
		r.track.Forget()
	}
	r.track.Observe(engine, deadreckon.Sample{Time: float64(r.refreshed) * TickSeconds, Pos: motion.Pos})
}

func (l *listener) Removed(r *replica, destroyed bool) {
	r.gone = true
	r.destroyed = destroyed
	r.refreshed = l.decoder.Tick
	l.thinned = true
	delete(l.byID, r.ID)
	l.removed = append(l.removed, r)
	if destroyed {
		(*View)(l).note(Destroyed, r)
	} else {
		(*View)(l).note(Left, r)
	}
}

func (l *listener) Happened(record *round.Record) {
	if l.kinds[record.Kind].class == round.Critical {
		l.heard++
	} else if (*View)(l).lateness(l.decoder.Tick) > l.lags[record.Kind].most {
		l.client.stats.Discarded++
		return
	}
	l.events = append(l.events, Occurrence{l.format.Motion(&record.Trajectory).Pos, l.decoder.Tick, l.kinds[record.Kind], record.Fields})
}

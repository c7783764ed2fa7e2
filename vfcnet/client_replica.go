package vfcnet

import (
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
		drafts := slices.Clone(v.client.writes.drafts)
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

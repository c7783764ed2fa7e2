package vfcnet

import (
	"iter"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/pending"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Replica is a client's copy of an object, as it is to be shown now.
type Replica[T any] struct {
	ID    ID
	Owner Seat
	// Pos is the interpolated or extrapolated position, with corrections smoothed.
	Pos Vec
	// Vel is the estimate's velocity, which is zero under a model that makes none.
	Vel   Vec
	State T
	// Zone counts from 0, as the client works it out from [View.Pivots] and their view cones.
	Zone int
	// Entered and Refreshed are the ticks of its first and its latest update.
	Entered, Refreshed int
	// Jumps counts the teleports seen, so that a camera or a trail can jump rather than slide.
	Jumps int
}

// Replicas ranges over the kind's replicas, in the order in which they came into
// view. The client's own avatar is among them, as predicted, and the objects
// that it has written come last, with the values that it wrote.
func (k *Kind[T]) Replicas(v *View) iter.Seq[Replica[T]] { return k.Within(v, phi.MaxZones) }

// Within is [Kind.Replicas] for that zone and those inside it. It spends no time
// on estimating the others.
func (k *Kind[T]) Within(v *View, zone int) iter.Seq[Replica[T]] {
	return func(yield func(Replica[T]) bool) {
		kind := v.index(&k.declaration)
		// The caller may write objects during the loop, so the list is copied.
		writes := slices.Clone(v.client.writes.All())
		for _, r := range v.replicas.byKind[kind] {
			if len(writes) > 0 && v.pendingWrite(r.ID) != nil {
				continue
			}
			v.interpolator.updateZone(r)
			if r.zone <= zone && !yield(k.show(v, r)) {
				return
			}
		}
		k.yieldWrites(v, writes, zone, yield)
	}
}

// yieldWrites passes on those of the pending writes that are shown as objects of this kind within a zone.
func (k *Kind[T]) yieldWrites(v *View, writes []*pending.Write, zone int, yield func(Replica[T]) bool) {
	for _, w := range writes {
		if v.pendingWrite(w.ID) != w || w.Removed || v.kinds[w.Kind] != &k.declaration {
			continue
		}
		shown := k.showWrite(v, w)
		if shown.Zone <= zone && !yield(shown) {
			return
		}
	}
}

// Replica returns the replica of this kind with that id, if it is in view.
func (k *Kind[T]) Replica(v *View, id ID) (Replica[T], bool) {
	if w := v.pendingWrite(id); w != nil {
		if w.Removed || v.kinds[w.Kind] != &k.declaration {
			return Replica[T]{}, false
		}
		return k.showWrite(v, w), true
	}
	r := v.replicas.byID[id]
	if r == nil || v.kinds[r.Kind] != &k.declaration {
		return Replica[T]{}, false
	}
	return k.show(v, r), true
}

// Removed ranges over the kind's replicas that the last Update took away, each
// with whether it was destroyed rather than gone out of view.
func (k *Kind[T]) Removed(v *View) iter.Seq2[Replica[T], bool] {
	return func(yield func(Replica[T], bool) bool) {
		for _, r := range v.replicas.removed {
			if v.kinds[r.Kind] == &k.declaration && !yield(k.show(v, r), r.destroyed) {
				return
			}
		}
	}
}

// estimate brings a replica's position and velocity up to date, and returns its fields. The client's
// own avatar is predicted, and every other replica is interpolated.
func (v *View) estimate(r *replica) []int64 {
	if r.ID != v.avatar.id || !v.avatar.predict(v) {
		v.interpolator.estimate(r)
		return r.Fields
	}
	r.pos = r.track.Confine(v.avatar.smoothedPosition(v))
	r.vel = v.avatar.after.Vel
	return v.avatar.after.row
}

func (k *Kind[T]) show(v *View, r *replica) Replica[T] {
	row := v.estimate(r)
	shown := Replica[T]{
		ID: r.ID, Owner: Seat(row[0]), Pos: r.pos, Vel: r.vel,
		Zone: r.zone, Entered: r.entered, Refreshed: r.refreshed, Jumps: r.jumps,
	}
	k.codec.Fill(&shown.State, row[1:])
	return shown
}

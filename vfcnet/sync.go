package vfcnet

import (
	"slices"
	"time"
)

// Sync is how a game copes with a bad network: numbers and regions only. The zero
// value does without rollback, compensation and local lag. docs/building/networks.md
// describes each part.
type Sync struct {
	// Regions are where the outcome is decided. See also [phi.Set.Tighten].
	Regions []Region
	// Actions tells which inputs are critical. See [Judge].
	Actions Actions
	// Reach is how near two avatars must be for their inputs to affect each other.
	Reach float64
	// Rollback caps the commit window: how far back a late input can be replayed,
	// and so how long a critical event can be held. For it to work, the rules must
	// keep no state in closures or globals, since the runtime copies the world.
	Rollback time.Duration
	// Compensation limits lag compensation: how far back [World.AsSeen] looks.
	Compensation time.Duration
	Lags         []Lag
	// HeavyAbove is the round trip, jitter included, past which a client extrapolates
	// ahead to the present even outside a critical region. With 0 it always does.
	HeavyAbove time.Duration
}

// Lag bounds the local lag of a kind of object: how much its play-out is delayed to
// absorb jitter. For a kind of thinned event, Max is its deadline.
type Lag struct {
	Kind     Declaration
	Min, Max time.Duration
}

// Region is a set of critical regions: circles that are fixed, or that move with objects.
type Region struct {
	radius float64
	places []Vec
	around *declaration
	while  func(row []int64) bool
}

// Places returns critical regions that stay where they are.
func Places(radius float64, at ...Vec) Region { return Region{radius: radius, places: at} }

// Around returns a critical region around each object of a kind, for as long as
// its exported fields pass a test, or with a nil test always.
func Around[T any](kind *Kind[T], radius float64, while func(T) bool) Region {
	return Region{radius: radius, around: &kind.declaration, while: func(row []int64) bool {
		if while == nil {
			return true
		}
		var state T
		kind.codec.Fill(&state, row[1:])
		return while(state)
	}}
}

// circle is one critical region at one moment. The object at its centre, if
// any, does not count as inside it, because it takes a second object to decide anything.
type circle struct {
	at     Vec
	radius float64
	centre ID
}

func (s *Sync) appendFixed(circles []circle) []circle {
	for _, r := range s.Regions {
		for _, at := range r.places {
			circles = append(circles, circle{at: at, radius: r.radius})
		}
	}
	return circles
}

func (s *Sync) appendAround(circles []circle, kind *declaration, id ID, at Vec, row []int64) []circle {
	for i := range s.Regions {
		if r := &s.Regions[i]; r.around == kind && r.while(row) {
			circles = append(circles, circle{at: at, radius: r.radius, centre: id})
		}
	}
	return circles
}

func (s *schema) inCircle(circles []circle, at Vec, self ID) bool {
	return slices.ContainsFunc(circles, func(c circle) bool {
		return (self == 0 || c.centre != self) && s.layout.Space.Distance(c.at, at) <= c.radius
	})
}

func (s *Sync) lagOf(kind *declaration) (Lag, bool) {
	i := slices.IndexFunc(s.Lags, func(l Lag) bool { return l.Kind.declared() == kind })
	if i < 0 {
		return Lag{}, false
	}
	return s.Lags[i], true
}

// Action is what an input amounts to.
type Action struct {
	// Critical is whether it can change the outcome for others, as a shot can.
	Critical bool
	// At is where it takes effect, for a player with no avatar.
	At Vec
}

// Actions tells what each of a game's inputs amounts to. See [Judge].
type Actions struct {
	judge func(before, now []int64) Action
}

// Judge returns Actions from a function of an input and the one before it.
func Judge[T any](input *Input[T], judge func(before, now T) Action) Actions {
	return Actions{func(beforeRow, nowRow []int64) Action {
		var before, now T
		input.codec.Fill(&before, beforeRow)
		input.codec.Fill(&now, nowRow)
		return judge(before, now)
	}}
}

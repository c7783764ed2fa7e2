// Package audit checks the promise of Vector-Field Consistency against decoded
// replicas. It is a plain loop over objects and pivots, and shares no
// code with the scheduler: it reads φ as data and does its own geometry.
package audit

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// tolerance allows for floating-point rounding, and nothing more.
const tolerance = 1e-6

// Primary is the server's state of one object.
type Primary struct {
	ID     uint64
	Kind   string
	Pos    deadreckon.Vec
	Fields []int64
	// Versions is how many trajectories and field changes the object has had.
	// It is read only when the model sends trajectories.
	Versions int
	// Measure is the kind's own divergence, or nil.
	Measure func(distance float64, replica, primary []int64) float64
}

// Replica is what a client holds of one object.
type Replica struct {
	Pos       deadreckon.Vec
	Fields    []int64
	Refreshed int // tick
}

// Region is a critical region. The object at its centre, if any, is not in it.
type Region struct {
	At     deadreckon.Vec
	Radius float64
	Centre uint64
}

// World follows the server's state, tick by tick.
type World struct {
	Space        deadreckon.Space
	Precision    float64
	TickSeconds  float64
	Trajectories bool
	// Regions are the critical regions at the tick last observed.
	Regions []Region

	tick, observed int
	objects        []*object
	byID           map[uint64]*object
	sorted         bool // objects are in order of X
}

type object struct {
	Primary
	writes, observed int
}

// Observe records every object's state after a tick. The auditor keeps the slices.
func (w *World) Observe(tick int, primaries []Primary) {
	if w.byID == nil {
		w.byID = map[uint64]*object{}
	}
	w.tick = tick
	w.objects = w.objects[:0]
	w.sorted = false
	w.observed++
	for _, p := range primaries {
		o := w.byID[p.ID]
		switch {
		case o == nil:
			o = &object{}
		case w.Trajectories && p.Versions < o.Versions: // A rollback has created it again.
		case w.Trajectories:
			o.writes += p.Versions - o.Versions
		case w.steps(p.Pos) != w.steps(o.Pos) || !slices.Equal(p.Fields, o.Fields):
			o.writes++
		}
		o.Primary = p
		o.observed = w.observed
		w.objects = append(w.objects, o)
		w.byID[p.ID] = o
	}
	maps.DeleteFunc(w.byID, func(_ uint64, o *object) bool { return o.observed != w.observed })
}

func (w *World) steps(p deadreckon.Vec) (steps [3]float64) {
	size := axes(w.Space.Size)
	for i, x := range axes(p) {
		steps[i] = math.Round(x / w.Precision)
		if n := math.Round(size[i] / w.Precision); w.Space.Wrap && n > 0 {
			steps[i] -= n * math.Floor(steps[i]/n)
		}
	}
	return steps
}

// Client is one client's view, to be checked after every round.
type Client struct {
	Phi    phi.Phi
	Pivots []phi.Pivot
	// Sees is the visibility filter, or nil.
	Sees     func(id uint64) bool
	Replicas map[uint64]Replica
	// Load is how far, from 0 to 1, its bounds are relaxed outside critical regions.
	Load float64

	refreshes, spare map[uint64]refresh
}

type refresh struct{ tick, writes int }

// Check compares the client's view with the tick last observed. It returns a line for each violation.
func (w *World) Check(c *Client) (violations []string) {
	report := func(o *object, fault string) {
		if fault != "" {
			violations = append(violations, fmt.Sprintf("tick %d: %s %d %s", w.tick, o.Kind, o.ID, fault))
		}
	}
	clear(c.spare)
	if c.spare == nil {
		c.spare = map[uint64]refresh{}
	}
	for id, replica := range c.Replicas {
		o, last := w.byID[id], c.refreshes[id]
		if o == nil {
			violations = append(violations, fmt.Sprintf("tick %d: object %d is held but was destroyed", w.tick, id))
			continue
		}
		if replica.Refreshed < last.tick {
			report(o, "went back in time")
		}
		if _, known := c.refreshes[id]; !known || replica.Refreshed != last.tick {
			last = refresh{tick: replica.Refreshed, writes: o.writes}
		}
		c.spare[id] = last
		report(o, w.checkObject(c, o, replica, true, last))
	}
	c.refreshes, c.spare = c.spare, c.refreshes
	for o := range w.candidates(c) {
		if _, held := c.Replicas[o.ID]; !held {
			report(o, w.checkObject(c, o, Replica{Pos: o.Pos}, false, refresh{}))
		}
	}
	slices.Sort(violations)
	return violations
}

func (w *World) checkObject(c *Client, o *object, replica Replica, held bool, last refresh) string {
	degree, must, may := w.requirement(c, o, replica.Pos)
	hidden := c.Sees != nil && !c.Sees(o.ID)
	switch {
	case held && hidden:
		return "is held but hidden by the filter"
	case held && !may:
		return "is held but out of view"
	case !held && must && !hidden:
		return "is in view but missing"
	case !held:
		return ""
	}
	distance := w.distance(axes(replica.Pos), axes(o.Pos), axes(w.Space.Size), phi.Round)
	if distance <= w.Precision+tolerance && slices.Equal(replica.Fields, o.Fields) {
		return ""
	}
	if o.Measure != nil {
		distance = o.Measure(distance, replica.Fields, o.Fields)
	}
	degree = w.scaledDegree(c, o, degree)
	age := float64(w.tick-last.tick) * w.TickSeconds
	missed := o.writes - last.writes
	switch {
	case age+1e-9 >= degree.Time.Limit():
		return fmt.Sprintf("breaks its time bound: %.2f s of %v", age, degree.Time.Limit())
	case float64(missed) >= degree.Sequence.Limit():
		return fmt.Sprintf("breaks its sequence bound: %d writes of %v", missed, degree.Sequence.Limit())
	case distance-tolerance >= degree.Value.Limit() && !math.IsInf(degree.Value.Limit(), 1):
		return fmt.Sprintf("breaks its value bound: %.3f of %v", distance, degree.Value.Limit())
	case o.Measure == nil && boundsValueAlone(degree) && !slices.Equal(replica.Fields, o.Fields):
		return fmt.Sprintf("has stale fields under a value bound alone: %v for %v", replica.Fields, o.Fields)
	}
	return ""
}

func boundsValueAlone(d phi.Degree) bool {
	unbounded := func(b phi.Bound) bool { return math.IsInf(b.Limit(), 1) }
	return unbounded(d.Time) && unbounded(d.Sequence) && !unbounded(d.Value)
}

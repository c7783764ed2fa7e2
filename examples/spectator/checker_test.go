//go:build e2e && !js

package spectator_test

import (
	"maps"
	"math"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// tolerance is how far positions may differ, in world units, because Go and JavaScript compute sines differently.
const tolerance = 1e-6

// coverage counts the parts of the protocol that the rounds have used.
type coverage map[string]int

func (got coverage) covers(want coverage) bool {
	for part, least := range want {
		if got[part] < least {
			return false
		}
	}
	return true
}

// checker compares the rounds that the JavaScript prints with the Go client's view and the server's state.
type checker struct {
	*testing.T
	layout vfcnet.Layout
	last   snapshot
}

// check fails the test unless a line is exactly the Go client's view, and within φ's bounds of the truth.
func (c *checker) check(line printed, want snapshot, truth bodies) {
	if line.Tick != want.tick || len(line.Replicas) != len(want.replicas) {
		c.Fatalf("printed %d replicas at tick %d, and Go has %d at tick %d", len(line.Replicas), line.Tick, len(want.replicas), want.tick)
	}
	for i, pivot := range want.pivots {
		if pivot.Object != 0 {
			want.pivots[i].At = truth[pivot.Object].Pos
		}
	}
	for _, r := range line.Replicas {
		pos := vfcnet.Vec{X: r.Position[0], Y: r.Position[1]}
		expected := want.replicas[r.ID]
		difference := pos.Sub(c.layout.Space.Fold(expected.pos)).Len()
		if r.Kind != expected.kind || !maps.Equal(r.Fields, expected.fields) || difference > tolerance {
			c.Fatalf("tick %d: printed %+v, and Go has %+v", line.Tick, r, expected)
		}
		primary, exists := truth[r.ID]
		if !exists {
			c.Fatalf("tick %d: printed %+v, which the server does not have", line.Tick, r)
		}
		set := &want.phi[want.phi.SetOf(r.Kind)]
		off := c.layout.Space.Distance(pos, primary.Pos)
		bound := c.bound(set, want.pivots, primary.Pos)
		if off > bound {
			c.Fatalf("tick %d: printed %+v, which is %g from the truth, past the bound of %g", line.Tick, r, off, bound)
		}
	}
}

// bound returns the error that φ allows (ν) at a position. An object that is about to leave the view counts as in
// the last zone.
func (c *checker) bound(set *phi.Set, pivots []phi.Pivot, at vfcnet.Vec) float64 {
	zone := set.ZoneOf(c.layout.Space, pivots, set.Place(at))
	if set.Beyond == nil {
		zone = min(zone, len(set.Zones)-1)
	}
	return max(set.Degree(zone).Value.Limit(), 2*c.layout.Precision)
}

// count adds the protocol features that a round used to got.
func (c *checker) count(got coverage, line printed, now snapshot, truth bodies) {
	got["rounds"]++
	got["changes"] += line.Parts.Changes
	got["shared motions"] += line.Parts.Shared
	got["removals"] += len(line.Removed)
	got["events"] += len(line.Events)
	space := c.layout.Space
	for id, r := range now.replicas {
		got["positions"]++
		for _, value := range r.fields {
			if value != math.Round(value) {
				got["fractions"]++
			}
		}
		if truth[id].Engine == vfcnet.Circular && truth[id].Turn != 0 {
			got["arcs"]++
		}
		was, held := c.last.replicas[id]
		jump := space.Fold(r.pos).Sub(space.Fold(was.pos)).Len()
		if held && jump > 10*space.Distance(r.pos, was.pos)+1 {
			got["wraps"]++
		}
	}
	c.last = now
}

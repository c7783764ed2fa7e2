package aggregate

import (
	"testing"

	"github.com/vfc-arcade/arcade/deadreckon"
)

func TestUnitsFormSplitAndMergeWithHysteresis(t *testing.T) {
	s := Set{Extent: 10, Resting: 0.5}
	east := deadreckon.Vec{X: 3}
	var members []*Member
	for range 99 {
		members = append(members, &Member{Vel: east})
	}
	scout := &Member{Pos: deadreckon.Vec{Y: 9}, Vel: east}
	members = append(members, scout)
	for _, step := range []struct {
		what         string
		y, angle     float64
		rounds, want int
	}{
		{"near and alike", 9, 0, 1, 1},
		{"too far to join, near enough to stay", 14, 0, 20, 1},
		{"too far to stay", 16, 0, 1, 2},
		{"back, but not near enough to join", 11, 0, 20, 2},
		{"near, but at 60°", 5, 1.05, 20, 2},
		{"alike again", 5, 0, 1, 1},
		{"at 60° it may stay", 5, 1.05, 20, 1},
		{"a short turn away", 5, 3, maxStrayed, 1},
		{"a long one", 5, 3, 1, 2},
	} {
		scout.Pos.Y = step.y
		scout.Vel = east.Rotate(step.angle)
		for range step.rounds {
			s.Measure(members)
			s.Regroup(members)
		}
		if len(s.Units) != step.want || scout.Unit.Extent < scout.Pos.Sub(scout.Unit.Centre).Len() {
			t.Fatalf("%s: %d units, want %d; the scout's is %+v", step.what, len(s.Units), step.want, scout.Unit)
		}
	}
	s.Measure(members[:0])
	if len(s.Units) != 0 {
		t.Errorf("%d units outlive their members", len(s.Units))
	}
}

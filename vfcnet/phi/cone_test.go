package phi

import (
	"math"
	"testing"

	"github.com/vfc-arcade/arcade/deadreckon"
)

func TestZonesBehindACone(t *testing.T) {
	world := deadreckon.Space{Size: deadreckon.Vec{X: 200, Y: 200, Z: 200}, Wrap: true}
	set := Set{Zones: []Zone{{Radius: 8}, {Radius: 20}, {Radius: 60}}, Behind: 4}
	north := Pivot{Heading: math.Pi / 2, FieldOfView: math.Pi / 2}
	for _, c := range []struct {
		name  string
		pivot Pivot
		at    deadreckon.Vec
		want  int
	}{
		{"ahead", north, deadreckon.Vec{X: 7, Y: 8}, 0},
		{"just outside the cone", north, deadreckon.Vec{X: 8, Y: 7}, 2},
		{"close behind, over the edge", north, deadreckon.Vec{Y: 198}, 0},
		{"behind", north, deadreckon.Vec{Y: 195}, 1},
		{"far behind, and not hidden", north, deadreckon.Vec{Y: 140}, 2},
		{"out of reach", north, deadreckon.Vec{Y: 139}, 3},
		{"straight above", north, deadreckon.Vec{Z: 8}, 0},
		{"widened", Pivot{FieldOfView: 1, Widen: 10}, deadreckon.Vec{Y: 12}, 0},
		{"no heading", Pivot{Heading: math.NaN(), FieldOfView: 1}, deadreckon.Vec{Y: 8}, 0},
	} {
		if got := set.ZoneOf(world, []Pivot{c.pivot}, c.at); got != c.want {
			t.Errorf("%s: zone %d, want %d", c.name, got, c.want)
		}
	}
}

package partition

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/vfc-arcade/arcade/deadreckon"
)

func TestThePartsAlwaysTileTheWorld(t *testing.T) {
	size := deadreckon.Vec{X: 4096, Y: 1024}
	area := func(p Part) float64 { return (p.High.X - p.Low.X) * (p.High.Y - p.Low.Y) }
	rapid.Check(t, func(t *rapid.T) {
		var m Map
		m.Join("first", Part{})
		for i := range rapid.IntRange(1, 20).Draw(t, "changes") {
			before := m
			parts := m.Parts(size)
			chosen := rapid.SampledFrom(parts).Draw(t, "part")
			if len(parts) > 1 && rapid.Bool().Draw(t, "dies") {
				m.MarkDead(chosen.Node)
				if m.Coordinator != m.Parts(size)[0].Node {
					t.Fatalf("the coordinator is %q", m.Coordinator)
				}
			} else {
				m.Join(strconv.Itoa(i), chosen)
				if added := m.Parts(size)[len(parts)]; area(added) != area(chosen)/2 {
					t.Fatalf("a new node has %+v of %+v", added, chosen)
				}
			}
			total := 0.0
			for _, p := range m.Parts(size) {
				total += area(p)
				if m.Owner(p.Low) != p.Node || m.Owner(p.High.Sub(deadreckon.Vec{X: 1e-6, Y: 1e-6})) != p.Node {
					t.Fatalf("%+v does not own its corners", p)
				}
			}
			if total != size.X*size.Y || len(before.Parts(size)) != len(parts) {
				t.Fatalf("the parts cover %v", total)
			}
		}
	})
}

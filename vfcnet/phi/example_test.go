package phi_test

import (
	"fmt"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func ExamplePhi_Check() {
	sets := phi.Phi{{
		Kinds: []string{"ship"},
		Zones: []phi.Zone{
			{Radius: 100, Degree: phi.Degree{Time: phi.Max(1), Value: phi.Max(2)}},
			{Radius: 400, Degree: phi.Degree{Time: phi.Max(5), Value: phi.Max(1)}},
		},
	}}
	fmt.Println(sets.Check([]string{"ship"}))
	// Output: φ for ship: zone 2: value is 1, but 2 in the zone inside it; no bound may tighten outwards
}

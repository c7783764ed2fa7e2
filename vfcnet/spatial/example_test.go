package spatial_test

import (
	"fmt"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/spatial"
)

func ExampleGrid() {
	grid := spatial.NewGrid[string](deadreckon.Space{Size: deadreckon.Vec{X: 1000, Y: 1000}, Wrap: true}, 10)
	grid.Add(deadreckon.Vec{X: 995, Y: 5}, "across the seam")
	grid.Add(deadreckon.Vec{X: 500, Y: 5}, "far off")
	grid.Index()
	grid.Near(deadreckon.Vec{X: 5, Y: 5}, 20, func(entries []spatial.Entry[string]) {
		for _, e := range entries {
			fmt.Println(e.Value)
		}
	})
	// Output: across the seam
}

package deadreckon_test

import (
	"fmt"

	"github.com/vfc-arcade/arcade/deadreckon"
)

func ExampleTrack() {
	var track deadreckon.Track
	track.Observe(deadreckon.Linear{}, deadreckon.Sample{Time: 0, Pos: deadreckon.Vec{X: 0}})
	track.Observe(deadreckon.Linear{}, deadreckon.Sample{Time: 0.16, Pos: deadreckon.Vec{X: 8}})
	fmt.Printf("%.0f\n", track.At(0.20).X)
	// Output: 10
}

// falling is a custom engine: a throw under gravity.
type falling struct{ deadreckon.Linear }

func (f falling) At(m deadreckon.Motion, seconds float64) deadreckon.Vec {
	return f.Linear.At(m, seconds).Add(deadreckon.Vec{Y: -5 * seconds * seconds})
}

func ExampleEngine() {
	var track deadreckon.Track
	track.Follow(falling{}, 0, deadreckon.Motion{Vel: deadreckon.Vec{X: 3, Y: 10}})
	fmt.Println(track.At(1), track.At(2))
	// Output: {3 5 0} {6 0 0}
}

func ExampleFader() {
	// At time 1 an update moves the estimate from 0 to 10. What is drawn gets there gradually.
	var fader deadreckon.Fader
	estimate := deadreckon.Vec{X: 10}
	fader.Correct(1, estimate)
	for _, now := range []float64{1, 1.05, 1.1} {
		fmt.Printf("%.0f\n", estimate.Add(fader.Offset(now)).X)
	}
	// Output:
	// 0
	// 5
	// 10
}

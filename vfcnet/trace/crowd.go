package trace

import (
	"cmp"
	"math"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// Crowd is benchmark scaffolding: it generates movement for when there is no recording.
// The world is square, and objects bounce off its walls.
// With only Objects, Side and Span set, they walk straight and turn now and then.
type Crowd struct {
	Objects int
	// Side is in world units.
	Side float64
	// Span is how long the trace lasts, and Step the time between its frames, or 0 for 100 ms.
	Span, Step time.Duration
	Seed       uint32
	// Speed is the top speed, in units a second, or 0 for 30. The lowest speed is a third of it.
	Speed float64
	// Leg is the longest time between changes of course, or 0 for 5 s. The shortest is a fifth of it.
	Leg time.Duration
	// Curve is the highest turn rate, in radians a second.
	Curve float64
	// Noise is the standard deviation of an error that is added to each coordinate of each sample.
	Noise float64
	// Resting is how many of the objects never move. They are the last ones.
	Resting int
}

// walker is one object of a crowd.
type walker struct {
	pos, vel deadreckon.Vec
	curve    float64 // radians a second
	turnsAt  float64 // seconds
}

// Trace generates the movement, to a thousandth of a unit. The objects' names count from 0.
func (c Crowd) Trace() *Trace {
	c.Step = cmp.Or(c.Step, 100*time.Millisecond)
	c.Speed = cmp.Or(c.Speed, 30)
	c.Leg = cmp.Or(c.Leg, 5*time.Second)
	random := rand.New(rand.NewPCG(uint64(c.Seed), 0))
	t := new(Trace)
	walkers := make([]walker, c.Objects)
	for i := range walkers {
		t.Names = append(t.Names, strconv.Itoa(i))
		walkers[i].pos = deadreckon.Vec{X: c.Side * random.Float64(), Y: c.Side * random.Float64()}
	}
	observe := func(v float64) float64 { return math.Round(1000*(v+c.Noise*random.NormFloat64())) / 1000 }
	for now := time.Duration(0); now <= c.Span; now += c.Step {
		frame := Frame{Time: float64(now) / float64(time.Second), Samples: make([]Sample, len(walkers))}
		for i := range walkers {
			w := &walkers[i]
			frame.Samples[i] = Sample{Object: i, Pos: deadreckon.Vec{X: observe(w.pos.X), Y: observe(w.pos.Y)}}
			if i < c.Objects-c.Resting {
				c.walk(w, frame.Time, random)
			}
		}
		t.Frames = append(t.Frames, frame)
	}
	return t
}

func (c Crowd) walk(w *walker, now float64, random *rand.Rand) {
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	if now >= w.turnsAt {
		w.vel = deadreckon.Polar(between(c.Speed/3, c.Speed), between(0, 2*math.Pi))
		w.curve = between(-c.Curve, c.Curve)
		w.turnsAt = now + between(0.2, 1)*c.Leg.Seconds()
	}
	step := c.Step.Seconds()
	if w.curve != 0 {
		w.vel = w.vel.Rotate(w.curve * step)
	}
	next := w.pos.Add(w.vel.Scale(step))
	if next.X < 0 || next.X > c.Side {
		w.vel.X = -w.vel.X
	}
	if next.Y < 0 || next.Y > c.Side {
		w.vel.Y = -w.vel.Y
	}
	w.pos = w.pos.Add(w.vel.Scale(step))
}

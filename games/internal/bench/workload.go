package bench

import (
	"fmt"
	"math"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

// Workload is generated movement, and how to replay it.
type Workload struct {
	Name    string
	Crowd   trace.Crowd
	Options trace.Options
}

const (
	// walkersPrecision is the quantisation step for walkers' positions, in world units.
	walkersPrecision = 1.0 / 16
	walkersRound     = 100 * time.Millisecond
)

// Walkers returns the workloads walkers-500 and walkers-1000, whose worlds, numbers of
// players and radii are those of the 2010 large-scale paper. The speeds and bounds are ours.
func Walkers() []Workload {
	workload := func(players int, side float64, radii, values [3]float64) Workload {
		var set phi.Set
		for i, seconds := range [3]float64{1, 2, 5} {
			degree := phi.Degree{Time: phi.Max(seconds), Value: phi.Max(values[i]), EstimationPoints: [3]int{3, 3, 1}[i]}
			set.Zones = append(set.Zones, phi.Zone{Radius: radii[i], Degree: degree})
		}
		return Workload{
			Name:    fmt.Sprint("walkers-", players),
			Crowd:   trace.Crowd{Objects: players, Side: side, Span: 30 * time.Second, Step: walkersRound, Seed: 1},
			Options: trace.Options{Set: set, Precision: walkersPrecision},
		}
	}
	return []Workload{
		workload(500, 1000, [3]float64{40, 80, 120}, [3]float64{0.5, 2, 8}),
		workload(1000, 5000, [3]float64{120, 200, 500}, [3]float64{0.5, 2, 16}),
	}
}

// auditedViewers is how many viewers of a generated crowd are decoded and audited.
const auditedViewers = 25

// replay generates the movement with the scenario's seed, and replays it.
func (r *runner) replay(crowd trace.Crowd, o trace.Options) (trace.Result, error) {
	crowd.Seed = r.Seed
	o.Checked = auditedViewers
	return trace.Replay(r.ctx, crowd.Trace(), o)
}

// worstError returns the largest error in a zone, or NaN if no object was ever in it.
func worstError(zone trace.ZoneError) float64 {
	if zone.Samples == 0 {
		return math.NaN()
	}
	return zone.Max
}

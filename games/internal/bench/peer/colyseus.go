package main

import (
	"bytes"
	"context"
	_ "embed" // for the peer's script
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"

	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

//go:embed colyseus.mjs
var script string

// job is the input of colyseus.mjs. Each frame is a round, and each object is a viewer.
type job struct {
	Names  []string      `json:"names"`
	Frames []trace.Frame `json:"frames"`
	// Radius is how far a viewer sees, in a square or else by Euclidean distance.
	Radius    float64 `json:"radius"`
	Euclidean bool    `json:"euclidean"`
	// Min and Max bound every coordinate. Axes is 2 or 3.
	Min  float64 `json:"min"`
	Max  float64 `json:"max"`
	Axes int     `json:"axes"`
}

// cost is what the script prints.
type cost struct {
	// Patches counts the patches of each size, which all viewers together received in ViewerSeconds.
	Patches       map[int]int
	ViewerSeconds float64
	// Microseconds is the time of a round.
	Microseconds float64
}

// rates returns a viewer's bytes in a second: of patches, and estimated on the wire.
// An empty patch is not sent, and any other is one WebSocket message, as our rounds are.
func (c cost) rates() (messages, wire float64) {
	var messageBytes, wireBytes int
	for size, count := range c.Patches {
		if size > 0 {
			messageBytes += count * size
			wireBytes += count * link.WireBytes(size)
		}
	}
	return float64(messageBytes) / c.ViewerSeconds, float64(wireBytes) / c.ViewerSeconds
}

// newJob gives Colyseus's viewers the same view distance as the φ set gives ours.
func newJob(t *trace.Trace, set phi.Set) job {
	j := job{
		Names:     t.Names,
		Frames:    t.Frames,
		Radius:    set.Reach(),
		Euclidean: set.Metric == phi.Round,
		Min:       math.Inf(1),
		Max:       math.Inf(-1),
		Axes:      2,
	}
	if set.Beyond != nil {
		j.Radius = math.MaxFloat64
	}
	lowest, highest := 0.0, 0.0 // of z
	for _, f := range t.Frames {
		for _, s := range f.Samples {
			j.Min = min(j.Min, s.Pos.X, s.Pos.Y)
			j.Max = max(j.Max, s.Pos.X, s.Pos.Y)
			lowest = min(lowest, s.Pos.Z)
			highest = max(highest, s.Pos.Z)
		}
	}
	if lowest != highest {
		j.Min = min(j.Min, lowest)
		j.Max = max(j.Max, highest)
		j.Axes = 3
	}
	if j.Min == j.Max {
		j.Max++
	}
	return j
}

// run runs the job in Node.js, in the folder where Colyseus's encoder is installed.
func (j job) run(ctx context.Context, folder string) (c cost, err error) {
	input, err := json.Marshal(j)
	if err != nil {
		return c, err
	}
	node := exec.CommandContext(ctx, "node", "--input-type=module", "--eval", script)
	node.Dir = folder
	node.Stdin = bytes.NewReader(input)
	node.Stderr = os.Stderr
	output, err := node.Output()
	if err != nil {
		return c, fmt.Errorf("running Colyseus's encoder: %w", err)
	}
	return c, json.Unmarshal(output, &c)
}

// Command peer replays traces through our predictive model and through Colyseus's state
// encoder, and prints their costs side by side. `make bench-peer` installs the peer and runs it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/games/internal/bench"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

type workload struct {
	name    string
	trace   *trace.Trace
	options trace.Options
}

func main() {
	folder := flag.String("peer", ".", "the `folder` in which npm installed @colyseus/schema")
	tracePath := flag.String("trace", "", "one more trace `file`")
	phiPath := flag.String("phi", "", "its φ `file`")
	kind := flag.String("kind", "", "of a game's φ file, use the set that holds this `kind`")
	var format trace.Format
	flag.StringVar(&format.Columns, "columns", "", "the trace's columns, as for arcade bench")
	flag.Float64Var(&format.FrameRate, "fps", 0, "the trace's frames in a second, if its times are frame numbers")
	flag.StringVar(&format.TimeUnit, "time-unit", "", "the `unit` of the trace's times")
	flag.BoolVar(&format.AsWritten, "as-written", false, "resample nothing, and keep pauses")
	flag.Parse()
	own, err := ownWorkload(*tracePath, *phiPath, *kind, format)
	if err == nil {
		err = compare(context.Background(), *folder, append(own, walkers()...))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench-peer:", err)
		os.Exit(1)
	}
}

func walkers() (workloads []workload) {
	for _, w := range bench.Walkers() {
		workloads = append(workloads, workload{name: w.Name, trace: w.Crowd.Trace(), options: w.Options})
	}
	return workloads
}

// ownWorkload returns the user's trace as a workload, or nothing if none was given.
func ownWorkload(tracePath, phiPath, kind string, format trace.Format) ([]workload, error) {
	if tracePath == "" && phiPath == "" {
		return nil, nil
	} else if tracePath == "" || phiPath == "" {
		return nil, errors.New("your own data needs both a trace and a φ: make bench-peer TRACE=FILE PHI=FILE")
	}
	o, err := bench.LoadPhi(phiPath, kind)
	switch {
	case err != nil:
		return nil, err
	case o.Precision == 0:
		return nil, fmt.Errorf(`%s: it has no "precision"`, phiPath)
	case o.Set.Cell != (deadreckon.Vec{}):
		return nil, fmt.Errorf(`%s: the peer has nothing like a "cell"`, phiPath)
	}
	o.Model = phi.Predictive
	o.Round = 0 // Each of the trace's times is a round, as it is for Colyseus.
	t, err := bench.LoadTrace(tracePath, format)
	return []workload{{name: filepath.Base(tracePath), trace: t, options: o}}, err
}

func headings(names ...string) (columns []bench.Column) {
	for _, name := range names {
		columns = append(columns, bench.Column{Heading: name})
	}
	return columns
}

func compare(ctx context.Context, folder string, workloads []workload) error {
	traffic := bench.Table{
		Title: "The bytes that a viewer receives in a second: estimated on the wire, and in messages", Labels: headings("Workload"),
		Measures: headings("Colyseus, wire", "Ours, wire", "Times fewer", "Colyseus, messages", "Ours, messages", "Times fewer"),
	}
	times := bench.Table{
		Title: "The time of a round on one core", Labels: headings("Workload"),
		Measures: headings("Colyseus, µs", "Ours, µs", "Times less"),
	}
	accuracy := bench.Table{
		Title: "Our error, where the peer sends each position to 16 bits", Labels: headings("Workload", "Zone"),
		Measures: headings("Median", "99th percentile", "Worst", "Bound ν"),
	}
	violations := 0
	warnings := ""
	for _, w := range workloads {
		fmt.Fprintf(os.Stderr, "Running %s…\n", w.name)
		ours, err := trace.Replay(ctx, w.trace, w.options)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		for _, warning := range (bench.Replayed{Trace: w.trace, Options: w.options, Result: ours}).Warnings() {
			warnings += fmt.Sprintf("Warning: %s: %s\n", w.name, warning)
		}
		theirs, err := newJob(w.trace, w.options.Set).run(ctx, folder)
		if err != nil {
			return err
		}
		took := 1e6 * ours.RoundTime.Seconds()
		theirMessages, theirWire := theirs.rates()
		traffic.Rows = append(traffic.Rows, bench.Row{Labels: []string{w.name}, Measures: []float64{
			theirWire, ours.WireBytesPerViewer, theirWire / ours.WireBytesPerViewer,
			theirMessages, ours.BytesPerViewer, theirMessages / ours.BytesPerViewer,
		}})
		times.Rows = append(times.Rows, bench.Row{
			Labels:   []string{w.name},
			Measures: []float64{theirs.Microseconds, took, theirs.Microseconds / took},
		})
		violations += ours.Violations
		for i, z := range ours.Zones {
			accuracy.Rows = append(accuracy.Rows, bench.Row{
				Labels:   []string{w.name, fmt.Sprint(i + 1)},
				Measures: []float64{z.P50, z.P99, z.Max, w.options.Set.Degree(i).Value.Limit()},
			})
		}
	}
	_, err := fmt.Printf("%s\n%s  The auditor found %d violations. The walkers are generated, and far smoother than real movement.\n\n"+
		"%s  Our time includes finding neighbours, and the peer's does not. Machine: %s.\n%s",
		traffic.Text(), accuracy.Text(), violations, times.Text(), bench.NewReport().Machine, warnings)
	return err
}

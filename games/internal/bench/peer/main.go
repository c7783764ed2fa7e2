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
	flag.Parse()
	own, err := ownWorkload(*tracePath, *phiPath, *kind)
	if err == nil {
		err = compare(context.Background(), *folder, append(walkers(), own...))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench-peer:", err)
		os.Exit(1)
	}
}

func walkers() (workloads []workload) {
	for _, w := range bench.Walkers() {
		workloads = append(workloads, workload{w.Name, w.Crowd.Trace(), w.Options})
	}
	return workloads
}

// ownWorkload returns the user's, or none.
func ownWorkload(tracePath, phiPath, kind string) ([]workload, error) {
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
	o.Model, o.Round = phi.Predictive, 0 // as for the peer, each of the trace's times is a round
	t, err := bench.LoadTrace(tracePath)
	return []workload{{filepath.Base(tracePath), t, o}}, err
}

func headings(names ...string) (columns []bench.Column) {
	for _, name := range names {
		columns = append(columns, bench.Column{Heading: name})
	}
	return columns
}

func compare(ctx context.Context, folder string, workloads []workload) error {
	costs := bench.Table{
		Title: "A viewer's bytes a second, and the time of a round on one core", Labels: headings("Workload"),
		Measures: headings("Colyseus, B/s", "Ours, B/s", "Times fewer", "Colyseus, µs", "Ours, µs", "Times less", "Violations"),
	}
	accuracy := bench.Table{
		Title: "Our error, where the peer sends each position to 16 bits", Labels: headings("Workload", "Zone"),
		Measures: headings("Median", "99th percentile", "Worst", "Bound ν"),
	}
	for _, w := range workloads {
		fmt.Fprintf(os.Stderr, "Running %s…\n", w.name)
		theirs, err := newJob(w.trace, w.options.Set).run(ctx, folder)
		if err != nil {
			return err
		}
		ours, err := trace.Replay(ctx, w.trace, w.options)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		took := 1e6 * ours.RoundTime.Seconds()
		costs.Rows = append(costs.Rows, bench.Row{Labels: []string{w.name}, Measures: []float64{
			theirs.Bytes, ours.BytesPerViewer, theirs.Bytes / ours.BytesPerViewer,
			theirs.Microseconds, took, theirs.Microseconds / took, float64(ours.Violations),
		}})
		for i, z := range ours.Zones {
			accuracy.Rows = append(accuracy.Rows, bench.Row{
				Labels: []string{w.name, fmt.Sprint(i + 1)}, Measures: []float64{z.P50, z.P99, z.Max, w.options.Set.Degree(i).Value.Limit()},
			})
		}
	}
	_, err := fmt.Printf("%s\n%s\n  Our time includes finding neighbours, and the peer's does not. Machine: %s.\n",
		costs.Text(), accuracy.Text(), bench.NewReport().Machine)
	return err
}

//go:build !js

package benchcli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/games/internal/bench"
	"github.com/vfc-arcade/arcade/games/internal/cli"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

func (c benchCommand) validateTrace() error {
	switch {
	case len(c.Scenario) > 0:
		return errors.New("give a scenario or --trace, not both")
	case c.Seed != nil || c.Quick:
		return errors.New("--seed and --quick are for scenarios; a trace is replayed whole, with no chance in it")
	case c.Phi == "" && c.Suggest == 0:
		return errors.New("--trace needs --phi FILE, or --suggest RATE to make one")
	case c.Phi == "" && c.Kind != "":
		return errors.New("--kind needs --phi")
	case c.Phi == "-" && c.Trace == "-":
		return errors.New("only one of --trace and --phi can be standard input")
	case c.Replica != nil && (c.JSON || c.Suggest != 0 || c.Report != ""):
		return errors.New("--replica prints a trace, so it takes no --json, --suggest or --report")
	case c.FPS != nil && *c.FPS == 0:
		return errors.New("--fps must be above 0")
	}
	return c.format().Check()
}

func (c benchCommand) format() trace.Format {
	f := trace.Format{Columns: c.Columns, TimeUnit: c.TimeUnit, AsWritten: c.AsWritten}
	if c.FPS != nil {
		f.FrameRate = *c.FPS
	}
	return f
}

func (c benchCommand) runTrace(ctx context.Context, term *cli.Terminal) error {
	// Reading may wait on a pipe for ever, and a signal must still end the command.
	var r bench.Replayed
	loaded := make(chan error, 1)
	go func() { loaded <- c.load(&r) }()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case err := <-loaded:
		if err != nil {
			return err
		}
	}
	err := c.replay(ctx, term, &r)
	c.noteWarnings(term, r) // The warnings may explain a failure, so they are printed after one too.
	if err != nil || c.Report == "" {
		return err
	}
	r.Others, err = otherModels(ctx, term, r)
	if err != nil {
		return err
	}
	return writeReport(term, c.Report, bench.NewReport(r.Outcome()))
}

// replay fills in the result, and prints what the flags ask for.
func (c benchCommand) replay(ctx context.Context, term *cli.Terminal, r *bench.Replayed) (err error) {
	switch {
	case c.Replica != nil:
		return printReplicas(ctx, term, r, *c.Replica)
	case c.Suggest != 0:
		err = c.suggest(ctx, term, r)
	default:
		r.Result, err = replayWithProgress(ctx, term, r.Trace, r.Options)
	}
	if err != nil {
		r.Result = trace.Result{}
		return err
	}
	return c.printReplay(term, *r)
}

func (c benchCommand) load(r *bench.Replayed) (err error) {
	o := &r.Options
	if c.Phi != "" {
		*o, err = bench.LoadPhi(c.Phi, c.Kind)
		if err != nil {
			return err
		}
	}
	if o.Precision == 0 && c.Suggest == 0 {
		return fmt.Errorf(`%s: it has no "precision"; add the wire's step in world units, such as "precision": 0.0625`, c.Phi)
	}
	o.Model = cmp.Or(c.Model.Chosen, o.Model, phi.Predictive)
	if c.Round != nil {
		o.Round = *c.Round
	}
	r.Name = filepath.Base(c.Trace)
	r.Trace, err = bench.LoadTrace(c.Trace, c.format())
	return err
}

func replayWithProgress(ctx context.Context, term *cli.Terminal, t *trace.Trace, o trace.Options) (trace.Result, error) {
	meter := startProgress(term, "Replaying under "+o.Model.Name())
	defer meter.stop()
	o.Progress = func(frames int) { meter.show(frames, len(t.Frames)) }
	return trace.Replay(ctx, t, o)
}

func (c benchCommand) printReplay(term *cli.Terminal, r bench.Replayed) error {
	switch {
	case c.JSON:
		return json.NewEncoder(term.Stdout).Encode(r)
	case c.Suggest != 0:
		_, err := term.Stdout.Write(r.PhiFile())
		return err
	}
	return term.Result(strings.TrimSuffix(r.Outcome().Text(), "\n"))
}

func (c benchCommand) suggest(ctx context.Context, term *cli.Terminal, r *bench.Replayed) error {
	meter := startProgress(term, fmt.Sprintf("Looking for a φ that fits %.10g B/s under %s", float64(c.Suggest), r.Options.Model.Name()))
	replayed := 0
	o := r.Options
	o.Progress = func(int) {
		replayed++
		meter.show(replayed, trace.SuggestReplays*len(r.Trace.Frames))
	}
	found, err := trace.Suggest(ctx, r.Trace, o, float64(c.Suggest))
	meter.stop()
	if errors.As(err, &trace.NoFitError{}) {
		return fmt.Errorf("%w; try smaller radii or a coarser precision in --phi, a longer --round or another --model", err)
	} else if err != nil {
		return err
	}
	r.Options = found.Options
	r.Result = found.Result
	note := fmt.Sprintf(
		"This φ takes %.1f B/s of messages for the mean viewer (about %.0f B/s on the wire), with a mean error of %.3g and %d violations.",
		r.Result.BytesPerViewer, r.Result.WireBytesPerViewer, r.Result.MeanError, r.Result.Violations,
	)
	if found.Factor == 0 {
		note += " The rate allows each of its bounds to be 0."
	} else if c.Phi != "" {
		note += fmt.Sprintf(" Its bounds are %.3g times those of %s.", found.Factor, c.Phi)
	}
	term.Note(note)
	return nil
}

// reportedViewers is how many viewers are audited under the extra models that a report compares.
const reportedViewers = 50

// otherModels replays the trace under each of the other models, for a report. It skips basic when that would take
// minutes, since its cost grows with the square of the number of objects.
func otherModels(ctx context.Context, term *cli.Terminal, r bench.Replayed) (map[string]trace.Result, error) {
	const maxPairs = 1e8 // pairs of a viewer and an object, over all frames
	pairs := 0.0
	for _, f := range r.Trace.Frames {
		pairs += float64(len(f.Samples)) * float64(len(f.Samples))
	}
	others := map[string]trace.Result{}
	for _, model := range phi.Models() {
		if model == r.Options.Model || model == phi.Basic && pairs > maxPairs {
			continue
		}
		o := r.Options
		o.Model = model
		o.Checked = reportedViewers
		result, err := replayWithProgress(ctx, term, r.Trace, o)
		if errors.Is(err, trace.ErrTooDense) {
			term.Note("The report leaves out " + model.Name() + ", under which too many objects are in view.")
			continue
		} else if err != nil {
			return nil, err
		}
		others[model.Name()] = result
	}
	return others, nil
}

func printReplicas(ctx context.Context, term *cli.Terminal, r *bench.Replayed, id string) error {
	const maxListed = 5 // ids that the error lists
	names := r.Trace.Names
	o := r.Options
	o.Watched = slices.Index(names, strings.TrimSpace(id))
	if o.Watched < 0 {
		return fmt.Errorf("the trace has no id %q; the first of its %d are %q", id, len(names), names[:min(maxListed, len(names))])
	}
	out := trace.NewWriter(term.Stdout, r.Trace)
	o.Watch = out.Frame
	o.Checked = -1
	result, err := trace.Replay(ctx, r.Trace, o)
	if err != nil {
		return err
	}
	r.Result = result
	return out.Flush()
}

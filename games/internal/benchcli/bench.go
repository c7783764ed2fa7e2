//go:build !js

// Package benchcli is the bench command. It is separate from package cli so that a standalone game does not link
// the experiments and the three games that they play.
package benchcli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/games/internal/bench"
	"github.com/vfc-arcade/arcade/games/internal/cli"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

// Commands adds the bench command to [cli.Main].
type Commands struct {
	Bench benchCommand `cmd:"" help:"Run the papers' experiments, or measure your own movement trace."`
}

type benchCommand struct {
	Scenario []scenarioName `arg:"" optional:"" help:"The scenarios to run. By default all of them."`
	List     bool           `help:"Name the scenarios."`
	Model    cli.Model      `placeholder:"NAME" help:"Consistency model: ${models}. By default the scenario's, the φ file's, or ${model}."`
	Round    *time.Duration `placeholder:"D" help:"Time between rounds, such as 160ms. By default the scenario's, the φ file's, or each of the trace's times."`
	Seed     *uint32        `placeholder:"N" help:"Seed of the scenarios' worlds and movement (default 1)."`
	Quick    bool           `help:"Shrink the scenarios to a moment each, to try the command out."`
	JSON     bool           `help:"Print one JSON object."`
	Report   string         `placeholder:"FILE.html" help:"Also write a page with charts."`

	Trace   string   `group:"Your own data" placeholder:"FILE" help:"Replay this table of times, ids and positions; - is standard input."`
	Phi     string   `group:"Your own data" placeholder:"FILE" help:"The φ file to replay it under."`
	Kind    string   `group:"Your own data" placeholder:"NAME" help:"Of a game's φ file, use the set that holds this kind."`
	Replica *string  `group:"Your own data" placeholder:"ID" help:"Print, as a trace, what this viewer's replicas show after each round."`
	Suggest byteRate `group:"Your own data" placeholder:"RATE" help:"Print the tightest φ that fits a viewer's rate, such as 200, 1.5kB/s or 64kbit."`

	Columns   string   `group:"Reading a trace" placeholder:"LIST" help:"Columns by heading or number, such as t=clock,id=team+shirt,x=3,y=4. The keys are t or frame, id, x or lon, y or lat, z and part. By default the usual names."`
	FPS       *float64 `group:"Reading a trace" name:"fps" aliases:"frame-rate" placeholder:"N" help:"The times are frame numbers, with this many in a second."`
	TimeUnit  string   `group:"Reading a trace" placeholder:"UNIT" help:"The unit of the times: d, h, min, s, ms, us or ns."`
	AsWritten bool     `group:"Reading a trace" help:"Make each time a round with only its own rows: resample nothing, and keep pauses."`

	// offered, when set, is run in place of the arcade's scenarios.
	offered []bench.Scenario
}

func (benchCommand) Help() string {
	return `Examples:

    arcade bench --report report.html
    arcade bench reckon --json
    arcade bench --trace match.csv --suggest 2kB/s > match.phi.json
    arcade bench --trace match.csv --phi match.phi.json --model vfc
    arcade bench --trace crowd.txt --phi crowd.phi.json --columns 1,2,3,4 --fps 25`
}

// scenarioName is the name of one of the scenarios.
type scenarioName string

// UnmarshalText implements [encoding.TextUnmarshaler].
func (s *scenarioName) UnmarshalText(text []byte) error {
	var names []string
	for _, scenario := range bench.Scenarios() {
		names = append(names, scenario.Name)
	}
	name, err := cli.OneOf("scenario", string(text), names)
	if err != nil && strings.Contains(string(text), ".") {
		return fmt.Errorf("%q is no scenario; to replay a file, put --trace before it", text)
	}
	*s = scenarioName(name)
	return err
}

func (c benchCommand) Validate() error {
	switch {
	case c.Round != nil && *c.Round <= 0:
		return errors.New("--round must be above 0")
	case c.List && (c.Trace != "" || c.Report != "" || len(c.Scenario) > 0):
		return errors.New("--list takes no scenario, --trace or --report")
	case c.Report != "" && !isHTMLName(c.Report):
		return fmt.Errorf("--report writes a web page, so its name must end in .html, which %q does not", c.Report)
	case c.Trace != "":
		return c.validateTrace()
	case c.Phi != "" || c.Kind != "" || c.Replica != nil || c.Suggest != 0:
		return errors.New("--phi, --kind, --replica and --suggest need --trace")
	case c.FPS != nil || c.format() != (trace.Format{}):
		return errors.New("--columns, --fps, --time-unit and --as-written need --trace")
	case c.Seed != nil && *c.Seed == 0:
		return errors.New("--seed must be at least 1")
	case c.Round != nil && (*c.Round%vfcnet.Tick != 0 || *c.Round > time.Second):
		return fmt.Errorf("a scenario's round must be a multiple of %v up to 1s, not %v", vfcnet.Tick, *c.Round)
	}
	return nil
}

func (c benchCommand) Run(ctx context.Context, term *cli.Terminal) error {
	if c.List {
		return c.list(term)
	}
	err := c.run(ctx, term)
	if ctx.Err() != nil && err != nil {
		term.Note("The benchmark was interrupted.")
	}
	return cli.UnlessInterrupted(ctx, err)
}

func (c benchCommand) run(ctx context.Context, term *cli.Terminal) error {
	if err := checkReportPath(c.Report); err != nil {
		return err
	}
	if c.Trace != "" {
		return c.runTrace(ctx, term)
	}
	return c.runScenarios(ctx, term)
}

func (c benchCommand) list(term *cli.Terminal) error {
	type entry struct {
		Name   string `json:"name"`
		Title  string `json:"title"`
		Source string `json:"source,omitempty"`
	}
	var entries []entry
	var lines []string
	for _, s := range bench.Scenarios() {
		entries = append(entries, entry{Name: s.Name, Title: s.Title, Source: s.Source})
		lines = append(lines, fmt.Sprintf("%-12s %s", s.Name, s.Title))
	}
	if c.JSON {
		return json.NewEncoder(term.Stdout).Encode(map[string][]entry{"scenarios": entries})
	}
	return term.Result(strings.Join(lines, "\n"))
}

// chosen returns the scenarios to run. A flag that does not apply to a scenario is an error if the user named that
// scenario, and only a note if all of them run.
func (c benchCommand) chosen(term *cli.Terminal) (chosen []bench.Scenario, err error) {
	if c.offered != nil {
		return c.offered, nil
	}
	for _, s := range bench.Scenarios() {
		if len(c.Scenario) > 0 && !slices.Contains(c.Scenario, scenarioName(s.Name)) {
			continue
		}
		for _, flag := range c.ignoredFlags(s) {
			problem := fmt.Sprintf("%s compares %[2]ss of its own, so --%[2]s does not apply to it", s.Name, flag)
			if len(c.Scenario) > 0 {
				return nil, cli.Usage(errors.New(problem))
			}
			term.Note(problem + ".")
		}
		chosen = append(chosen, s)
	}
	return chosen, nil
}

// ignoredFlags returns the names of the given flags that have no effect on a scenario.
func (c benchCommand) ignoredFlags(s bench.Scenario) (flags []string) {
	if c.Model.Chosen != nil && s.Model == nil {
		flags = append(flags, "model")
	}
	if c.Round != nil && s.Round == 0 {
		flags = append(flags, "round")
	}
	return flags
}

func (c benchCommand) runScenarios(ctx context.Context, term *cli.Terminal) error {
	scenarios, err := c.chosen(term)
	if err != nil {
		return err
	}
	options := bench.Options{Model: c.Model.Chosen, Quick: c.Quick}
	if c.Round != nil {
		options.Round = *c.Round
	}
	if c.Seed != nil {
		options.Seed = *c.Seed
	}
	report := bench.NewReport()
	var printErr error // The report file is still written after a failure to print.
	for i, s := range scenarios {
		meter := startProgress(term, fmt.Sprintf("Running %s (%d of %d)", s.Name, i+1, len(scenarios)))
		options.Progress = meter.show
		outcome, err := s.Run(ctx, options)
		meter.stop()
		if err != nil {
			return err
		}
		if !c.JSON && printErr == nil {
			printErr = term.Result(outcome.Text())
		}
		if printErr != nil && c.Report == "" {
			return printErr
		}
		report.Outcomes = append(report.Outcomes, outcome)
	}
	if c.JSON {
		printErr = json.NewEncoder(term.Stdout).Encode(report)
	}
	return errors.Join(printErr, writeReport(term, c.Report, report))
}

// Package bench runs the experiments of the VFC papers, and some of our own, on the
// virtual clock. It sets each paper's result beside ours, as text, JSON or a page.
package bench

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Scenario is one experiment.
type Scenario struct {
	Name, Title string
	// Source names the paper, or is empty for an experiment of our own.
	Source string
	// Model and Round are the defaults for those options. If one is not set, the scenario compares several values
	// itself and ignores the option.
	Model phi.Model
	Round time.Duration

	run func(*runner) (Outcome, error)
}

// Scenarios returns every scenario, starting with those from the papers.
func Scenarios() []Scenario {
	return []Scenario{roundCost, reckon, largeScale, shooterScenario, rtsScenario, thresholds, rollbacks, scale, tracks}
}

// Options vary a scenario. The zero value is its defaults.
type Options struct {
	Model phi.Model
	Round time.Duration
	// Seed decides the worlds and the movement. 0 means 1.
	Seed uint32
	// Quick shrinks each experiment so that it ends in a moment. Its figures then mean little.
	Quick bool
	// Progress, when set, receives how many of a scenario's runs are done. It is never called concurrently.
	Progress func(done, of int)
}

// Run runs the scenario until it is done or the context ends.
func (s Scenario) Run(ctx context.Context, o Options) (Outcome, error) {
	o.Model = cmp.Or(o.Model, s.Model)
	o.Round = cmp.Or(o.Round, s.Round)
	o.Seed = cmp.Or(o.Seed, 1)
	outcome, err := s.run(&runner{Options: o, ctx: ctx})
	if err != nil {
		return Outcome{}, fmt.Errorf("%s: %w", s.Name, err)
	}
	outcome.Name = s.Name
	outcome.Title = s.Title
	outcome.Source = s.Source
	outcome.Seed = o.Seed
	if s.Model != nil {
		outcome.Model = o.Model.Name()
	}
	if s.Round != 0 {
		outcome.Round = o.Round.String()
	}
	if o.Quick {
		outcome.Method += " This was a quick run, too small to judge by."
		for i := range outcome.Findings {
			outcome.Findings[i].Verdict = ""
		}
	}
	return outcome, nil
}

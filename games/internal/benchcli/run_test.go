//go:build !js

package benchcli

import (
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/cli"
)

const exitSuccess, exitFailure, exitUsage = 0, 1, 2

type outcome struct {
	status         int
	stdout, stderr string
}

func arcade(t *testing.T, arguments ...string) outcome {
	var stdout, stderr strings.Builder
	status := cli.Run(t.Context(), games.Suite(), arguments, &cli.Terminal{Stdout: &stdout, Stderr: &stderr}, &Commands{})
	return outcome{status, stdout.String(), stderr.String()}
}

func TestTheClustersBenchGivesItsScenario(t *testing.T) {
	var stdout, stderr strings.Builder
	err := Cluster{Quick: true, JSON: true}.Run(t.Context(), &cli.Terminal{Stdout: &stdout, Stderr: &stderr})
	if err != nil || !strings.Contains(stdout.String(), `"name":"partitions"`) || !strings.Contains(stderr.String(), "(1 of 1)") {
		t.Errorf("%v, with %s and %s", err, &stdout, &stderr)
	}
	if (Cluster{Report: "trace.csv"}).Validate() == nil {
		t.Error("a report may replace any file")
	}
}

// wantFailure checks for status 1 and a single line that says why.
func (o outcome) wantFailure(t *testing.T, why string) {
	t.Helper()
	if o.status != exitFailure || !strings.Contains(o.stderr, why) || strings.Count(o.stderr, "\n") != 1 {
		t.Errorf("got %+v; want one line with %q", o, why)
	}
}

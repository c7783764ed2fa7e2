package bench

import (
	"math"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestPartitionsPassFewerUpdatesThanThePapers(t *testing.T) {
	vfctest.Long(t)
	r := &runner{Options: Options{Seed: 1, Round: walkersRound}, ctx: t.Context()}
	cases := clusterRuns(5*time.Second, 100)
	results := must(runInParallel(r, cases, r.measureTraffic))(t)
	for i := 0; i < len(cases); i += 2 {
		run := cases[i]
		replicated := results[i]
		partitioned := results[i+1]
		if !(partitioned.updates > 0) || replicated.updates < paperFewer[run.servers()]*partitioned.updates ||
			partitioned.violations != 0 ||
			partitioned.subscriptions == 0 {
			t.Errorf("%s on %d: partitioned %+v, replicated %+v", run.model.Name(), run.servers(), partitioned, replicated)
		}
		// Every walker moves in each of a second's ten rounds, and nothing else burdens replicated servers.
		each := float64(10 * run.players * (run.servers() - 1))
		if (run.model == phi.VFC && math.Abs(replicated.updates-each) > each/100) ||
			replicated.subscriptions+replicated.handovers+replicated.relayed != 0 {
			t.Errorf("%s on %d replicated servers: %+v", run.model.Name(), run.servers(), replicated)
		}
	}
}

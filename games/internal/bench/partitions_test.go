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
	cases := farms(5*time.Second, 100)
	results := must(atOnce(r, cases, r.countExchange))(t)
	for i := 0; i < len(cases); i += 2 {
		f := cases[i]
		replicated := results[i]
		partitioned := results[i+1]
		if !(partitioned.updates > 0) || replicated.updates < paperFewer[f.servers()]*partitioned.updates || partitioned.violations != 0 ||
			partitioned.subscriptions == 0 {
			t.Errorf("%s on %d: partitioned %+v, replicated %+v", f.model.Name(), f.servers(), partitioned, replicated)
		}
		// Every walker moves in each of a second's ten rounds, and nothing else burdens replicated servers.
		each := float64(10 * f.players * (f.servers() - 1))
		if (f.model == phi.VFC && math.Abs(replicated.updates-each) > each/100) || replicated.subscriptions+replicated.handovers+replicated.relayed != 0 {
			t.Errorf("%s on %d replicated servers: %+v", f.model.Name(), f.servers(), replicated)
		}
	}
}

package lab

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// tuneTimeout is the seconds that the server is given to apply a change, which is enough over any link.
const tuneTimeout = 4.0

// tuner asks the server to change the tuning, and shows the change before the server confirms it.
type tuner struct {
	client     *vfcnet.Client
	original   vfcnet.Tuning // of the game's first report
	tuning     vfcnet.Tuning // as the player has asked for it
	pendingFor float64       // seconds for which reports may still show the old tuning
}

func (t *tuner) reset(original vfcnet.Tuning) { *t = tuner{client: t.client, original: original} }

func (t *tuner) advance(dt float64) { t.pendingFor -= dt }

func (t *tuner) request(tuning vfcnet.Tuning) {
	tuning.Phi = slices.Clone(tuning.Phi)
	for i := range min(len(tuning.Phi), len(t.tuning.Phi)) {
		if tuning.Phi[i].Behind == 0 && t.tuning.Phi[i].Behind != 0 { // With 0, the server would keep what it has.
			tuning.Phi[i].Behind = 1
		}
	}
	t.tuning = tuning
	t.pendingFor = tuneTimeout
	t.client.Tune(tuning)
}

func (t *tuner) requestModel(name string) {
	tuning := t.tuning
	tuning.Model = name
	t.request(tuning)
}

// reconcile adopts the server's tuning, unless a request may still be on its way.
func (t *tuner) reconcile(reported vfcnet.Tuning) {
	if t.pendingFor <= 0 {
		t.tuning = reported
	}
}

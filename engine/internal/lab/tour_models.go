package lab

import (
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// settleTicks is how long after a change of model its bytes begin to count, since the change resends the view.
const settleTicks = vfcnet.TicksPerSecond / 2

var modelStops = [...]struct {
	model    phi.Model
	sentence string
}{
	{phi.Basic, "Every change in the whole world is sent to you in every round, so all that moves is flashing."},
	{phi.VFC, "An object is sent only when it reaches its zone's bound, so what is near stays true and what is far moves in jumps."},
	{phi.Reckon, "The updates are those of vfc, but your client estimates from the last few, so objects glide between them."},
	{phi.Predictive, "The server sends trajectories, and speaks again only when what you see would drift past its bound."},
}

// modelTour is the part of the tour that measures the bandwidth of each model.
type modelTour struct {
	stop        int                      // in modelStops
	firstReport *vfcnet.Lab              // the first under this stop's model
	baseline    *vfcnet.Lab              // the report from which bytes are counted
	rates       [len(modelStops)]float64 // bytes per second on the wire
}

func (t *modelTour) goTo(stop int, tuner *tuner) {
	t.stop = stop
	t.firstReport = nil
	t.baseline = nil
	tuner.requestModel(modelStops[stop].model.Name())
}

// measure updates the current stop's rate from the latest report.
func (t *modelTour) measure(report *vfcnet.Lab) {
	if report.Tuning.Model != modelStops[t.stop].model.Name() {
		return
	}
	switch {
	case t.firstReport == nil || report.Tick < t.firstReport.Tick:
		t.firstReport = report
		t.baseline = nil
	case t.baseline == nil && report.Tick >= t.firstReport.Tick+settleTicks:
		t.baseline = report
	case t.baseline != nil && report.Tick >= t.baseline.Tick+settleTicks:
		seconds := float64(report.Tick-t.baseline.Tick) * vfcnet.TickSeconds
		t.rates[t.stop] = float64(report.WireBytes-t.baseline.WireBytes) / seconds
	}
}

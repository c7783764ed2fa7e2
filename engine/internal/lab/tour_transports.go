package lab

import (
	"time"

	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// transportSettleTime is how long a stop's path is in use before its stalls count, since the change of link itself
// makes rounds late. The result is first shown after as long again.
const transportSettleTime = time.Second

var transportStops = [...]struct {
	name, path string
	transport  vfcnet.Transport
	sentence   string
}{
	{
		name: "lost packets", path: netstatus.Path(vfcnet.LaneOff), transport: vfcnet.TransportWebSocket,
		sentence: "Your link now loses one packet in ten. On a WebSocket, each loss holds up all that follows, so the game stalls.",
	},
	{
		name: "datagrams", path: netstatus.Path(vfcnet.LaneOpen), transport: vfcnet.TransportWebRTC,
		sentence: "The link is as bad, but each datagram repeats what may be lost, so nothing waits. That takes more bytes.",
	},
}

// transportTour is the part of the tour that measures the stalls of each transport, on the same lossy link.
type transportTour struct {
	stop     int                     // in transportStops
	first    *vfcnet.Stats           // the client's totals when the stop's path came into use
	baseline *netstatus.StallReading // from which stalls are counted
	results  [len(transportStops)]struct {
		measured bool
		stalled  float64 // a share of the time
	}
}

func (t *transportTour) goTo(stop int, network *network) {
	*t = transportTour{stop: stop, results: t.results}
	network.set(networkState{link: heavyLossLink, transport: new(transportStops[stop].transport)})
}

// measure updates the current stop's result. It counts only while the stop's path is the one in use.
func (t *transportTour) measure(stats vfcnet.Stats) {
	switch {
	case netstatus.Path(stats.Lane) != transportStops[t.stop].path:
		t.first = nil
		t.baseline = nil
	case t.first == nil:
		t.first = &stats
	case t.baseline == nil && stats.Played >= t.first.Played+transportSettleTime:
		t.baseline = new(netstatus.ReadStalls(stats))
	case t.baseline != nil && stats.Played >= t.first.Played+2*transportSettleTime:
		t.results[t.stop].measured = true
		t.results[t.stop].stalled = netstatus.ReadStalls(stats).ShareSince(*t.baseline)
	}
}

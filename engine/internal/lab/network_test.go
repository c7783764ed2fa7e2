package lab

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/engine/internal/connection"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// openSoloLab opens a lab as solo play has it: on a server in the same process, behind the lab's link.
// It runs on synctest's virtual clock.
func openSoloLab(t *testing.T) (testLab, *vfcnet.Server) {
	games := []*vfcnet.Game{riverGame}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games, Single: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	conn := connection.New(server.Dial, vfcnet.Join{Games: games, Start: true})
	conn.Connect()
	t.Cleanup(conn.Close)
	b := testLab{Lab: New(conn.Client, &conn.Link, &conn.Transport), t: t}
	b.advance = func(d time.Duration) {
		time.Sleep(d)
		conn.Update(time.Now())
	}
	for conn.View() == nil && conn.Err() == nil {
		b.advance(vfcnet.Tick)
	}
	b.Open(false)
	b.run(time.Second)
	return b, server
}

// stalledSamples counts the bars in the graph of stalls.
func (b testLab) stalledSamples() (count int) {
	for _, s := range b.monitor.history.samples {
		if s.stalled > 0 {
			count++
		}
	}
	return count
}

func TestDatagramsEndTheStallsOfALossyLinkInSoloPlay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, _ := openSoloLab(t)
		b.press(tuneTab, "Link and stalls", "Connection", "Link", "Link")
		b.run(20 * time.Second)
		onWebSocket := b.stalledSamples()
		if b.network.linkName() != "10% loss" || onWebSocket < 10 || b.monitor.history.latest().laneOpen {
			t.Errorf(
				"on the link %q, the graph has %d stalls and ends in %+v",
				b.network.linkName(),
				onWebSocket,
				b.monitor.history.latest(),
			)
		}
		b.press(tuneTab, "Connection")
		b.run(25 * time.Second)
		if now := b.monitor.history.latest(); !now.laneOpen || now.loss < 0.03 || b.stalledSamples() > onWebSocket/5 {
			t.Errorf("with datagrams the graph has %d stalls, after %d, and ends in %+v", b.stalledSamples(), onWebSocket, now)
		}
		b.press(tuneTab, "Back")
		if b.button(tuneTab, "Model") < 0 {
			t.Error("Back did not lead to the page Tune")
		}
	})
}

func TestTheTourComparesTheTransportsAndPutsTheNetworkBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, _ := openSoloLab(t)
		b.press(tuneTab, "Link and stalls", "Link")
		before := b.network.state()
		b.press(tourTab, "Start", "Next", "Next", "Next", "Next: lost packets")
		b.run(20 * time.Second)
		b.press(tourTab, "Next: datagrams")
		b.run(20 * time.Second)
		results := b.pages.tour.transports.results
		if !results[0].measured || !results[1].measured || results[0].stalled < 0.05 || results[1].stalled > results[0].stalled/5 {
			t.Errorf("the tour found %+v", results)
		}
		b.press(tourTab, "Finish")
		if got := b.network.state(); got != before {
			t.Errorf("the network is %+v, and was %+v", got, before)
		}
	})
}

func TestATourThatASecondPlayerEndsLeavesNoLossBehind(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, server := openSoloLab(t)
		b.press(tourTab, "Start", "Next", "Next", "Next", "Next: lost packets")
		guest := vfcnet.Connect(server.Dial, vfcnet.Join{Games: []*vfcnet.Game{riverGame}})
		defer guest.Close()
		for range 3 * vfcnet.TicksPerSecond {
			guest.Update(time.Now())
			b.run(vfcnet.Tick)
		}
		if got := b.network.state(); got != (networkState{}) {
			t.Errorf("the network is %+v", got)
		}
	})
}

//go:build !js

package games_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// linkRun is what a bot has seen in a minute on a simulated link.
type linkRun struct {
	vfcnet.Stats
	// states is the share of the time that the lane spent in each state.
	states map[vfcnet.LaneState]float64
	late   int
	// settled is the client's figures after the first quarter of the run, by when a lane that is needed should be open.
	settled vfcnet.Stats
}

func (r linkRun) stalledShare() float64 {
	return (r.Stalled - r.settled.Stalled).Seconds() / (r.Played - r.settled.Played).Seconds()
}

func (r linkRun) wireBytes() float64 { return float64(r.WireBytesDown + r.WireBytesUp) }

func playOver(t *testing.T, game *vfcnet.Game, profile string, transport vfcnet.Transport) linkRun {
	t.Helper()
	if testing.Short() {
		t.Skip("it simulates minutes of play")
	}
	sim, err := vfcnet.NewSimulation(game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Bots: 3})
	if err != nil {
		t.Fatal(err)
	}
	sim.OfferLane()
	client, err := sim.JoinOver(vfcnet.Join{Transport: transport}, *parseLink(t, profile))
	if err != nil {
		t.Fatal(err)
	}
	client.Autoplay()
	client.Start()
	run := linkRun{states: map[vfcnet.LaneState]float64{}}
	const ticks = 60 * vfcnet.TicksPerSecond
	for tick := range ticks {
		if tick == ticks/4 {
			run.settled = client.Stats()
		}
		sim.Advance(vfcnet.Tick)
		run.states[client.Stats().Lane] += 1.0 / float64(ticks)
	}
	run.Stats = client.Stats()
	run.late = sim.Lateness().Late
	if client.Err() != nil || run.Resumes > 0 {
		t.Fatalf("the client resumed %d times, and has the error %v", run.Resumes, client.Err())
	}
	t.Logf("%s on %s by %v: stalled %.2f%%, %d late inputs, loss %.3f, %.0f B/s on the wire, lane open %.0f%%",
		game.Name, profile, transport, 100*run.stalledShare(), run.late, run.Loss, run.wireBytes()/60, 100*run.states[vfcnet.LaneOpen])
	return run
}

func parseLink(t *testing.T, text string) *link.Profile {
	t.Helper()
	profile, err := link.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return &profile
}

func TestTheLaneHidesLostPackets(t *testing.T) {
	var latePlain, lateAuto int // The RTS has too few inputs to be judged alone.
	for _, game := range games.Rules() {
		for _, profile := range []string{"delay=50ms,loss=5%", "delay=50ms,loss=10%,reorder=5%,duplicate=5%"} {
			plain := playOver(t, game, profile, vfcnet.TransportWebSocket)
			auto := playOver(t, game, profile, vfcnet.TransportAuto)
			if plain.stalledShare() == 0 || auto.stalledShare() > plain.stalledShare()/5 {
				t.Errorf("%s on %s: the lane does not cut the stalls to a fifth", game.Name, profile)
			}
			if auto.wireBytes() > 5*plain.wireBytes() {
				t.Errorf("%s on %s: the lane takes over five times the bytes", game.Name, profile)
			}
			latePlain += plain.late
			lateAuto += auto.late
		}
	}
	if lateAuto > latePlain/2 {
		t.Errorf("%d inputs were late with the lane, and %d without it", lateAuto, latePlain)
	}
}

func TestTheLaneRestsOnACleanLink(t *testing.T) {
	for _, game := range games.Rules() {
		for _, profile := range []string{"lan", "delay=50ms,jitter=30ms"} {
			run := playOver(t, game, profile, vfcnet.TransportAuto)
			if run.states[vfcnet.LaneResting] < 0.99 || run.Stalled > 0 || run.Played < 50*time.Second {
				t.Errorf("%s on %s: the lane did not rest, or the client stalled", game.Name, profile)
			}
		}
	}
}

func TestTheLaneLeavesANarrowLinkAlone(t *testing.T) {
	for _, profile := range []string{"delay=50ms,loss=5%,rate=48kbit", "delay=50ms,loss=5%,rate=64kbit", "gprs,loss=5%"} {
		run := playOver(t, asteroids.Game(), profile, vfcnet.TransportAuto)
		if run.states[vfcnet.LaneOpen] > 0.03 || run.states[vfcnet.LaneNarrow] == 0 {
			t.Errorf("%s: the lane was not found to be too much for the link", profile)
		}
	}
	if run := playOver(t, asteroids.Game(), "3g,loss=5%", vfcnet.TransportAuto); run.states[vfcnet.LaneOpen] < 0.7 {
		t.Error("the lane was not used on a slow link that has room for it")
	}
}

func TestTheLaneFollowsTheLinkAndThePlayersChoice(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		game := asteroids.Game()
		settings := vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Bots: 3}
		server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{game}, Settings: settings})
		if err != nil {
			t.Fatal(err)
		}
		defer time.Sleep(time.Minute)
		defer server.Close()
		var network vfcnet.LinkSwitch
		client := vfcnet.Connect(network.Over(server.Dial), vfcnet.Join{Games: []*vfcnet.Game{game}, Start: true})
		defer client.Close()
		client.Autoplay()
		client.OpenLab(true) // Later rounds overtake its reports.
		for _, step := range []struct {
			link      string
			transport vfcnet.Transport
			want      vfcnet.LaneState
		}{
			{"delay=50ms", vfcnet.TransportAuto, vfcnet.LaneResting},
			{"delay=50ms,loss=10%", vfcnet.TransportAuto, vfcnet.LaneOpen},
			{"delay=50ms,loss=10%", vfcnet.TransportWebSocket, vfcnet.LaneOff},
			{"delay=50ms", vfcnet.TransportWebRTC, vfcnet.LaneOpen},
			{"delay=50ms", vfcnet.TransportAuto, vfcnet.LaneResting},
		} {
			network.Set(parseLink(t, step.link))
			client.SetTransport(step.transport)
			for range 15 * vfcnet.TicksPerSecond {
				time.Sleep(vfcnet.Tick)
				client.Update(time.Now())
			}
			stats := client.Stats()
			links := server.LinkMetrics()
			if stats.Lane != step.want || (links.Lanes == 1) != (step.want == vfcnet.LaneOpen) || client.Err() != nil || stats.Resumes > 0 {
				t.Fatalf("%+v: the client has %+v and %v, and the server %+v", step, stats, client.Err(), links)
			}
		}
		if reported := server.LinkMetrics().Stalled; reported == 0 || (client.Stats().Stalled-reported).Abs() > 100*time.Millisecond {
			t.Errorf("the client was stalled for %v, and the server knows of %v", client.Stats().Stalled, reported)
		}
		if m := server.Metrics()[0]; m.LateInputs == 0 || m.LateInputs > m.Inputs/2 {
			t.Errorf("%d of %d inputs were late", m.LateInputs, m.Inputs)
		}
	})
}

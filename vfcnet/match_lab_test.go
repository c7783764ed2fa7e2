package vfcnet

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var crowded = swarmConfig{objects: 60, fog: true, armies: true, sync: Sync{Regions: []Region{Around(motes, 9, nil)}}}

func tuning(model phi.Model, round time.Duration, value float64) Tuning {
	return Tuning{model.Name(), round, oneSet(ring(400, phi.Degree{Value: phi.Max(value), EstimationPoints: 3}))}
}

// wiretap records the reports that are put on a link.
type wiretap struct{ reports []*wire.Report }

func (w *wiretap) Close() {}

func (w *wiretap) Send(data []byte) {
	if message, _ := wire.Decode(data); wire.OfLab(data) {
		w.reports = append(w.reports, message.(*wire.Report))
	}
}

func TestTheTruthAndTheControlsNeedPermission(t *testing.T) {
	sim, host := playing(t, crowded, phi.Predictive, 0)
	host.OpenLab(true)
	expect := func(when string, c *Client, link int, allowed bool) {
		t.Helper()
		var tap wiretap
		sim.links[link].down.Tap = &tap
		sim.auditor.shadows = nil
		before := sim.match.stage.tuner.count
		c.Tune(tuning(phi.VFC, 100*ms, 3))
		sim.Advance(time.Second)
		if tuned := sim.match.stage.tuner.count > before; tuned != allowed || c.Lab().Allowed != allowed || len(tap.reports) < 5 {
			t.Errorf("%s: tuned %v, with %d reports", when, tuned, len(tap.reports))
		}
		for _, r := range tap.reports {
			if told := len(r.Truth)+len(r.Regions) > 0; told != allowed || len(r.Pivots) == 0 || (allowed && len(r.Truth) < 60) {
				t.Fatalf("%s: the wire carried %+v", when, r)
			}
		}
	}
	sim.Advance(time.Second)
	expect("alone", host, 0, true)
	if !slices.ContainsFunc(host.Lab().Pivots, func(p phi.Pivot) bool { return p.Name == UnitPivot }) {
		t.Errorf("no unit among %v", host.Lab().Pivots)
	}
	guest := must(sim.Join(Join{}, 0))(t)
	guest.OpenLab(true)
	expect("in company", host, 0, false)
	guest.AllowLab(true)
	expect("as a guest", guest, 1, false)
	host.AllowLab(true)
	sim.Advance(Tick)
	expect("allowed", guest, 1, true)
	if chat := guest.Chat(); !guest.Status().Lab || !strings.Contains(chat[len(chat)-1].Text, "allowed the lab") {
		t.Errorf("the guest was told %v", chat)
	}
	host.AllowLab(false)
	sim.match.lose(sim.links[1].peer, errLost)
	guest.Close()
	sim.Advance(Tick)
	expect("while a seat is held", host, 0, false)
}

// traffic plays for nine seconds over a link. It returns the client's statistics, and its lab's after three seconds and at the end.
func traffic(t *testing.T, model phi.Model, profile link.Profile, open bool) (Stats, [2]*Lab) {
	t.Helper()
	sim := must(NewSimulation(crowded.game(), Settings{Model: model}))(t)
	c := must(sim.JoinOver(Join{Start: true}, profile))(t)
	c.OpenLab(open)
	sim.Advance(3 * time.Second)
	first := c.Lab()
	sim.Advance(6 * time.Second)
	return c.Stats(), [2]*Lab{first, c.Lab()}
}

func TestLookingChangesNoFigure(t *testing.T) {
	narrow := must(link.Parse("3g,rate=24kbit"))(t)
	without, _ := traffic(t, phi.Basic, narrow, false)
	with, labs := traffic(t, phi.Basic, narrow, true)
	if with != without || labs[1] == nil || with.Missed == 0 {
		t.Errorf("with the lab %+v, and without %+v", with, without)
	}
}

func TestTheCostOfBasicIsWhatBasicCosts(t *testing.T) {
	_, basic := traffic(t, phi.Basic, link.Profile{}, true)
	_, ours := traffic(t, phi.Predictive, link.Profile{}, true)
	cost := basic[1].Bytes - basic[0].Bytes
	measured := ours[1].Basic - ours[0].Basic
	spent := ours[1].Bytes - ours[0].Bytes
	if math.Abs(float64(measured-cost)) > 0.03*float64(cost) || spent > cost*3/4 {
		t.Errorf("basic costs %d; the lab says %d, beside its own %d", cost, measured, spent)
	}
}

func TestErrorsStayWithinTheirBounds(t *testing.T) {
	sim, c := playing(t, swarmConfig{objects: 60}, phi.VFC, 100*ms)
	c.OpenLab(true)
	c.Tune(tuning(phi.Reckon, 40*ms, 4))
	sim.Advance(time.Second)
	worst, estimates := 0.0, false
	for range 50 {
		sim.Advance(100 * ms)
		e := c.Lab().Errors[0][0]
		estimates = estimates || e.Estimated != e.Received
		worst = max(worst, e.Received)
		if e.Bound != 4 || e.Replicas < 60 {
			t.Fatalf("got %+v", e)
		}
	}
	if worst < 3 || worst > 4.001 || !estimates {
		t.Errorf("the worst error was %v; estimates differ: %v", worst, estimates)
	}
}

func TestASlowLabIsSentLittle(t *testing.T) {
	sim, c := playing(t, crowded, phi.Predictive, 0)
	c.OpenLab(true)
	sim.Advance(time.Second)
	var tap wiretap
	sim.links[0].down.Tap = &tap
	sim.auditor.shadows = nil
	sim.Stall(c, true)
	sim.Advance(4 * time.Second)
	if len(tap.reports) == 0 || len(tap.reports) > reportWindow {
		t.Errorf("it was sent %d reports", len(tap.reports))
	}
	sim.Stall(c, false)
	c.OpenLab(false)
	sim.Advance(time.Second)
	if sim.match.stage.baseline != nil || c.Lab() != nil {
		t.Error("the lab is still being served")
	}
}

func TestRetuningKeepsTheWorldAndItsPromises(t *testing.T) {
	config := ringing
	config.objects = 20
	config.sync.Actions = Judge(pushes, func(_, _ push) Action { return Action{Critical: true} })
	config.script = func(s *swarm) {
		ringing.script(s)
		for o := range towers.All(s.World) {
			o.Vel = Vec{X: 5}
			o.State.Health = s.rounds // so that a recording depends on when the rounds were
			o.Pos.X += 5 * TickSeconds
		}
	}
	game := config.game()
	sim := must(NewSimulation(game, Settings{Lab: true, Bots: 1, Policy: TimewarpPolicy}))(t)
	var recording bytes.Buffer
	finish := sim.Record(&recording)
	found := sim.Audit()
	host := must(sim.Join(Join{Start: true}, 0))(t)
	guest := must(sim.JoinOver(Join{}, must(link.Parse("3g,loss=5%,outage=8s,every=20s"))(t)))(t)
	guest.Autoplay()
	guest.OpenLab(true)
	sim.Advance(2 * time.Second)
	views := [2]*View{host.View(), guest.View()}
	shown := map[ID]Specimen{}
	listeners := [2]func() int{bellCounter(t, host), bellCounter(t, guest)}
	var last Tuning
	for tick := range 28 * TicksPerSecond {
		if n := tick / 37; tick%37 == 0 && n < 35 {
			last = tuning(phi.Models()[n%5], time.Duration(1+n%4)*Tick, 0.5)
			host.Tune(last)
		}
		sim.Advance(Tick)
		listeners[0]()
		listeners[1]()
		count := 0
		for s := range host.View().Specimens() {
			if was, ok := shown[s.ID]; ok && s.ID <= 20 && was.Pos.Sub(s.Pos).Len() > 1 {
				t.Fatalf("tick %d: %+v jumped to %+v", tick, was, s)
			}
			shown[s.ID] = s
			count++
		}
		if count != 23 {
			t.Fatalf("tick %d shows %d objects", tick, count)
		}
	}
	got := guest.Lab().Tuning
	if views != [2]*View{host.View(), guest.View()} || got.Model != last.Model || guest.View().Setup().Round != last.Round ||
		guest.Stats().Resumes != 1 {
		t.Errorf("the guest has %+v and %+v", got, guest.Stats())
	}
	if found.Violations > 0 || found.Checked == 0 || sim.Lateness().Rollbacks == 0 || listeners[1]() < 1400 {
		t.Errorf("%q, with %+v, at bell %d", found.Examples, sim.Lateness(), listeners[1]())
	}
	if err := finish(); err != nil {
		t.Fatal(err)
	}
	must(Replay(&recording, game))(t)
}

func TestAWrongTuningIsExplained(t *testing.T) {
	sim, c := playing(t, swarmConfig{}, phi.Predictive, 0)
	loose := phi.Degree{Value: phi.Max(9)}
	for want, wrong := range map[string]Tuning{
		"no model":   {Model: "best", Round: Tick},
		"multiple":   {Model: "vfc", Round: time.Hour},
		"not larger": {"vfc", Tick, oneSet(append(ring(9, loose), ring(8, loose)...))},
		"tighten":    {"vfc", Tick, oneSet(append(ring(8, loose), ring(9, phi.Exact(0))...))},
		"far past":   {"vfc", Tick, oneSet(ring(1e9, loose))},
		"has only":   {"vfc", Tick, phi.Phi{{Kinds: []string{"mote", "moth"}}}},
	} {
		c.Tune(wrong)
		sim.Advance(moment)
		if chat := c.Chat(); c.Err() != nil || sim.match.stage.tuner.count > 0 || !strings.Contains(chat[len(chat)-1].Text, want) {
			t.Errorf("want %q, got %v and %v", want, chat, c.Err())
		}
	}
}

func TestALinkChangesWhileConnected(t *testing.T) {
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		var l LinkSwitch
		c := Connect(l.Over(Over(link.Profile{Delay: 50 * ms}, 1, r.Dial)), Join{Games: r.games, Start: true})
		r.clients = append(r.clients, c)
		for want, profile := range map[time.Duration]*link.Profile{100 * ms: nil, 400 * ms: {Delay: 200 * ms}, 0: {}} {
			l.Set(profile)
			r.run(6 * time.Second)
			if (c.Stats().RoundTrip-want).Abs() > 30*ms || c.Err() != nil {
				t.Errorf("want a round trip of %v, got %+v and %v", want, c.Stats(), c.Err())
			}
		}
	})
}

package vfcnet

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// moment is long enough for a request and its answer, over a link with no delay.
const moment = 200 * time.Millisecond

func TestPhases(t *testing.T) {
	sim := must(NewSimulation(swarmConfig{script: func(s *swarm) {
		s.Players()[1].Score = s.Tick()
		if s.Tick() == 51 {
			s.End(Outcome{Headline: "Done", Winners: s.Leaders()})
		}
	}}.game(), Settings{}))(t)
	ann := must(sim.Join(Join{Name: "Ann"}, 0))(t)
	bob := must(sim.Join(Join{Name: "Ann", Start: true}, 0))(t)
	expect := func(phase Phase, mood string) {
		t.Helper()
		sim.Advance(moment)
		if s := bob.Status(); s.Phase != phase || s.Setup.Options["mood"] != mood {
			t.Fatalf("got %+v, want %v and %s", s, phase, mood)
		}
	}
	bob.Choose("mood", "wild")
	bob.Start()
	bob.SetReady(true)
	expect(PhaseSetup, "calm") // Bob does not lead
	ann.Choose("mood", "wild")
	ann.SetReady(true)
	expect(PhaseSetup, "wild") // Bob was ready for another mood
	bob.SetReady(true)
	expect(PhaseActive, "wild")
	first := bob.View()
	sim.Advance(time.Second)
	expect(PhaseIdle, "wild")
	o := bob.Status().Outcome
	m := ann.Member(2)
	if o.Headline != "Done" || !slices.Equal(o.Winners, []Seat{2}) || m.Score != 51 || m.Name != "Ann 2" {
		t.Errorf("got %+v and %+v", o, m)
	}
	late := must(sim.Join(Join{}, 0))(t)
	ann.Close()
	expect(PhaseIdle, "wild")
	if late.Status().Outcome.Headline != "Done" || late.Status().Leader != 2 || len(late.Members()) != 2 {
		t.Errorf("a late joiner sees %+v and %+v", late.Status(), late.Members())
	}
	bob.Start()
	expect(PhaseActive, "wild")
	if v := bob.View(); v == first || v.Setup().Seed != first.Setup().Seed+1 {
		t.Errorf("the rematch has the setup %+v", v.Setup())
	}
}

func TestABotMakesRoomForAPerson(t *testing.T) {
	for _, takeOver := range []bool{false, true} {
		g := swarmConfig{}.game()
		g.TakeOver = takeOver
		sim := must(NewSimulation(g, Settings{Bots: 5}))(t)
		host := must(sim.Join(Join{Start: true}, 0))(t)
		sim.Advance(time.Second)
		flown := motes.Get(sim.World(), sim.World().Player(2).Avatar)
		if flown.Pos.Y <= 100 || len(host.Members()) != 3 {
			t.Fatalf("the bot is at %v among %+v", flown.Pos, host.Members())
		}
		guest := must(sim.Join(Join{Name: "Guest"}, 0))(t)
		must(sim.Join(Join{}, 0))(t)
		if _, err := sim.Join(Join{}, 0); err == nil {
			t.Error("a fourth person got a seat")
		}
		sim.Advance(moment)
		if own, _ := motes.Avatar(guest.View()); (own.ID == flown.ID) != takeOver || host.Member(2).Name != "Guest" {
			t.Errorf("take-over %v: the guest has %d, and the bot had %d", takeOver, own.ID, flown.ID)
		}
		guest.Close()
		sim.Advance(moment)
		if host.Member(2).Bot != takeOver {
			t.Errorf("take-over %v: the seat is left to %+v", takeOver, host.Member(2))
		}
	}
}

func TestPredictionAgreesWithTheServer(t *testing.T) {
	for _, model := range phi.Models() {
		sim, c := playing(t, swarmConfig{}, model, 200*time.Millisecond)
		sim.Advance(2 * time.Second)
		shown := map[int]Vec{}
		for i := range 150 {
			pushes.Hold(c.View(), push{X: int8(i/7%3*25 - 25), Y: int8(i / 11 % 2 * 25)})
			own, _ := motes.Avatar(c.View())
			shown[int(c.View().Tick())] = own.Pos
			sim.Advance(Tick)
			truth := motes.Get(sim.World(), own.ID).Pos
			if pos, ok := shown[sim.World().Tick()]; i > 10 && (!ok || pos.Sub(truth).Len() > 0.125) {
				t.Fatalf("%s: tick %d was shown at %v, and turned out %v", model.Name(), sim.World().Tick(), pos, truth)
			}
		}
	}
}

func TestFasterInputGivesNoFasterAvatar(t *testing.T) {
	sim, c := playing(t, swarmConfig{}, phi.Predictive, 0)
	for range 1000 {
		c.send(&wire.Input{Stage: 1, Fields: []int64{50}})
	}
	sim.Advance(time.Second)
	if x := motes.Get(sim.World(), 1).Pos.X; x != 150 || sim.links[0].peer.inputs.Len() > inputs.MaxQueued {
		t.Errorf("it went from 100 to %v in a second at 50", x)
	}
}

func TestReplay(t *testing.T) {
	config := swarmConfig{objects: 20}
	sim := must(NewSimulation(config.game(), Settings{Bots: 1}))(t)
	var file bytes.Buffer
	finish := sim.Record(&file)
	host := must(sim.Join(Join{Start: true}, 0))(t)
	sim.Advance(time.Second)
	host.Restart()
	guest := must(sim.Join(Join{}, moment))(t)
	guest.Autoplay()
	sim.Advance(time.Second)
	guest.Close()
	sim.Advance(time.Second)
	if err := finish(); err != nil {
		t.Fatal(err)
	}
	replayed := must(Replay(bytes.NewReader(file.Bytes()), config.game()))(t)
	if w := replayed.World; w.Tick() != sim.World().Tick() || w.digest() != sim.World().digest() {
		t.Errorf("the replay ends elsewhere, at tick %d", w.Tick())
	}

	changed := config
	changed.stops = 36
	for want, try := range map[string]struct {
		data []byte
		game *Game
	}{
		"parts from the recording at tick 37": {file.Bytes(), changed.game()},
		"cut short after tick 99":             {file.Bytes()[:file.Len()-1], config.game()},
		"not a recording":                     {[]byte("t,id,x,y\n"), config.game()},
		"does not have":                       {file.Bytes(), &Game{Name: "other"}},
	} {
		if _, err := Replay(bytes.NewReader(try.data), try.game); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzClient feeds a seated client whatever a hostile server might send.
func FuzzClient(f *testing.F) {
	game := swarmConfig{objects: 5}.game()
	sim := must(NewSimulation(game, Settings{}))(f)
	must(sim.Join(Join{Start: true}, time.Hour))(f)
	sim.Advance(time.Second)
	var honest [][]byte
	for i, d := range sim.links[0].down.Queue {
		honest = append(honest, d.Message)
		f.Add(uint8(i), d.Message)
	}
	f.Fuzz(func(t *testing.T, at uint8, message []byte) {
		c := newClient(Join{Games: []*Game{game}}, transport.NewClientConn(transport.Discard{}))
		c.Autoplay()
		for i, m := range slices.Insert(slices.Clone(honest), int(at)%len(honest), message) {
			c.conn.Inbox().Send(m)
			c.Update(tickTime(i + 1))
			if c.View() == nil {
				continue
			}
			for r := range motes.Replicas(c.View()) {
				if !(r.Pos.Len() >= 0) {
					t.Fatalf("a replica is at %v", r.Pos)
				}
			}
		}
	})
}

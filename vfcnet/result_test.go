package vfcnet

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// shopServer is a server whose hooks take a while, and one client in a match with an open commit window.
type shopServer struct {
	*Server
	client *Client
	// The hooks write these, so read them after Close.
	calls, keys []string
}

func newShopServer(t *testing.T) *shopServer {
	t.Helper()
	s := new(shopServer)
	s.Server = must(NewServer(Config{
		Games:    []*Game{shopGame()},
		Settings: Settings{Setup: Setup{Seed: 1}},
		OnEnd:    func(end MatchEnd) { s.calls = append(s.calls, end.Reason) },
		OnResult: func(d Delivery) {
			<-time.After(time.Second) // a slow database
			what, ok := shopVisits.Read(d)
			if !ok {
				what = d.Name
			}
			s.calls = append(s.calls, what)
			s.keys = append(s.keys, d.Key)
		},
	}))(t)
	s.client = Connect(s.Dial, Join{Games: s.config.Games, Start: true})
	s.run(10)
	r := s.running()[0]
	r.call(func() { r.match.late.windowUntil = 1 << 30 })
	s.run(20)
	return s
}

func (s *shopServer) run(ticks int) {
	for range ticks {
		<-time.After(Tick)
		synctest.Wait()
		s.client.Update(time.Now())
	}
}

func TestResultsInTheCommitWindowAreDeliveredHoweverPlayEnds(t *testing.T) {
	keys := map[string]bool{}
	for want, end := range map[string]func(*shopServer){
		"join sale closed":                func(*shopServer) {},
		"join sale leave deserted":        func(s *shopServer) { s.client.Close() },
		"join sale close finished":        func(s *shopServer) { shopClose.Send(s.client, struct{}{}) },
		"join sale restarted join closed": func(s *shopServer) { s.client.Restart() },
		"join sale game changed":          func(s *shopServer) { s.client.ChooseGame("shop") },
		"join sale":                       func(s *shopServer) { (*node)(s.Server).Vacate() },
	} {
		synctest.Test(t, func(t *testing.T) {
			s := newShopServer(t)
			call := shopBuy.Send(s.client, shopOrder{Number: 1})
			s.run(3)
			if call.Done() {
				t.Error("the reply has come from inside the commit window")
			}
			end(s)
			s.run(3)
			s.Close()
			s.run(3)
			s.client.Close()
			expect(t, "the hooks' calls", strings.Join(s.calls, " "), want)
			// A client that has left gets no reply, and after a handover the next node may be the one to send it.
			replyIsDue := want != "join sale leave deserted" && want != "join sale"
			if sale, err := call.Result(); replyIsDue && sale.Number != 1 {
				t.Errorf("%s: the call has %+v and %v", want, sale, err)
			}
			for _, key := range s.keys {
				if keys[key] {
					t.Errorf("the key %s is used twice", key)
				}
				keys[key] = true
			}
			<-time.After(time.Minute) // for the client's goroutines
		})
	}
}

func TestAResultIsACopyThatOnlyItsOwnKindReads(t *testing.T) {
	type loot struct {
		Items []string
		Gold  map[string]int
	}
	drops := NewResult[loot]("drop")
	sim, _ := shopMatch(t, shopGame(), Settings{})
	var got []Delivery
	sim.OnResult(func(d Delivery) { got = append(got, d) })
	value := loot{Items: []string{"key"}, Gold: map[string]int{"Ann": 3}}
	drops.Emit(sim.World(), value)
	value.Items[0] = "changed"
	sim.Advance(Tick)
	expect(t, "deliveries", len(got), 1)
	read, _ := drops.Read(got[0])
	expect(t, "value", fmt.Sprint(read), "{[key] map[Ann:3]}")
	if _, ok := NewResult[loot]("drop").Read(got[0]); ok {
		t.Error("another game's result of the same name reads it")
	}

	defer func() {
		if text := fmt.Sprint(recover()); !strings.Contains(text, `"action" is not plain data`) {
			t.Errorf("a function in a result gave %s", text)
		}
	}()
	NewResult[func()]("action").Emit(sim.World(), func() {})
}

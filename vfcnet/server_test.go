package vfcnet

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// These tests run the server's real goroutines on synctest's virtual clock,
// which also fails a test that leaves one behind.

// rig is a real server, with the clients that a test has connected to it.
type rig struct {
	*Server
	games   []*Game
	clients []*Client
	reports []error
}

// serving runs a test against a server of two games: "swarm", and "duel", which has two seats.
func serving(t *testing.T, config swarmConfig, test func(*testing.T, *rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := &rig{games: []*Game{config.game(), config.game()}}
		r.games[1].Name = "duel"
		r.games[1].Seats = 2
		r.Server = must(NewServer(Config{Games: r.games, Report: func(err error) { r.reports = append(r.reports, err) }}))(t)
		defer r.run(2 * time.Second)
		defer r.Close()
		test(t, r)
	})
}

func (r *rig) connect(join Join) *Client {
	join.Games = r.games
	c := Connect(r.Dial, join)
	r.clients = append(r.clients, c)
	r.run(moment)
	return c
}

func (r *rig) run(d time.Duration) {
	for range d / Tick {
		<-time.After(Tick)
		synctest.Wait()
		for _, c := range r.clients {
			c.Update(time.Now())
		}
	}
}

func wantFailure(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

// lastWords returns the reason that the server gives before it hangs up.
func lastWords(conn Conn) error {
	reason := errors.New("no reason")
	for data, err := conn.Read(); err == nil; data, err = conn.Read() {
		if m, _ := wire.Decode(data); m != nil {
			if bye, ok := m.(*wire.Bye); ok {
				reason = errors.New(bye.Reason)
			}
		}
	}
	return reason
}

func TestMatchesOpenFillAndEnd(t *testing.T) {
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		for range 4 {
			r.connect(Join{Start: true})
		}
		if m := r.Matches(); len(m) != 2 || len(m[0].Members) != 3 || m[1].Phase != PhaseActive || r.clients[3].Status().Match != m[1].ID {
			t.Fatalf("got %+v", m)
		}
		wantFailure(t, r.connect(Join{Match: "1"}).Err(), "That match is full.")
		wantFailure(t, r.connect(Join{Game: "chess"}).Err(), `does not offer the game "chess"`)
		r.clients[3].Close()
		r.run(moment)
		wantFailure(t, r.connect(Join{Match: "2"}).Err(), "That match has ended.")
		r.Close()
		r.run(moment)
		wantFailure(t, r.clients[0].Err(), "The host has closed the match.")
		wantFailure(t, r.connect(Join{}).Err(), "shut down")
	})
}

func TestABadMessageCostsOnlyItsSender(t *testing.T) {
	hello := wire.Encode(&wire.Hello{Magic: wire.Magic, Version: ProtocolVersion})
	join := wire.Encode(&wire.Join{})
	serving(t, swarmConfig{objects: 10}, func(t *testing.T, r *rig) {
		honest := r.connect(Join{Start: true})
		for want, messages := range map[string][][]byte{
			"version 1 and this client speaks 9": {wire.Encode(&wire.Hello{Magic: wire.Magic, Version: 9})},
			"not how a client begins":            {join},
			"took too long":                      {hello},
			"runs past the end":                  {hello, join, {0xdd, 0xff, 0xff, 0xff, 0xff}},
			"has ended":                          {hello, join, make([]byte, MaxClientMessage+1)},
			"no such input":                      {hello, join, wire.Encode(&wire.Input{Stage: 1, Fields: []int64{300}})},
			"never sent":                         {hello, join, wire.Encode(&wire.Ping{Received: 1 << 40})},
			"not one that a seated client sends": {hello, join, wire.Encode(&wire.Welcome{})},
		} {
			conn := must(r.Dial(t.Context()))(t)
			for _, m := range messages {
				if err := conn.Write(m); err != nil {
					t.Fatal(err)
				}
			}
			wantFailure(t, lastWords(conn), want)
			before := honest.View().RoundTick()
			r.run(moment)
			if honest.Err() != nil || len(honest.Members()) != 1 || honest.View().RoundTick() <= before {
				t.Fatalf("after %q: %v, %+v", want, honest.Err(), honest.Members())
			}
		}
	})
}

func TestAPanicEndsOnlyItsMatch(t *testing.T) {
	serving(t, swarmConfig{script: func(s *swarm) {
		if pushes.Held(s.Players()[0]).X == 13 {
			panic("unlucky")
		}
	}}, func(t *testing.T, r *rig) {
		for range 4 {
			r.connect(Join{Start: true})
		}
		pushes.Hold(r.clients[0].View(), push{X: 13})
		r.run(moment)
		wantFailure(t, r.clients[1].Err(), "a fault in the game")
		wantFailure(t, errors.Join(r.reports...), "match 1: panic: unlucky")
		if r.clients[3].Err() != nil || len(r.Matches()) != 1 {
			t.Errorf("the other match: %v", r.clients[3].Err())
		}
	})
}

func TestAClientGivesUpOnASilentServer(t *testing.T) {
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		silent := Connect(func(context.Context) (Conn, error) {
			client, _ := transport.NewPipe()
			return client, nil
		}, Join{})
		refused := Connect(func(context.Context) (Conn, error) { return nil, errors.New("no route") }, Join{})
		r.clients = []*Client{silent, refused}
		r.run(12 * time.Second)
		wantFailure(t, silent.Err(), "did not answer")
		wantFailure(t, refused.Err(), "no route")
	})
}

func TestWrongSettingsAreRefusedAtStart(t *testing.T) {
	wrong := swarmConfig{sets: oneSet([]phi.Zone{{Radius: 5}, {Radius: 9, Degree: phi.Degree{Time: phi.Max(1)}}})}
	_, err := NewServer(Config{Games: []*Game{wrong.game()}})
	wantFailure(t, err, "zone 2: time is 1")
	for want, setup := range map[string]Setup{
		"multiple of 20ms":       {Round: 50 * time.Millisecond},
		"1 to 3 players, not 4":  {Seats: 4},
		"choose from calm, wild": {Options: map[string]string{"mood": "sad"}},
		`no option "map"`:        {Options: map[string]string{"map": "big"}},
	} {
		_, err := NewServer(Config{Games: []*Game{swarmConfig{}.game()}, Settings: Settings{Setup: setup}})
		wantFailure(t, err, want)
	}
}

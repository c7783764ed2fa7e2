//go:build e2e && !js

// Package spectator_test tests docs/building/protocol.md, through the JavaScript client that follows it.
package spectator_test

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// timeout is how long a match has to show all that a test wants.
const timeout = time.Minute

func TestPrintedRoundsAreRight(t *testing.T) {
	script := install(t)
	for _, s := range []scene{dogfight(), marchingArmy()} {
		t.Run(s.game.Name, func(t *testing.T) {
			t.Parallel()
			m := open(t, s, script)
			for i, a := range s.phases {
				if i > 0 {
					m.player.Tune(vfcnet.Tuning{Model: a.model.Name(), Round: vfcnet.DefaultRound})
				}
				m.run(a)
			}
		})
	}
}

// match is a server with one player among bots. The JavaScript spectator and a Go one both follow that player.
type match struct {
	recorder
	checker
	player, goClient *vfcnet.Client
	play             func(*vfcnet.Client)
	lines            <-chan printed
	frames           <-chan time.Time
	deadline         <-chan time.Time
}

func open(t *testing.T, s scene, script string) *match {
	game := s.game
	m := &match{
		recorder: recorder{kinds: s.kinds, seen: make(chan snapshot, backlog), truth: map[int]bodies{}},
		checker:  checker{T: t}, play: s.play, frames: time.Tick(vfcnet.Tick), deadline: time.After(timeout),
	}
	m.record(game, s.setUp)
	games := []*vfcnet.Game{game}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games, Settings: vfcnet.Settings{
		Setup: vfcnet.Setup{Seed: 1}, Model: s.phases[0].model, Bots: game.Seats - 1, Lab: true,
	}})
	must(t, err)
	t.Cleanup(server.Close)
	m.player = vfcnet.Connect(server.Dial, vfcnet.Join{Games: games, Name: "Player", Start: true})
	t.Cleanup(m.player.Close)
	for m.player.View() == nil {
		m.frame("the start")
	}
	m.layout = game.Layout(m.player.View().Setup())
	url, goClient := m.listen(t, server, game)
	m.goClient = goClient
	m.lines = watch(t, script, url)
	return m
}

// frame waits for the next frame, and updates the Go clients.
func (m *match) frame(awaited string) {
	select {
	case <-m.deadline:
		m.Fatalf("gave up waiting for %s", awaited)
	case now := <-m.frames:
		for _, c := range []*vfcnet.Client{m.player, m.goClient} {
			if c != nil {
				c.Update(now)
				must(m.T, c.Err())
			}
		}
		m.play(m.player)
	}
}

// run checks every round until the phase's wanted counts are reached.
func (m *match) run(a phase) {
	got := coverage{}
	defer func() { m.Logf("%s: checked %v, and wanted %v", a.model.Name(), got, a.want) }()
	for !got.covers(a.want) {
		select {
		case line, running := <-m.lines:
			if !running {
				m.Fatal("the JavaScript has stopped")
			}
			for len(m.seen) == 0 {
				m.frame("the Go spectator")
			}
			want := <-m.seen
			truth := m.truthAt(line.Tick)
			m.check(line, want, truth)
			if line.Estimation == a.model.Estimation() {
				m.count(got, line, want, truth)
			}
		default:
			m.frame("enough to check")
		}
	}
}

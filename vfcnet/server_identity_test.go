package vfcnet

import (
	"bytes"
	"context"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

func identityOf(name string) Identity {
	return Identity{Name: name, Account: "#" + name, Data: "bag of " + name}
}

func (r *hookRig) identityAt(match string, seat Seat) (found Identity) {
	r.Inspect(match, func(w *World) {
		if p := w.Player(seat); p != nil {
			found = p.Identity
		}
	})
	return found
}

func TestAdmitCannotBeSkipped(t *testing.T) {
	withHooks(t, nil, func(t *testing.T, r *hookRig) {
		ann := r.connect(as("Ann"))
		for _, c := range []struct {
			request wire.Join
			want    string
		}{
			{wire.Join{Data: "guess"}, `"guess" is not a token.`},
			{wire.Join{Spectate: true}, "not a token"},
			{wire.Join{Retry: true, Match: "1"}, "not a token"},
			{wire.Join{Ticket: "1", Token: "stale"}, "not a token"},
			{wire.Join{Retry: true, Match: "1", Token: "stale"}, "no longer held"},
			{wire.Join{Identity: &wire.Identity{Account: "#Ann"}}, "not a token"},
			{wire.Join{Data: "secret-" + strings.Repeat("x", maxIdentityBytes)}, "the most is 4096"},
		} {
			conn := must(r.Dial(t.Context()))(t)
			expect(t, "hello", conn.Write(wire.Encode(&hello)), nil)
			expect(t, "join", conn.Write(wire.Encode(&c.request)), nil)
			wantFailure(t, lastWords(conn), c.want)
		}
		wantFailure(t, r.connect(Join{Data: "\xff"}).Err(), "not UTF-8")
		before := r.admitted.Load()
		expect(t, "a reload", r.connect(Join{Ticket: ann.Ticket()}).Seat(), 1)
		expect(t, "admissions", r.admitted.Load(), before)
		expect(t, "its identity", r.identityAt("1", 1), identityOf("Ann"))
		expect(t, "hooks", r.calls.String(), "join #Ann; ")
	})
}

func TestAClientCannotClaimAnIdentityFromAServerWithNoAdmit(t *testing.T) {
	withHooks(t, func(c *Config) { c.Admit = nil }, func(t *testing.T, r *hookRig) {
		conn := must(r.Dial(t.Context()))(t)
		expect(t, "hello", conn.Write(wire.Encode(&hello)), nil)
		expect(t, "join", conn.Write(wire.Encode(&wire.Join{Name: "Eve", Start: true, Identity: &wire.Identity{Account: "#Ann"}})), nil)
		r.run(moment)
		expect(t, "the identity", r.identityAt("1", 1), Identity{Name: "Eve"})
	})
}

func TestAFaultInAdmitCostsOnlyItsClient(t *testing.T) {
	withHooks(t, func(c *Config) {
		c.Admit = func(_ context.Context, a Applicant) (Identity, error) {
			switch a.Name {
			case "Slow":
				time.Sleep(30 * time.Second)
			case "Panic":
				panic(a.Data)
			case "Big":
				return Identity{Data: strings.Repeat("x", maxIdentityBytes+1)}, nil
			}
			return Identity{}, nil
		}
	}, func(t *testing.T, r *hookRig) {
		failing := []*Client{r.connect(as("Slow")), r.connect(as("Panic")), r.connect(as("Big"))}
		expect(t, "another plays meanwhile", r.connect(as("Ann")).View() != nil, true)
		r.run(admitTimeout)
		for _, c := range failing {
			wantFailure(t, c.Err(), "could not check who you are")
		}
		r.wantLogged(t, "Config.Admit: it has not returned", 1)
		r.wantLogged(t, "Config.Admit: panic", 1)
		r.wantLogged(t, "Identity.Data has 4097 bytes", 1)
		r.wantLogged(t, "secret-", 0)
	})
}

func TestANameFromAdmitIsFixedAndAKickFollowsTheAccount(t *testing.T) {
	withHooks(t, func(c *Config) {
		c.Admit = func(_ context.Context, a Applicant) (Identity, error) {
			return Identity{Name: a.Data, Account: a.Data}, nil
		}
	}, func(t *testing.T, r *hookRig) {
		ann := r.connect(Join{Name: "Boss", Data: "Ann", Start: true})
		ann.SetProfile("Boss", 0, 0)
		ann.Kick(r.connect(Join{Data: "Bo"}).Seat())
		r.run(moment)
		expect(t, "the name", r.identityAt("1", 1).Name, "Ann")
		expect(t, "the member", ann.Members()[0].Name, "Ann")
		wantFailure(t, r.connect(Join{Data: "Bo", Match: "1"}).Err(), "removed you")
	})
}

func TestIdentityLastsThroughAMatchAndItsRecording(t *testing.T) {
	g := scoringGame()
	g.TakeOver = true
	sim := must(NewSimulation(g, Settings{Bots: 1}))(t)
	sim.Admit(signIn)
	var recording bytes.Buffer
	finish := sim.Record(&recording)
	_, err := sim.Join(Join{}, 0)
	wantFailure(t, err, "not a token")
	ann := must(sim.Join(as("Ann"), 40*ms))(t)
	want := func(when string, first, second Identity) {
		t.Helper()
		sim.Advance(2 * time.Second)
		expect(t, when, [2]Identity{sim.World().Player(1).Identity, sim.World().Player(2).Identity}, [2]Identity{first, second})
	}
	bot := Identity{Name: botName(2)}
	want("at the start", identityOf("Ann"), bot)
	bo := must(sim.Join(as("Bo"), 40*ms))(t)
	want("after a take-over", identityOf("Ann"), identityOf("Bo"))
	renamed := identityOf("Ann")
	renamed.Name = "Anna"
	ann.SetProfile("Anna", 0, 0)
	want("after a rename", renamed, identityOf("Bo"))
	expect(t, "join data in a checkpoint", bytes.Contains(must(sim.match.checkpoint(false))(t), []byte("secret-")), false)
	must(sim.Migrate())(t)
	want("after a restore", renamed, identityOf("Bo"))
	ann.send(&wire.Start{Restart: true})
	want("after a rematch", renamed, identityOf("Bo"))
	bo.Close()
	want("after a leave", renamed, bot)

	expect(t, "finishing", finish(), nil)
	expect(t, "join data in the recording", bytes.Contains(recording.Bytes(), []byte("secret-")), false)
	replayed := must(Replay(&recording, g))(t).World
	expect(t, "replayed", [2]Identity{replayed.Player(1).Identity, replayed.Player(2).Identity}, [2]Identity{renamed, bot})
}

func TestARollbackKeepsAJoinAndARename(t *testing.T) {
	m := newLateMatch(t, TimewarpPolicy)
	m.Admit(signIn)
	must(m.Join(as("Cy"), 0))(t)
	m.match.receive(m.links[1].peer, wire.Encode(&wire.Profile{Name: "Bo"}))
	m.Advance(2 * Tick)
	before := m.World()
	m.give(1, 5, push{X: 9})
	m.match.late.handle(m.match.stage, &m.match.roster, TimewarpPolicy, m.match.tick)
	expect(t, "rolled back", m.World() != before, true)
	expect(t, "the renamed", m.World().Player(2).Identity.Name, "Bo")
	expect(t, "the joiner", m.World().Player(3).Identity, identityOf("Cy"))
}

// pairedNode is a node of a cluster of two. It forwards every client to the other node, if it is given one.
type pairedNode struct {
	trapRig
	other *pairedNode
}

func (n *pairedNode) Route(context.Context, clusterapi.Request) (clusterapi.Conn, error) {
	if n.other == nil {
		return nil, nil
	}
	near, far := transport.NewPipe()
	go n.other.host.Serve(far)
	return near, nil
}

func TestAClusterAdmitsOnceAndAMoveIsNoLeave(t *testing.T) {
	withHooks(t, nil, func(t *testing.T, entry *hookRig) {
		home := newHookRig(t, nil)
		defer home.Close()
		homeNode := &pairedNode{}
		entryNode := &pairedNode{other: homeNode}
		Attach(home.Server, homeNode)
		Attach(entry.Server, entryNode)
		ann := entry.connect(as("Ann"))
		expect(t, "forwarded", home.identityAt("1", 1), identityOf("Ann"))
		entryNode.other = nil
		must(entryNode.host.Restore(homeNode.host.Vacate()[0].Checkpoint))(t)
		entry.run(time.Second)
		ann.Close()
		entry.run(moment)
		home.Close()
		expect(t, "admissions", entry.admitted.Load()+home.admitted.Load(), 1)
		expect(t, "the first node's hooks", home.calls.String(), "join #Ann; ")
		expect(t, "the second node's hooks", entry.calls.String(), `left #Ann 4; end deserted "" of 0; `)
	})
}

func TestTheSeamlessWorldAdmitsItsPlayers(t *testing.T) {
	withHooks(t, nil, func(t *testing.T, r *hookRig) {
		node := &pairedNode{}
		Attach(r.Server, node)
		share := must(node.host.OpenShard(must(node.host.Plan("swarm"))(t), lonePost{}, true))(t)
		share.SetMap(partition.Grid(flat.Size, 1, 1, func(int) string { return "only" }))
		wantFailure(t, r.connect(Join{}).Err(), "not a token")
		wantFailure(t, r.connect(Join{Ticket: "world 1.stale"}).Err(), "no longer held")
		reloaded := r.connect(Join{Ticket: r.connect(as("Ann")).Ticket()})
		expect(t, "the identity", r.identityAt(clusterapi.WorldMatch, reloaded.Seat()), identityOf("Ann"))
		reloaded.Close()
		r.run(moment)
		expect(t, "hooks", r.calls.String(), "join #Ann; left #Ann 4; ")
	})
}

func TestIdentityCrossesBorders(t *testing.T) {
	world := must(NewPartitioned(rambleGame(t), Settings{}, 2, 2, false))(t)
	world.Join(Join{Name: "Ann"}, 0)
	world.Advance(time.Second)
	for _, n := range world.nodes {
		if n.roster.taken(1) { // as Admit would have
			n.roster.seat(1).credentials = credentials{account: "#Ann", data: "bag of Ann"}
		}
	}
	visited := map[int]bool{}
	for range 100 {
		world.Advance(5 * Tick)
		for i, w := range world.Worlds() {
			if p := w.Player(1); p != nil {
				visited[i] = true
				expect(t, "the identity", p.Identity, identityOf("Ann"))
			}
		}
	}
	expect(t, "it has crossed", len(visited) > 1, true)
}

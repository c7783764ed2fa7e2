package vfcnet

import (
	"errors"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const serverSecret = "quince jelly"

func lockServer(c *Config) {
	c.Admit = nil
	c.Password = serverSecret
	c.Limits.PasswordAttempts = 2
}

func (r *hookRig) wantAskedForPassword(t *testing.T, joins ...Join) {
	t.Helper()
	for _, join := range joins {
		if err := r.connect(join).Err(); !errors.Is(err, ErrPassword) {
			t.Errorf("%+v: got %v, want %v", join, err, ErrPassword)
		}
	}
}

func TestAServersPasswordLocksEveryMatch(t *testing.T) {
	withHooks(t, lockServer, func(t *testing.T, r *hookRig) {
		r.wantAskedForPassword(t, Join{}, Join{Password: "my own"})
		expect(t, "matches opened by strangers", len(r.Matches()), 0)

		ann := r.connect(Join{Name: "Ann", Password: serverSecret, Start: true})
		for _, text := range []string{"", "my own"} {
			ann.SetPassword(text)
			r.run(moment)
			expect(t, "the leader's notice", ann.Chat()[len(ann.Chat())-1].Text, Sentence(errServerPassword))
			r.wantAskedForPassword(t, Join{Password: text}, Join{Password: text, Match: "1"}, Join{Password: text, Spectate: true})
		}
		r.wantAskedForPassword(t, Join{New: true}, Join{Ticket: "1 stale"})
		expect(t, "the status", ann.Status().Locked, true)
		expect(t, "the listing", r.listing().Matches[0].Locked, true)
		expect(t, "a second player", r.connect(Join{Password: serverSecret}).Seat(), 2)
		expect(t, "a spectator", r.connect(Join{Password: serverSecret, Spectate: true}).Joined(), true)
		r.wantLogged(t, "quince", 0)
		r.wantLogged(t, "my own", 0)
	})
}

func TestAResumeNeedsNoServerPassword(t *testing.T) {
	withHooks(t, lockServer, func(t *testing.T, r *hookRig) {
		ann := r.connect(Join{Password: serverSecret, Start: true})
		reloaded := r.connect(Join{Ticket: ann.Ticket()})
		expect(t, "the seat after a reload", reloaded.Seat(), 1)
		reloaded.conn.Close()
		r.run(time.Second)
		expect(t, "resumes", reloaded.Stats().Resumes, 1)
		expect(t, "the error", reloaded.Err(), nil)
	})
}

func TestGuessesAtAServersPasswordAreThrottled(t *testing.T) {
	withHooks(t, lockServer, func(t *testing.T, r *hookRig) {
		refusal := func(address string, request wire.Join) error {
			client, server := transport.NewPipe()
			go r.Serve(server, address)
			expect(t, "hello", client.Write(wire.Encode(&hello)), nil)
			expect(t, "join", client.Write(wire.Encode(&request)), nil)
			return lastWords(client)
		}
		for range 3 { // Giving none is no guess.
			wantFailure(t, refusal("a", wire.Join{}), "needs its password")
		}
		for range 2 {
			wantFailure(t, refusal("a", wire.Join{Password: "guess"}), "needs its password")
		}
		wantFailure(t, refusal("a", wire.Join{Password: serverSecret}), "too many wrong passwords")
		wantFailure(t, refusal("b", wire.Join{Password: "guess"}), "needs its password")
		r.run(time.Minute)
		wantFailure(t, refusal("a", wire.Join{Password: serverSecret, Spectate: true}), "no match to watch")
	})
}

func TestAServersPasswordHoldsAcrossACluster(t *testing.T) {
	withHooks(t, lockServer, func(t *testing.T, entry *hookRig) {
		home := newHookRig(t, lockServer)
		defer home.Close()
		homeNode := &pairedNode{}
		entryNode := &pairedNode{other: homeNode}
		Attach(home.Server, homeNode)
		Attach(entry.Server, entryNode)
		entry.wantAskedForPassword(t, Join{})
		ann := entry.connect(Join{Password: serverSecret, Start: true})

		entryNode.other = nil
		moved := homeNode.host.Vacate()[0]
		expect(t, "open to the cluster's matchmaking", moved.Open, true)
		must(entryNode.host.Restore(moved.Checkpoint))(t)
		entry.run(time.Second)
		expect(t, "resumes", ann.Stats().Resumes, 1)
		expect(t, "locked after the move", entry.Matches()[0].Locked, true)
		entry.wantAskedForPassword(t, Join{Match: moved.ID})
	})
}

func TestAServersPasswordLocksTheSeamlessWorld(t *testing.T) {
	withHooks(t, lockServer, func(t *testing.T, r *hookRig) {
		node := &pairedNode{}
		Attach(r.Server, node)
		share := must(node.host.OpenShard(must(node.host.Plan("swarm"))(t), lonePost{}, true))(t)
		share.SetMap(partition.Grid(flat.Size, 1, 1, func(int) string { return "only" }))
		const stale = "world 1.stale"
		r.wantAskedForPassword(t, Join{}, Join{Ticket: stale}, Join{Ticket: stale, Password: "guess"})
		ann := r.connect(Join{Ticket: stale, Password: serverSecret})
		expect(t, "the seat", ann.Seat(), 1)
		r.wantAskedForPassword(t, Join{Ticket: stale})
		expect(t, "the seat after a reload", r.connect(Join{Ticket: ann.Ticket()}).Seat(), 1)
	})
}

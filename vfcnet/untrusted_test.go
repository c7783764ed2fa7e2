package vfcnet

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// clientOfUntrustedServer returns a client in play, which from now on hears only what the test puts in its inbox.
func clientOfUntrustedServer(t testing.TB, join Join) *Client {
	t.Helper()
	sim := must(NewSimulation(swarmConfig{}.game(), Settings{}))(t)
	join.Start = true
	c := must(sim.Join(join, 0))(t)
	sim.Advance(moment)
	return c
}

func (c *Client) nextFrame() { c.Update(c.session.Now().Add(Tick)) }

// forgeRound returns a round that removes the view's first replicas, and adds objects or events of one kind.
func forgeRound(v *View, removed, added int, kind Declaration) []byte {
	var out, whole bits.Writer
	var e round.Encoder
	k := v.index(kind.declared())
	v.format.WriteWhole(&whole, v.RoundTick(), k, &round.State{Fields: make([]int64, v.format.Kinds[k].Fields)})
	e.Begin(&out, 0, 0)
	e.EndShared()
	for i := range removed {
		e.Remove(i, true)
	}
	e.EndHeld()
	for i := range added {
		if v.format.Kinds[k].Class == round.Object {
			e.Add(uint64(i+1), &whole)
		} else {
			e.Add(0, &whole)
		}
	}
	return wire.Round(e.End(nil)).AppendTo(nil)
}

func TestAClientLeavesAServerThatSendsPastItsCapacity(t *testing.T) {
	for kind, rounds := range map[Declaration][]int{towers: {60, 60}, bells: {101}} {
		c := clientOfUntrustedServer(t, Join{MaxReplicas: 100})
		for _, count := range rounds {
			fails(t, c.Err(), nil)
			c.conn.Inbox().Send(forgeRound(c.view, 0, count, kind))
			c.nextFrame()
		}
		wantFailure(t, c.Err(), "more than this client has room for")
	}
}

func TestAFloodIsSpreadOverUpdatesAndNothingIsLost(t *testing.T) {
	const rounds, each = 12, maxNews / 4
	c := clientOfUntrustedServer(t, Join{})
	for range rounds {
		c.conn.Inbox().Send(forgeRound(c.view, 0, each, bells))
	}
	for heard := 0; heard < rounds*each; heard += len(c.view.Events()) {
		c.nextFrame()
		if len(c.view.Events()) == 0 || len(c.view.Events()) > maxNews {
			t.Fatalf("%d events came after %d: %v", len(c.view.Events()), heard, c.Err())
		}
	}

	stage := c.view.describe()
	stage.Phi = wire.FromPhi(c.view.zones.sets)
	for stage.Serial = range 100 {
		c.conn.Inbox().Send(wire.Encode(&stage))
	}
	for laid := -1; laid < 99; laid = c.view.serial {
		c.nextFrame()
		if c.view.serial <= laid || c.view.serial > laid+maxWork/layoutWork {
			t.Fatalf("one Update went from stage %d to %d: %v", laid, c.view.serial, c.Err())
		}
	}
}

func TestAServersListsAndWordsAreCut(t *testing.T) {
	c := clientOfUntrustedServer(t, Join{})
	long := strings.Repeat("x", 1<<16)
	c.conn.Inbox().Send(wire.Encode(&wire.Status{Phase: int(PhaseActive), Winners: make([]int, 999), Games: make([]string, 999)}))
	c.conn.Inbox().Send(wire.Encode(&wire.Pivots{Pivots: append([]wire.Pivot{{Name: long}}, make([]wire.Pivot, 999)...)}))
	c.conn.Inbox().Send(wire.Encode(&wire.Status{Setup: wire.Setup{Options: []wire.Choose{{Option: long}}}}))
	c.nextFrame()
	expect(t, "winners", len(c.Status().Outcome.Winners), c.game.maxSeats())
	expect(t, "games", len(c.Status().Games), maxGames)
	expect(t, "pivots", len(c.view.Pivots()), maxPivots-1)
	expect(t, "a short error", len(c.Err().Error()) < sanitize.MaxReason, true)
	listing := listingFromWire(&wire.Listing{Matches: make([]wire.Summary, 2*maxListedMatches)}, 0)
	expect(t, "matches", len(listing.Matches), maxListedMatches)
}

func TestAServerCannotHaveAClientDialWithoutEnd(t *testing.T) {
	serving(t, ringing, func(t *testing.T, r *rig) {
		var dials atomic.Int32
		var last atomic.Value
		c := r.connect(Join{DialOther: func(address string) Dialer {
			return func(context.Context) (Conn, error) {
				dials.Add(1)
				last.Store(address)
				return nil, errLost
			}
		}})
		for i := range 100 {
			fails(t, c.receive(wire.Encode(&wire.Nodes{Addresses: []string{fmt.Sprint("node ", i)}})), nil)
			r.run(Tick)
		}
		r.run(6 * time.Second)
		if int(dials.Load()) > probeRate.Burst+2 || last.Load() != "node 99" {
			t.Errorf("%d dials, the last to %v", dials.Load(), last.Load())
		}
	})
}

func TestAnotherGameKeepsNothingOfTheLast(t *testing.T) {
	_, clients := seated(t, 1, Quotas{}, true)
	c := clients[0]
	c.join.Games = append(c.join.Games, swarmConfig{}.game())
	lock := cards.Lock(c, must(cards.Publish(c, near, card{}))(t), 0)
	fails(t, c.receive(wire.Encode(&wire.Welcome{Game: "swarm", Seat: 1, Resumed: true, LastID: int64(c.writes.LastID())})), nil)
	if c.View() != nil || !lock.Done() || len(c.writes.All()) > 0 {
		t.Errorf("it has the view %p, and %d drafts", c.View(), len(c.writes.All()))
	}
}

func TestSecretsReachNoRecordingErrorOrOtherPlayer(t *testing.T) {
	sim := must(NewSimulation(swarmConfig{}.game(), Settings{}))(t)
	var seen bytes.Buffer
	finish := sim.Record(&seen)
	ann := must(sim.Join(Join{Start: true, Password: "sesame"}, 0))(t)
	must(sim.Join(Join{Password: "sesame", Spectate: true}, time.Hour))(t).OpenLab(true)
	must(sim.Join(Join{Password: "sesame"}, time.Hour))(t)
	sim.Advance(moment)
	ann.SetPassword("open sesame")
	sim.Advance(moment)
	token := ann.session.Token
	_, wrongPassword := sim.Join(Join{Password: "sesame"}, 0)
	_, wrongToken := sim.match.join(transport.Discard{}, &wire.Join{Token: token + "x", Retry: true})
	fails(t, finish(), nil)
	if seen.Len() == 0 || token == "" || wrongPassword == nil || wrongToken == nil {
		t.Fatalf("%d bytes recorded; the errors are %v and %v", seen.Len(), wrongPassword, wrongToken)
	}
	fmt.Fprint(&seen, wrongPassword, wrongToken, sim.match.info(), ann.Status())
	for _, other := range sim.links[1:] {
		for _, d := range other.down.Queue {
			seen.Write(d.Message)
		}
	}
	for _, secret := range []string{"sesame", token} {
		expect(t, "a secret shows", bytes.Contains(seen.Bytes(), []byte(secret)), false)
	}
}

// FuzzRound gives a view arbitrary bits as its next two rounds.
func FuzzRound(f *testing.F) {
	var views [2]*View
	var sound [2][]wire.Round
	for i, model := range []phi.Model{phi.Predictive, phi.Reckon} {
		game := swarmConfig{objects: 8, armies: true, space: flat}
		game.space.Wrap = i == 0
		game.space.Size.Z = float64(50 * i)
		sim := must(NewSimulation(game.game(), Settings{Setup: Setup{Seed: 1}, Model: model}))(f)
		c := must(sim.Join(Join{Start: true}, time.Hour))(f)
		sim.Advance(time.Second)
		for _, d := range sim.links[0].down.Queue {
			if body, isRound := must(wire.Decode(d.Message))(f).(wire.Round); isRound {
				sound[i] = append(sound[i], body)
			}
			fails(f, c.receive(d.Message), nil)
		}
		views[i] = c.view
		for at := 0; at < len(sound[i])-1; at += 3 {
			f.Add(i == 1, uint8(at), []byte(sound[i][at]), []byte(sound[i][at+1]))
		}
	}
	f.Fuzz(func(t *testing.T, history bool, after uint8, first, second []byte) {
		i := slices.Index([]bool{false, true}, history)
		v := views[i]
		v.retuning.next = &wire.Retune{RoundTicks: 5, Estimation: int(v.estimation), Phi: wire.FromPhi(v.zones.sets)}
		v.retuning.afterOutage = true
		for _, body := range append(slices.Clone(sound[i][:int(after)%len(sound[i])]), first, second) {
			v.clearNews()
			if v.applyRound(body) != nil {
				return
			}
		}
		for s := range v.Specimens() {
			if !(s.Pos.Len() >= 0) {
				t.Fatalf("a replica is at %v", s.Pos)
			}
		}
	})
}

// FuzzRestore checks that a damaged checkpoint is either refused or gives a match that runs.
func FuzzRestore(f *testing.F) {
	game := table(Quotas{})
	game.Kinds = append(game.Kinds, bells)
	game.NewRules = func(w *World) Rules { return belfry{w} }
	sim := must(NewSimulation(game, Settings{Setup: Setup{Seed: 1, Seats: 2}}))(f)
	c := must(sim.Join(Join{Start: true, Password: "sesame"}, 0))(f)
	sim.Advance(moment)
	must(cards.Publish(c, near, card{Text: "ace"}))(f)
	sim.Advance(moment)
	sound := must(sim.match.checkpoint(true))(f)
	f.Add(sound)
	f.Add(sound[:len(sound)/2])
	sim.match.stage = nil // in play, with no world
	f.Add(must(sim.match.checkpoint(true))(f))
	f.Fuzz(func(t *testing.T, checkpoint []byte) {
		m, err := restoreMatch(checkpoint, sim.match.offers, func(*match) {})
		if err != nil {
			if bytes.Equal(checkpoint, sound) {
				t.Fatal(err)
			}
			return
		}
		if m.stage != nil && m.stage.rules != Rules(belfry{m.stage.World}) {
			return // the rules' own state is damaged
		}
		_ = m.checkRestored(checkpoint) // any answer will do
		for range 6 {
			m.step()
		}
		_, _ = m.join(transport.Discard{}, &wire.Join{Password: "sesame", Start: true}) // it may be full
		m.step()
		m.info()
		m.dismiss(ErrClosed)
	})
}

func TestARecordingThatBreaksTheRulesGivesAnError(t *testing.T) {
	var file bytes.Buffer
	r := newRecorder(&file)
	game := swarmConfig{script: func(s *swarm) { s.Players()[0].Score++ }}.game()
	r.write(&wire.Recording{Format: recordingFormat, Game: game.Name})
	r.write(&wire.Frame{}) // with nobody seated, as no match would have it
	fails(t, r.finish(), nil)
	_, err := Replay(&file, game)
	wantFailure(t, err, "the rules fail on the recording at tick 1")
}

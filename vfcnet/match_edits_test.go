package vfcnet

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type card struct {
	Count int
	Text  string `vfc:"bytes=20"`
}

var cards, pointers = NewKind[card]("card"), NewKind[card]("pointer")

// table is a game of shared cards and owned pointers. Away from a client's pivot, nothing is ever refreshed.
func table(quotas Quotas) *Game {
	guard := func(_ *World, e *Edit[card]) error {
		switch e.State.Text {
		case "rude":
			return errors.New("mind your language")
		case "shout":
			e.State.Text = "SHOUT"
		case "secret":
			e.Team = 7
		}
		return nil
	}
	return &Game{
		Name: "table", Seats: 20, Kinds: []Declaration{cards, pointers}, ClientPivots: []phi.Pivot{{Name: "eye"}},
		Writable: []Writable{Shared(cards, guard), Owned(pointers, guard)}, Quotas: quotas,
		Layout: func(Setup) Layout {
			return Layout{
				Space: deadreckon.Space{Size: Vec{X: 1000, Y: 1000}}, Precision: 0.5, Sync: Sync{Rollback: 100 * ms},
				Phi: phi.Phi{
					{Kinds: Names(cards), Zones: []phi.Zone{phi.Ring(50, 0, 0, 0, 1)}, Beyond: &phi.Degree{}},
					{Kinds: Names(pointers), Zones: []phi.Zone{phi.Ring(100, 0, 0, 0, 1)}},
				},
			}
		},
	}
}

var near, far = Vec{X: 10, Y: 10}, Vec{X: 900, Y: 900}

// seated returns clients that have a pivot at near, and a round trip of 100 ms.
func seated(t *testing.T, count int, quotas Quotas, start bool) (*Simulation, []*Client) {
	t.Helper()
	sim := must(NewSimulation(table(quotas), Settings{}))(t)
	found := sim.Audit()
	t.Cleanup(func() {
		if found.Violations > 0 {
			t.Error(found.Examples)
		}
	})
	var clients []*Client
	for range count {
		clients = append(clients, must(sim.Join(Join{Start: start}, 100*ms))(t))
		clients[len(clients)-1].SetPivot(phi.Pivot{Name: "eye", At: near})
	}
	sim.Advance(time.Second)
	return sim, clients
}

// texts returns the sorted texts of a client's replicas, with spaces between them.
func texts(kind *Kind[card], c *Client) string {
	var all []string
	for r := range kind.Replicas(c.View()) {
		all = append(all, r.State.Text)
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// fails checks that err is want. With a nil want, it checks that there is no error.
func fails(t testing.TB, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Errorf("got the error %v, want %v", err, want)
	}
}

func TestObjectsPublishedInSetupAreInTheFirstRound(t *testing.T) {
	sim, c := seated(t, 2, Quotas{}, false)
	first := ""
	c[1].join.OnRound = func(v *View) {
		if v.rounds == 1 {
			first = texts(cards, c[1])
		}
	}
	kept := must(cards.Publish(c[0], near, card{Text: "draft"}))(t)
	dropped := must(cards.Publish(c[0], near, card{Text: "gone"}))(t)
	sim.Advance(time.Second)
	fails(t, errors.Join(cards.Write(c[0], kept, near, card{Text: "Ünï ✓"}), cards.Remove(c[0], dropped)), nil)
	sim.Advance(time.Second)
	c[0].Start()
	sim.Advance(time.Second)
	expect(t, "the first round", first, "Ünï ✓")
	expect(t, "the publisher's view", texts(cards, c[0]), "Ünï ✓")
	c[0].Restart()
	sim.Advance(time.Second)
	expect(t, "a rematch", texts(cards, c[0]), "")
}

func TestAnOwnersWritesShowAtOnceAndGoInOneBatchARound(t *testing.T) {
	sim, c := seated(t, 2, Quotas{}, true)
	var heard []string
	pointers.Listen(c[1], func(change Change, r Replica[card]) {
		if line := fmt.Sprint(change, " ", r.State.Text); !slices.Contains(heard, line) {
			heard = append(heard, line)
		}
	})
	ids := []ID{must(pointers.Publish(c[0], near, card{Text: "a"}))(t), must(pointers.Publish(c[0], far, card{Text: "b"}))(t)}
	expect(t, "before any round", texts(pointers, c[0]), "a b")
	before := c[0].writes.BatchesSent()
	for n := range 200 {
		for i, text := range []string{"a", "b"} {
			at, _ := pointers.Replica(c[0].View(), ids[i])
			expect(t, "what the owner reads", at.State.Count, n)
			fails(t, pointers.Write(c[0], ids[i], at.Pos, card{n + 1, text}), nil)
		}
		sim.Advance(5 * ms)
	}
	expect(t, "batches in a second", c[0].writes.BatchesSent()-before, 25)
	sim.Advance(time.Second)
	theirs, _ := pointers.Replica(c[1].View(), ids[0])
	expect(t, "the other's replica", theirs.State, card{200, "a"})
	expect(t, "the owner's view, with what is out of its reach", texts(pointers, c[0]), "a b")
	fails(t, pointers.Write(c[1], ids[0], near, card{}), ErrGone)

	c[0].SetPivot(phi.Pivot{Name: "eye", Object: ids[1]})
	c[1].SetPivot(phi.Pivot{Name: "eye", Object: ids[1]}) // not its own
	fails(t, pointers.Remove(c[0], ids[0]), nil)
	expect(t, "after a removal", texts(pointers, c[0]), "b")
	sim.Advance(time.Second)
	expect(t, "the owner's pivot", sim.Pivots(c[0])[0].At, far)
	expect(t, "the other's pivot", sim.Pivots(c[1])[0].At, near)
	expect(t, "the listener", strings.Join(heard, ", "), "entered a, updated a, destroyed a")

	must(cards.Publish(c[0], near, card{Text: "stays"}))(t)
	c[0].Close()
	sim.Advance(time.Second)
	expect(t, "owned objects of one who has left", pointers.pool(sim.World()).count(), 0)
	expect(t, "its shared ones", texts(cards, c[1]), "stays")
}

func TestTheServerVetoesAmendsAndHides(t *testing.T) {
	sim, c := seated(t, 2, Quotas{}, true)
	refusals := func() (all []string) {
		for range TicksPerSecond {
			sim.Advance(Tick)
			for _, r := range c[0].Refusals() {
				fails(t, r.Err, ErrVetoed)
				all = append(all, r.Err.Error())
			}
		}
		return all
	}
	id := must(pointers.Publish(c[0], near, card{Text: "shout"}))(t)
	must(pointers.Publish(c[0], near, card{Text: "rude"}))(t)
	secret := must(cards.Publish(c[0], near, card{Text: "secret"}))(t)
	expect(t, "refusals", fmt.Sprint(refusals()), "[the server has refused the change: mind your language]")
	fails(t, pointers.Write(c[0], id, near, card{Text: "rude"}), nil)
	spy := cards.Lock(c[1], secret, 0)
	expect(t, "refusals of a write", len(refusals()), 1)
	expect(t, "both views", texts(pointers, c[0])+texts(pointers, c[1])+texts(cards, c[1]), "SHOUTSHOUT")
	fails(t, spy.Err(), ErrGone)

	for want, err := range map[string]error{
		"21 bytes":     pointers.Write(c[0], id, near, card{Text: strings.Repeat("é", 10) + "!"}),
		"not UTF-8":    pointers.Write(c[0], id, near, card{Text: "\xff"}),
		"2^53":         pointers.Write(c[0], id, near, card{Count: math.MaxInt}),
		"not a positi": pointers.Write(c[0], id, Vec{X: math.NaN()}, card{}),
		"under a lock": cards.Write(c[0], secret, near, card{}),
		"shared kind":  pointers.Lock(c[0], id, 0).Err(),
		"Writable":     motes.Remove(c[0], id),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	// The server refuses a client that bypasses its own checks.
	sim.match.receive(sim.links[1].peer, wire.Encode(&wire.Edits{Stage: 1, Ops: []wire.Op{{Verb: wire.Remove, Kind: 1, ID: int64(id)}}}))
	sim.Advance(time.Second)
	expect(t, "after another's removal", texts(pointers, c[1]), "SHOUT")
}

func TestAGrantBringsTheLatestValueAndWaitersAreServedInOrder(t *testing.T) {
	sim, c := seated(t, 6, Quotas{Lease: 2 * time.Second}, true)
	id := must(cards.Publish(c[0], far, card{Text: "old"}))(t)
	sim.Advance(time.Second)
	edit := cards.Edit(c[0], id, 0, func(_ *Vec, s *card) { s.Text = "new" })
	sim.Advance(time.Second)
	expect(t, "an edit is done", edit.Done() && edit.Err() == nil, true)
	expect(t, "the editor's view and a stale one", texts(cards, c[0])+texts(cards, c[1]), "newold")

	var locks []*Lock[card]
	for i, wait := range []time.Duration{0, 0, 500 * ms, 0, 0, 0} {
		locks = append(locks, cards.Lock(c[(i+1)%6], id, wait))
		sim.Advance(Tick)
	}
	holder := func(after time.Duration) int {
		sim.Advance(after)
		return slices.IndexFunc(locks, (*Lock[card]).Held)
	}
	expect(t, "the first holder", holder(time.Second), 0)
	fails(t, locks[2].Err(), ErrTimeout)
	expect(t, "its view", texts(cards, c[1]), "new")
	fails(t, locks[0].Set(far, card{Text: "late"}), nil)
	expect(t, "its own change, and the server's value", texts(cards, c[1])+cards.Get(sim.World(), id).State.Text, "latenew")
	locks[1].Cancel()
	expect(t, "the holder after a lease", holder(1500*ms), 3)
	fails(t, locks[0].Err(), ErrLeaseEnded)
	expect(t, "the view of one whose lease ended", texts(cards, c[1]), "new")
	sim.links[4].up.Close()
	expect(t, "the holder after a cut", holder(400*ms), 4)
	fails(t, locks[3].Err(), ErrInterrupted)
	locks[4].Remove()
	expect(t, "the holder after a removal", holder(time.Second), -1)
	fails(t, locks[4].Err(), nil)
	fails(t, locks[5].Err(), ErrGone)
	for _, client := range c {
		expect(t, "what is left", texts(cards, client), "")
	}
}

func TestQuotas(t *testing.T) {
	sim, c := seated(t, 1, Quotas{Objects: 3, Locks: 2, Bytes: 600}, true)
	refused := func(d time.Duration) (reason string) {
		for range d / Tick {
			sim.Advance(Tick)
			if len(c[0].Refusals()) > 0 {
				fails(t, c[0].Refusals()[0].Err, ErrQuota)
				reason = c[0].Refusals()[0].Err.Error()
			}
		}
		return reason[strings.LastIndex(reason, " ")+1:]
	}
	id := must(cards.Publish(c[0], near, card{Text: "1"}))(t)
	own := must(pointers.Publish(c[0], near, card{}))(t)
	must(cards.Publish(c[0], near, card{Text: "2"}))(t)
	must(cards.Publish(c[0], near, card{Text: "3"}))(t)
	expect(t, "a fourth object", refused(time.Second)+texts(cards, c[0]), "objects1 2")
	first := cards.Lock(c[0], id, 0)
	second := cards.Lock(c[0], id, 0)
	third := cards.Lock(c[0], id, 0)
	sim.Advance(time.Second)
	expect(t, "two locks", first.Held() && !second.Done(), true)
	fails(t, third.Err(), ErrQuota)
	reason := ""
	for n := 0; n < 200 && reason == ""; n++ {
		fails(t, pointers.Write(c[0], own, near, card{n, "twenty bytes of text"}), nil)
		reason = refused(DefaultRound)
	}
	expect(t, "a flood", reason, "bytes")
}

func TestAClientChangesItsPhiInPlay(t *testing.T) {
	sim, c := seated(t, 2, Quotas{}, true)
	must(pointers.Publish(c[0], Vec{X: 90}, card{Text: "edge"}))(t)
	for radius, want := range map[float64]string{40: "", 95: "edge"} {
		c[1].SetPhi(phi.Phi{{Kinds: Names(pointers), Zones: []phi.Zone{phi.Ring(radius, 0, 0, 0, 0)}}})
		sim.Advance(time.Second)
		expect(t, "in view", texts(pointers, c[1]), want)
	}
	c[1].SetPhi(phi.Phi{{Kinds: Names(pointers), Zones: []phi.Zone{phi.Ring(500, 0, 0, 0, 0)}}})
	sim.Advance(time.Second)
	if len(c[1].Chat()) != 1 || !strings.Contains(c[1].Chat()[0].Text, "allows 100") {
		t.Errorf("asking to see farther gave %v", c[1].Chat())
	}
}

func TestTwentyClientsCountUnderALockThroughCuts(t *testing.T) {
	const clients, each = 20, 100
	var recording bytes.Buffer
	sim := must(NewSimulation(table(Quotas{}), Settings{}))(t)
	random := rand.New(rand.NewPCG(1, 2))
	finish := sim.Record(&recording)
	var c []*Client
	for i := range clients {
		c = append(c, must(sim.JoinOver(Join{Start: true}, link.Profile{Delay: time.Duration(i) * ms, Jitter: 10 * ms}))(t))
	}
	sim.Advance(time.Second)
	id := must(cards.Publish(c[0], far, card{}))(t)
	sim.Advance(time.Second)

	locks := make([]*Lock[card], clients)
	added := make([]int, clients)
	inDoubt := 0
	cuts := 0
	for slices.Min(added) < each {
		for i, l := range locks {
			switch {
			case c[i].Err() != nil || sim.now > 10*time.Minute:
				t.Fatalf("after %v: %v", added, c[i].Err())
			case l != nil && !l.Done():
				// Most cuts come at a random moment. Some come just as a release is on its way.
				if random.IntN(2000) == 0 || (l.lock.Releasing() && random.IntN(40) == 0) {
					[]*transport.DelayLine{sim.links[i].up, sim.links[i].down}[random.IntN(2)].Sever()
					cuts++
				}
				continue
			case l == nil:
			case l.Err() == nil:
				added[i]++
			case errors.Is(l.Err(), ErrInDoubt):
				inDoubt++
			default:
				fails(t, l.Err(), ErrInterrupted)
			}
			locks[i] = nil
			if added[i] < each {
				locks[i] = cards.Edit(c[i], id, 0, func(_ *Vec, s *card) { s.Count++ })
			}
		}
		sim.Advance(10 * ms)
	}
	sim.Advance(time.Second)
	total := cards.Get(sim.World(), id).State.Count
	t.Logf("%d after %d cuts, with %d in doubt", total, cuts, inDoubt)
	if total < clients*each || total > clients*each+inDoubt || cuts < 100 || inDoubt == 0 {
		t.Errorf("want %d acknowledged, and at most those in doubt besides", clients*each)
	}
	fails(t, finish(), nil)
	expect(t, "the count in a replay", cards.Get(must(Replay(&recording, table(Quotas{})))(t).World, id).State.Count, total)
}

func TestWritesMadeDuringAnOutageArrive(t *testing.T) {
	sim, c := seated(t, 2, Quotas{}, true)
	own := must(pointers.Publish(c[0], near, card{Text: "first"}))(t)
	must(cards.Publish(c[0], near, card{Text: "once"}))(t)
	sim.Advance(100 * ms) // the server has them, and its answer is lost
	sim.links[0].down.Sever()
	sim.Advance(Tick)
	fails(t, pointers.Write(c[0], own, near, card{Text: "second"}), nil)
	sim.Advance(2 * time.Second)
	expect(t, "resumes", c[0].Stats().Resumes, 1)
	for _, client := range c {
		expect(t, "the view", texts(pointers, client)+" "+texts(cards, client), "second once")
	}
}

func TestALateJoinerCanPublishAsSoonAsItHasAView(t *testing.T) {
	sim, c := seated(t, 1, Quotas{}, true)
	early := 0
	for range 8 { // at every point between two of the server's status messages
		must(sim.Join(Join{OnRound: func(v *View) {
			if v.rounds == 1 {
				if !v.Client().Joined() {
					early++
				}
				must(pointers.Publish(v.Client(), near, card{Text: "x"}))(t)
			}
		}}, 100*ms))(t)
		sim.Advance(3 * Tick)
	}
	sim.Advance(time.Second)
	expect(t, "what they published", texts(pointers, c[0]), "x x x x x x x x")
	expect(t, "some had a view before the match's status", early > 0, true)
}

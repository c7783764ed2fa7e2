package vfcnet

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type (
	ware struct {
		Name  string `vfc:"bytes=12"`
		Count int
		Marks []int8 `vfc:"max=3"`
	}
	cargo struct {
		Wares  []ware         `vfc:"max=600"`
		Prices map[string]int `vfc:"max=600,bytes=12"`
		Due    time.Time
		Delay  time.Duration
	}
	manifest struct {
		IDs []int64 `vfc:"max=4"`
		At  time.Time
	}
	shelf struct {
		Tags map[int]string `vfc:"max=4,bytes=6"`
	}
)

var (
	carts     = NewKind[cargo]("cart")
	shelves   = NewKind[shelf]("shelf")
	manifests = NewInput[manifest]()
	echoes    = NewCritical[manifest]("echo")
)

// market has carts that drive about and trade, and it announces each order that it gets.
type market struct {
	*World
	still bool
}

func (m market) spawn(owner Seat) ID {
	at := Vec{X: 400 * m.Rand().Float64(), Y: 400 * m.Rand().Float64()}
	body := Body{Pos: at, Owner: owner}
	if !m.still {
		body.Vel = deadreckon.Polar(100, 7*m.Rand().Float64())
	}
	return carts.Spawn(m.World, body, cargo{Prices: map[string]int{}}).ID
}

func (m market) Join(p *Player)  { p.Avatar = m.spawn(p.Seat) }
func (m market) Leave(p *Player) { carts.Get(m.World, p.Avatar).Remove() }

func (m market) Step() {
	for _, p := range m.Players() {
		if order, ok := manifests.Fresh(p); ok {
			echoes.Announce(m.World, order)
		}
	}
	for o := range carts.All(m.World) {
		if !m.still {
			o.Pos = m.Space().Fold(o.Pos.Add(o.Vel.Scale(TickSeconds)))
			o.State.trade(m.Rand())
		}
	}
}

func (c *cargo) trade(random *rand.Rand) {
	name := fmt.Sprint("ware ", random.IntN(12))
	i := random.IntN(len(c.Wares) + 1)
	switch random.IntN(20) {
	case 0, 1:
		c.Wares = slices.Insert(c.Wares, i, ware{Name: name, Marks: make([]int8, random.IntN(4))})
	case 2:
		c.Wares = slices.Delete(c.Wares, i, min(i+3, len(c.Wares)))
	case 3:
		c.Prices[name] = random.IntN(99)
	case 4:
		delete(c.Prices, name)
	case 5:
		c.Due = time.Unix(random.Int64N(1<<33), random.Int64N(1e9)).In(time.FixedZone("east", 3600))
		c.Delay = time.Duration(random.Int64())
	case 6:
		if i < len(c.Wares) {
			c.Wares[i].Count++
		}
	}
}

func marketGame(still bool) *Game {
	return &Game{
		Name: "market", Seats: 4, Kinds: []Declaration{carts, echoes}, Input: manifests, Seamless: &Seamless{Reach: 20, Speed: 100},
		Layout: func(Setup) Layout {
			return Layout{
				Space: deadreckon.Space{
					Size: Vec{X: 400, Y: 400},
					Wrap: true,
				},
				Precision: 0.25,
				Sync:      Sync{Rollback: 200 * time.Millisecond},
				Phi:       phi.Phi{{Kinds: Names(carts), Zones: []phi.Zone{phi.Ring(50, 0, 0, 0, 1), phi.Ring(120, 1, 10, 8, 1)}}},
			}
		},
		NewRules: func(w *World) Rules {
			m := market{World: w, still: still}
			for i := 0; i < 16 && !still; i++ {
				m.spawn(0)
			}
			return m
		},
	}
}

// stillMarket returns a client with a cart that only the test changes. It has 500 wares and 500 prices.
func stillMarket(t *testing.T) (*Simulation, *Client, *Object[cargo]) {
	t.Helper()
	sim := must(NewSimulation(marketGame(true), Settings{}))(t)
	c := must(sim.Join(Join{Start: true}, 0))(t)
	sim.Advance(2 * time.Second)
	cart := carts.Get(sim.World(), sim.World().Player(1).Avatar)
	for i := range 500 {
		cart.State.Wares = append(cart.State.Wares, ware{Name: fmt.Sprint("ware ", i), Count: i % 7})
		cart.State.Prices[fmt.Sprint("ware ", i)] = i
	}
	sim.Advance(2 * time.Second)
	return sim, c, cart
}

func expectCart(t *testing.T, c *Client, cart *Object[cargo]) {
	t.Helper()
	if got, _ := carts.Replica(c.View(), cart.ID); !reflect.DeepEqual(got.State, cart.State) {
		t.Errorf("the replica, with %d wares and %d prices, differs from its primary", len(got.State.Wares), len(got.State.Prices))
	}
}

func TestOneElementOfALargeCollectionCostsAFewBytes(t *testing.T) {
	for name, test := range map[string]struct {
		change func(*cargo)
		most   int
	}{
		"a plain field":       {func(c *cargo) { c.Delay++ }, 7},
		"change in a slice":   {func(c *cargo) { c.Wares[250].Count++ }, 10},
		"append to a slice":   {func(c *cargo) { c.Wares = append(c.Wares, ware{Count: 3}) }, 10},
		"insert in a slice":   {func(c *cargo) { c.Wares = slices.Insert(c.Wares, 100, ware{Count: 3}) }, 10},
		"delete from a slice": {func(c *cargo) { c.Wares = slices.Delete(c.Wares, 100, 101) }, 10},
		"rotate a queue":      {func(c *cargo) { c.Wares = append(c.Wares[1:], ware{Count: 3}) }, 12},
		"change in a map":     {func(c *cargo) { c.Prices["ware 250"]++ }, 10},
		"add to a map":        {func(c *cargo) { c.Prices["salt"] = 3 }, 18},
		"delete from a map":   {func(c *cargo) { delete(c.Prices, "ware 250") }, 10},
	} {
		t.Run(name, func(t *testing.T) {
			sim, c, cart := stillMarket(t)
			test.change(&cart.State)
			size := 0
			for range 2 {
				sim.Advance(Tick)
				size = max(size, sim.match.roster.peers[0].lab.roundBytes*(1-sim.World().Tick()%2))
			}
			t.Log(name, "takes", size, "bytes")
			if size == 0 || size > test.most {
				t.Errorf("the round has %d bytes, want at most %d", size, test.most)
			}
			expectCart(t, c, cart)
		})
	}
}

func TestACollectionLargerThanARoundsBudgetArrives(t *testing.T) {
	sim, _, cart := stillMarket(t)
	other := carts.Spawn(sim.World(), Body{Pos: cart.Pos}, cart.State)
	p := sim.match.roster.peers[0]
	s := sim.match.stage
	s.commitAll()
	s.beginRound()
	p.prepareViewer(s)
	p.viewer.Budget = 100
	s.pool.Plan(sim.match.rounds.viewers, 1)
	if len(p.viewer.Body) < 1000 {
		t.Errorf("a round of %d bytes cannot hold cart %d", len(p.viewer.Body), other.ID)
	}
}

func TestEachReadHasItsOwnCollections(t *testing.T) {
	_, c, cart := stillMarket(t)
	avatar, _ := carts.Avatar(c.View())
	avatar.State.Wares[0].Count = 99
	clear(avatar.State.Prices)
	expect(t, "the state before is untouched", reflect.DeepEqual(avatar.Before, cart.State), true)
	expectCart(t, c, cart)
}

func TestOrdersAndEventsCarryCollectionsAndTimes(t *testing.T) {
	sim, c, _ := stillMarket(t)
	sent := []manifest{{IDs: []int64{7, 0, 0}, At: time.Date(2031, 5, 6, 7, 8, 9, 123456789, time.UTC)}, {}}
	manifests.Send(c.View(), sent[0])
	manifests.Send(c.View(), manifest{IDs: make([]int64, 5)})
	manifests.Send(c.View(), manifest{IDs: []int64{1 << 60}})
	manifests.Send(c.View(), sent[1])
	var heard []manifest
	for range TicksPerSecond {
		sim.Advance(Tick)
		for _, o := range c.View().Events() {
			details, _ := echoes.Read(o)
			heard = append(heard, details)
		}
	}
	if !reflect.DeepEqual(heard, sent) {
		t.Errorf("heard %v, want %v", heard, sent)
	}
	lost := manifests.Lost(c)
	if len(lost) != 2 {
		t.Fatalf("lost %v", lost)
	}
	wantFailure(t, lost[0].Err, "field IDs was cut to 4 elements")
	wantFailure(t, lost[1].Err, "beyond ±2^53")
}

func TestControlsThatDoNotFitGiveOneNotice(t *testing.T) {
	sim, c, _ := stillMarket(t)
	for _, held := range []manifest{{IDs: make([]int64, 5)}, {IDs: []int64{1 << 60}}} {
		for range 3 {
			manifests.Hold(c.View(), held)
			sim.Advance(time.Second)
		}
	}
	fails(t, c.Err(), nil)
	expect(t, "the held length", len(manifests.Held(sim.World().Player(1)).IDs), 4)
	chat := c.Chat()
	if len(chat) != 2 || !strings.Contains(chat[0].Text, "IDs was cut") || !strings.Contains(chat[1].Text, "were not sent") {
		t.Errorf("the notices are %v", chat)
	}
}

func TestClientsWriteCollections(t *testing.T) {
	game := &Game{Name: "shop", Seats: 2, Kinds: []Declaration{shelves}, Writable: []Writable{Shared(shelves, nil)}}
	game.Layout = func(Setup) Layout {
		return Layout{
			Space:     deadreckon.Space{Size: Vec{X: 9, Y: 9}},
			Precision: 1,
			Phi:       phi.Phi{{Kinds: Names(shelves), Beyond: new(phi.Exact(0))}},
		}
	}
	sim := must(NewSimulation(game, Settings{}))(t)
	ann := must(sim.Join(Join{Start: true}, 0))(t)
	bob := must(sim.Join(Join{}, 0))(t)
	sim.Advance(time.Second)
	_, err := shelves.Publish(ann, Vec{}, shelf{Tags: map[int]string{1: "", 2: "", 3: "", 4: "", 5: ""}})
	wantFailure(t, err, "Tags has 5 elements, and holds 4")
	id := must(shelves.Publish(ann, Vec{}, shelf{}))(t)
	sim.Advance(time.Second)
	locks := []*Lock[shelf]{
		shelves.Edit(ann, id, 0, func(_ *Vec, s *shelf) { s.Tags[-1] = "jam" }),
		shelves.Edit(bob, id, 0, func(_ *Vec, s *shelf) { s.Tags[2] = "tea" }),
	}
	sim.Advance(time.Second)
	for i, c := range []*Client{ann, bob} {
		fails(t, locks[i].Err(), nil)
		got, _ := shelves.Replica(c.View(), id)
		expect(t, "both tags", maps.Equal(got.State.Tags, map[int]string{-1: "jam", 2: "tea"}), true)
	}

	game.Kinds = []Declaration{carts}
	game.Writable = []Writable{Owned(carts, nil)}
	wantFailure(t, game.check(), "counting every element that it can hold")
}

// playMarket plays through late inputs and two checkpoints, and returns the recording and the bytes that a client got.
func playMarket(t *testing.T, model phi.Model, seed uint32) (recording []byte, received int64) {
	t.Helper()
	var file bytes.Buffer
	game := marketGame(false)
	sim := must(NewSimulation(game, Settings{Setup: Setup{Seed: seed}, Model: model, Policy: TimewarpPolicy}))(t)
	finish := sim.Record(&file)
	found := sim.Audit()
	near := must(sim.Join(Join{Start: true}, 0))(t)
	far := must(sim.JoinOver(Join{}, link.Profile{Delay: 60 * time.Millisecond, Jitter: 60 * time.Millisecond}))(t)
	watcher := must(sim.Join(Join{Spectate: true}, 100*time.Millisecond))(t)
	rollbacks := 0
	for i := range 80 {
		sim.Stall(far, i%4 == 3) // Its clock falls behind, so its order is late.
		sim.Advance(5 * Tick)
		if v := far.View(); v != nil {
			manifests.Send(v, manifest{IDs: make([]int64, i%4)})
		}
		if i == 20 {
			expect(t, "the spectator has a view", watcher.View() != nil, true)
		}
		if i%30 == 29 {
			rollbacks += sim.match.late.Rollbacks
			must(sim.Migrate())(t)
		}
	}
	if found.Checked == 0 || found.Violations > 0 || rollbacks == 0 || near.Stats().Resumes != 2 {
		t.Errorf("after %d rollbacks and %d resumes, the auditor has %+v", rollbacks, near.Stats().Resumes, *found)
	}
	fails(t, finish(), nil)
	must(Replay(bytes.NewReader(file.Bytes()), game))(t)
	return file.Bytes(), near.Stats().BytesDown
}

func TestCollectionsKeepPhiThroughRollbacksAndCheckpoints(t *testing.T) {
	if testing.Short() {
		t.Skip("a long simulation on one goroutine")
	}
	t.Parallel()
	for _, model := range phi.Models() {
		for seed := uint32(1); seed <= 2; seed++ {
			t.Run(fmt.Sprint(model.Name(), seed), func(t *testing.T) { playMarket(t, model, seed) })
		}
	}
}

func TestMapOrderChangesNoByte(t *testing.T) {
	firstRecording, firstBytes := playMarket(t, phi.Predictive, 1)
	secondRecording, secondBytes := playMarket(t, phi.Predictive, 1)
	expect(t, "the same recording", bytes.Equal(firstRecording, secondRecording), true)
	expect(t, "the bytes received", secondBytes, firstBytes)
}

func TestCollectionsCrossBorders(t *testing.T) {
	if testing.Short() {
		t.Skip("a long simulation on one goroutine")
	}
	t.Parallel()
	for _, model := range phi.Models() {
		t.Run(model.Name(), func(t *testing.T) {
			world := must(NewPartitioned(marketGame(false), Settings{Setup: Setup{Seed: 1}, Model: model}, 2, 2, true))(t)
			for range 3 {
				world.Join(Join{}, 0)
			}
			world.Advance(8 * time.Second)
			var handovers, checked int
			for _, node := range must(world.Totals())(t) {
				handovers += node.Handovers
				checked += node.Audit.Checked
				if node.Audit.Violations > 0 {
					t.Errorf("the auditor has %+v", node.Audit)
				}
			}
			if handovers == 0 || checked == 0 {
				t.Errorf("%d handovers and %d checks", handovers, checked)
			}
		})
	}
}

// inbox keeps the messages that a match sends.
type inbox struct{ messages []wire.Message }

func (i *inbox) Close() {}

func (i *inbox) Send(data []byte) {
	message, _ := wire.Decode(bytes.Clone(data))
	i.messages = append(i.messages, message)
}

func TestASpectatorFromBeforeCollectionsIsToldWhyItCannotWatch(t *testing.T) {
	sim, _, _ := stillMarket(t)
	var old inbox
	p := must(sim.match.join(&old, &wire.Join{Spectate: true}))(t)
	sim.Advance(time.Second)
	sim.match.receive(p, wire.Encode(&wire.Ping{Received: p.sent}))
	sim.Advance(Tick)
	for _, message := range old.messages {
		_, isRound := message.(wire.Round)
		expect(t, "it is sent a round", isRound, false)
	}
	if bye, ok := old.messages[len(old.messages)-1].(*wire.Bye); !ok || !strings.Contains(bye.Reason, "use a newer one") {
		t.Errorf("its last message is %+v", old.messages[len(old.messages)-1])
	}
}

package vfcnet

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// A rambler wanders along curves, and counts its steps. Its secret is not replicated, so only its own node knows it.
type rambler struct {
	Steps  int
	secret ID
}

type poke struct{ By Seat }

var (
	ramblers = NewKind[rambler]("rambler")
	pokes    = NewMessage[poke]()
	tolls    = NewCritical[note]("toll")
)

const rambling = 120 // ramblers besides the players'

type ramble struct {
	*World
	t *testing.T
}

func (r ramble) spawn(owner Seat) ID {
	at := Vec{X: 1000 * r.Rand().Float64(), Y: 1000 * r.Rand().Float64()}
	vel := deadreckon.Polar(200, 7*r.Rand().Float64())
	o := ramblers.Spawn(r.World, Body{Pos: at, Vel: vel, Owner: owner}, rambler{})
	o.State.secret = o.ID
	return o.ID
}

func (r ramble) Join(p *Player)  { p.Avatar = r.spawn(p.Seat) }
func (r ramble) Leave(p *Player) { ramblers.Get(r.World, p.Avatar).Remove() }

// Step moves the ramblers. The first one announces a toll every tenth step, and each avatar pokes the ghosts near it.
func (r ramble) Step() {
	for o := range ramblers.All(r.World) {
		o.State.Steps++
		if o.State.secret != o.ID {
			r.t.Errorf("%d has lost its secret", o.ID)
		}
		o.Vel = o.Vel.Rotate(0.02 * math.Sin(float64(o.ID%97)+float64(r.Tick())/100))
		o.Pos = r.Space().Fold(o.Pos.Add(o.Vel.Scale(TickSeconds)))
		if o.ID == 1 && o.State.Steps%10 == 0 {
			tolls.Announce(r.World, note{o.State.Steps / 10})
		}
		for other := range ramblers.Known(r.World) {
			if o.Owner != 0 && other.Foreign() && r.Space().Distance(o.Pos, other.Pos) < 20 {
				pokes.Send(r.World, other.ID, poke{o.Owner})
				r.Award(o.Owner, 1000)
			}
		}
	}
	for _, p := range pokes.Received(r.World) {
		r.Award(p.By, 1)
	}
	r.breed()
}

func rambleGame(t *testing.T) *Game {
	return &Game{
		Name:     "ramble",
		Seats:    16,
		Kinds:    []Declaration{ramblers, mayflies, tolls},
		Seamless: &Seamless{Reach: 40, Speed: 200, Message: pokes},
		Layout: func(Setup) Layout {
			return Layout{
				Space:     deadreckon.Space{Size: Vec{X: 1000, Y: 1000}, Wrap: true},
				Precision: 0.125,
				Phi: phi.Phi{
					{
						Kinds: Names(ramblers, mayflies),
						Zones: []phi.Zone{phi.Ring(60, 0.2, phi.Any, 1, 1), phi.Ring(150, 1, phi.Any, 8, 1)},
					},
				},
			}
		},
		NewRules: func(w *World) Rules {
			r := ramble{w, t}
			for range rambling {
				r.spawn(0)
			}
			return r
		},
	}
}

// rambles is a seamless world whose ownership and clients are checked as it runs.
type rambles struct {
	*Partitioned
	t       *testing.T
	clients []*Client
	// What each client has seen of each rambler's steps, and of the tolls.
	steps []map[ID]int
	tolls [][]int
	// lossy is set when a node's failure may roll play back a little.
	lossy bool
	// late is set if lost packets may make an object leave the view for a moment.
	late bool
}

func newRambles(t *testing.T, model phi.Model, columns, rows, clients int) *rambles {
	t.Helper()
	if testing.Short() {
		t.Skip("a long simulation on one goroutine")
	}
	r := &rambles{
		Partitioned: must(NewPartitioned(rambleGame(t), Settings{Setup: Setup{Seed: 12}, Model: model}, columns, rows, true))(t),
		t:           t,
	}
	owners := map[[2]int]string{}
	r.onOwnership = func(c clusterapi.OwnershipReport) {
		for _, id := range c.Owned {
			if other, taken := owners[[2]int{c.Tick, int(id)}]; taken {
				t.Fatalf("at tick %d, both %s and %s own %d", c.Tick, other, c.Node, id)
			}
			owners[[2]int{c.Tick, int(id)}] = c.Node
		}
	}
	for i := range clients {
		r.clients = append(r.clients, r.Join(Join{OnRound: func(v *View) { r.watch(i, v) }}, 40*ms))
		r.steps = append(r.steps, map[ID]int{})
		r.tolls = append(r.tolls, nil)
	}
	r.run(2 * time.Second)
	return r
}

func (r *rambles) watch(i int, v *View) {
	now := map[ID]int{}
	for o := range ramblers.Replicas(v) {
		now[o.ID] = o.State.Steps
		if o.State.Steps < r.steps[i][o.ID] && !r.lossy {
			r.t.Fatalf("at tick %d, client %d sees %d go back from step %d to %d", v.RoundTick(), i, o.ID, r.steps[i][o.ID], o.State.Steps)
		}
	}
	r.steps[i] = now
	own, _ := v.Received(v.avatar.id)
	for o, destroyed := range ramblers.Removed(v) {
		if (destroyed || (v.Space().Distance(own, o.Pos) < 40 && !r.late)) && o.Refreshed == v.RoundTick() && !r.lossy {
			r.t.Errorf("at tick %d, client %d at %v loses %d at %v, as destroyed: %v", v.RoundTick(), i, own, o.ID, o.Pos, destroyed)
		}
	}
}

func (r *rambles) run(d time.Duration) {
	r.t.Helper()
	for range d / Tick {
		r.Advance(Tick)
		for i, c := range r.clients {
			if c.Err() != nil {
				r.t.Fatal(c.Err())
			}
			for j := 0; c.View() != nil && j < len(c.View().Events()); j++ {
				toll, _ := tolls.Read(c.View().Events()[j])
				r.tolls[i] = append(r.tolls[i], toll.N)
			}
		}
	}
}

// whole checks that every object is on exactly one node, that all clients are playing, and that the auditors found nothing.
func (r *rambles) whole() (crossings int) {
	r.t.Helper()
	r.loss = 0
	r.run(time.Second)
	var ids []ID
	for _, w := range r.Worlds() {
		for o := range ramblers.All(w) {
			ids = append(ids, o.ID)
		}
	}
	slices.Sort(ids)
	if want := rambling + len(r.clients); len(ids) != want || len(slices.Compact(ids)) != want {
		r.t.Errorf("%d objects, want %d different ones", len(ids), want)
	}
	for i, c := range r.clients {
		if tick := r.Worlds()[0].Tick(); c.View() == nil || c.View().RoundTick() < tick-10 || len(c.Members()) != len(r.clients) ||
			!c.Member(c.Seat()).Connected {
			r.t.Fatalf("client %d is not playing at tick %d, but at %d, after %d resumes, among %v",
				i, tick, c.View().RoundTick(), c.Stats().Resumes, c.Members())
		}
	}
	for i, heard := range r.tolls {
		// When a node is behind, another's toll may overtake its own.
		heard = slices.Sorted(slices.Values(heard))
		if n := len(heard); !r.lossy && (heard[n-1]-heard[0] != n-1 || len(slices.Compact(heard)) != n) {
			r.t.Errorf("client %d has not heard each toll once: %v", i, r.tolls[i])
		}
	}
	for _, n := range must(r.Totals())(r.t) {
		crossings += n.Crossings
		if n.Audit.Violations > 0 {
			r.t.Fatalf("%d violations: %q", n.Audit.Violations, n.Audit.Examples)
		}
	}
	return crossings
}

// kill stops some nodes, and the others notice after that delay. With a delay of 0, the nodes save a checkpoint first.
func (r *rambles) kill(unnoticed time.Duration, victims ...int) {
	if unnoticed == 0 {
		r.store()
	}
	for _, i := range victims {
		r.nodes[i].halted = true
	}
	r.run(unnoticed)
	for _, i := range victims {
		r.partitions.MarkDead(r.nodes[i].name)
	}
	coordinator := r.nodes[slices.IndexFunc(r.nodes, func(n *simulatedNode) bool { return n.name == r.partitions.Coordinator })]
	for _, i := range victims {
		fails(r.t, coordinator.loadDeadNode(r.nodes[i].name, r.nodes[i].stored), nil)
	}
	r.run(time.Second)
	r.partitions.MarkRecovered(coordinator.checkpoint().Recovered)
}

func TestPlayersCrossBordersUnderEveryModel(t *testing.T) {
	for _, model := range phi.Models() {
		r := newRambles(t, model, 3, 2, 6)
		r.run(8 * time.Second)
		if crossings := r.whole(); crossings < 20 || slices.ContainsFunc(r.clients, func(c *Client) bool { return c.Stats().Resumes > 0 }) {
			t.Errorf("%s: want 20 crossings and no resume; got %d", model.Name(), crossings)
		}
		if i := slices.IndexFunc(r.tolls, func(heard []int) bool { return !slices.IsSorted(heard) }); i >= 0 {
			t.Errorf("%s: client %d hears the tolls as %v", model.Name(), i, r.tolls[i])
		}
	}
}

func TestMessagesAndScoresCrossBordersOnceThoughPacketsAreLost(t *testing.T) {
	r := newRambles(t, phi.Predictive, 2, 2, 12)
	r.run(10 * time.Second)
	r.loss = 0.02
	r.lossy = false
	r.run(10 * time.Second)
	r.whole()
	sent, arrived := 0, 0
	for _, m := range r.clients[0].Members() {
		sent += m.Score / 1000
		arrived += m.Score % 1000
	}
	// Each poke is worth 1000 when sent and 1 when it arrives. A few may be on their way.
	if sent < 50 || arrived > sent || arrived < sent-10 {
		t.Errorf("%d pokes were sent, and %d arrived", sent, arrived)
	}
	r.clients[0].Say("hello")
	r.run(time.Second)
	for _, c := range r.clients {
		expect(t, "chat", fmt.Sprint(len(c.Chat())), "1")
	}
}

func TestAPlayerHandedOverBeforeTheirFirstRoundIsStillBriefed(t *testing.T) {
	r := newRambles(t, phi.Predictive, 2, 2, 4)
	r.run(2 * time.Second)
	for range 8 {
		c := r.Join(Join{}, 0)
		r.Advance(15 * Tick)
		if !c.Joined() || len(c.Members()) != int(c.Seat()) {
			t.Errorf("seat %d has joined: %v, and knows of %d players", c.Seat(), c.Joined(), len(c.Members()))
		}
	}
}

func TestNothingBlinksOrGoesBackWhileANodeStalls(t *testing.T) {
	r := newRambles(t, phi.Predictive, 2, 2, 3) // so the last node has no sockets to lose
	for range 8 {
		r.nodes[3].halted = true
		r.run(800 * ms)
		r.nodes[3].halted = false
		r.run(1200 * ms)
	}
	r.whole()
}

func TestTimeStandsStillForANodeWithNoLease(t *testing.T) {
	n := newRambles(t, phi.Predictive, 2, 1, 0).nodes[1]
	was := n.match.tick
	n.halted = true
	n.catchUp(was + 2*maxCatchUpTicks)
	expect(t, "its tick", n.match.tick, was)
}

func TestANodeSubscribesOnlyToWhatItsPlayersReach(t *testing.T) {
	r := newRambles(t, phi.Predictive, 10, 1, 1)
	farthest, wrapped := 0, false
	for range 1000 {
		r.run(Tick)
		for i, n := range r.nodes {
			for _, other := range n.mesh.neighbours {
				j := slices.IndexFunc(r.nodes, func(n *simulatedNode) bool { return n.name == other.name })
				if apart := max(i-j, j-i); other.feed.subscribed && len(n.roster.peers) > 0 {
					farthest = max(farthest, min(apart, 10-apart))
					wrapped = wrapped || apart > 5
				}
			}
		}
		idle := slices.DeleteFunc(slices.Clone(r.nodes), func(n *simulatedNode) bool { return n.load.Subscriptions > 0 })
		if len(idle) < 7 {
			t.Fatalf("only %d nodes subscribe to nothing, with one player", len(idle))
		}
	}
	if farthest != 2 || !wrapped {
		t.Errorf("rings of 150 reached %d parts of 100 away, and round the edge: %v", farthest, wrapped)
	}
}

func TestNodesJoinLeaveAndDie(t *testing.T) {
	for phase := range 5 {
		r := newRambles(t, phi.Predictive, 2, 2, 8)
		r.run(time.Duration(phase) * 220 * ms)
		fails(t, r.addNode(), nil)
		r.partitions.Join(r.nodes[4].name, r.partitions.Parts(Vec{X: 1000, Y: 1000})[phase%4])
		r.run(2 * time.Second)
		r.whole()
		if r.nodes[4].load.Objects == 0 {
			t.Error("the new node has nothing")
		}
		r.lossy = true
		r.kill(0, phase)
		r.run(time.Second)
		r.whole()
		r.kill(3*time.Second, (phase+1)%5, (phase+3)%5)
		r.run(2 * time.Second)
		r.whole()
	}
}

package vfcnet

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"pgregory.net/rapid"
)

// errand is a steering input. With a Number above 0 it is also an order, and a Number below 0 ends play.
type errand struct{ X, Number int }

// runnerLog is an avatar that keeps the orders which it has obeyed.
type runnerLog struct {
	Obeyed  int
	numbers []int
}

var (
	errands    = NewInput[errand]()
	runnerLogs = NewKind[runnerLog]("runner")
)

type errandRules struct{ *World }

func (r errandRules) Join(p *Player) {
	p.Avatar = runnerLogs.Spawn(r.World, Body{Pos: Vec{X: 100, Y: 100}, Owner: p.Seat}, runnerLog{}).ID
}

func (errandRules) Leave(*Player) {}

func (r errandRules) Step() {
	for _, p := range r.Players() {
		avatar := runnerLogs.Get(r.World, p.Avatar)
		runErrand(avatar, errands.Held(p), 0)
		switch in, fresh := errands.Fresh(p); {
		case fresh && in.Number > 0:
			avatar.State.Obeyed++
			avatar.State.numbers = append(avatar.State.numbers, in.Number)
		case fresh && in.Number < 0:
			r.End(Outcome{})
		}
	}
}

var errandSpace = deadreckon.Space{Size: Vec{X: 1000, Y: 1000}, Wrap: true}

func runErrand(avatar *Object[runnerLog], in errand, _ int) {
	avatar.Vel.X = float64(in.X)
	avatar.Pos = errandSpace.Fold(avatar.Pos.Add(avatar.Vel.Scale(TickSeconds)))
}

func errandGame() *Game {
	return &Game{
		Name: "errands", Seats: 4, Countdown: time.Second, Kinds: []Declaration{runnerLogs}, Input: errands,
		Seamless: &Seamless{Reach: 40, Speed: 200},
		NewRules: func(w *World) Rules { return errandRules{w} },
		Layout: func(Setup) Layout {
			return Layout{
				Space: errandSpace, Precision: 0.125, Avatar: Steer(runnerLogs, errands, runErrand),
				Phi:  phi.Phi{{Kinds: Names(runnerLogs), Zones: ring(100, phi.Exact(0))}},
				Sync: Sync{Rollback: 200 * ms, Reach: 1000},
			}
		},
	}
}

// obeyed returns the numbers of a seat's orders that the worlds have applied, in order.
func obeyed(seat Seat, worlds ...*World) (numbers []int) {
	for _, w := range worlds {
		for o := range runnerLogs.All(w) {
			if o.Owner == seat {
				numbers = append(numbers, o.State.numbers...)
			}
		}
	}
	return numbers
}

// orderer numbers a client's orders.
type orderer struct {
	*Client
	sent int
}

func (o *orderer) order(count, x int) {
	for ; count > 0 && o.View() != nil; count-- {
		o.sent++
		errands.Send(o.View(), errand{X: x, Number: o.sent})
	}
}

func (o *orderer) hold(x int) {
	if o.View() != nil {
		errands.Hold(o.View(), errand{X: x})
	}
}

// check fails unless the orders were applied in order, and each was either applied once or reported as lost.
// It returns the lost ones.
func (o *orderer) check(t rapid.TB, applied []int) []LostOrder[errand] {
	t.Helper()
	if !slices.IsSorted(applied) {
		t.Fatalf("the orders applied as %v", applied)
	}
	fates := make([]int, o.sent+1)
	for _, number := range applied {
		fates[number]++
	}
	reported := errands.Lost(o.Client)
	for _, lost := range reported {
		number := lost.Order.Number
		if number > 0 && (errors.Is(lost.Err, ErrOrderNotApplied) || fates[number] == 0) {
			fates[number]++
		}
	}
	for number := 1; number <= o.sent; number++ {
		if fates[number] != 1 {
			t.Fatalf("order %d of %d was applied or reported %d times; applied %v, reported %v",
				number, o.sent, fates[number], applied, reported)
		}
	}
	return reported
}

// crash restores the match from an earlier checkpoint, as failover does when a node dies.
func crash(t rapid.TB, sim *Simulation, checkpoint []byte) {
	t.Helper()
	restored, err := restoreMatch(checkpoint, sim.match.offers, func(*match) {})
	if err != nil {
		t.Fatal(err)
	}
	sim.match.roster.hangUp()
	sim.match = restored
}

var orderLinks = []string{
	"lan",
	"wifi",
	"4g",
	"3g",
	"gprs",
	"delay=30ms,jitter=150ms",
	"wifi,outage=8s,every=20s",
	"4g,loss=10%,outage=2s,every=7s",
}

func TestEachOrderAppliesOnceInOrderOrIsReported(t *testing.T) {
	var sent, reported, resumes, rollbacks int
	rapid.Check(t, func(t *rapid.T) {
		settings := Settings{
			Setup:  Setup{Seed: rapid.Uint32().Draw(t, "seed")},
			Policy: Policy(rapid.IntRange(0, 2).Draw(t, "policy")), Fair: rapid.Bool().Draw(t, "fair"),
		}
		sim := must(NewSimulation(errandGame(), settings))(t)
		var players []*orderer
		for range 2 {
			profile := must(link.Parse(rapid.SampledFrom(orderLinks).Draw(t, "link")))(t)
			players = append(players, &orderer{Client: must(sim.JoinOver(Join{Start: true}, profile))(t)})
		}
		for slices.ContainsFunc(sim.links, func(l *simulatedLink) bool { return l.peer.acknowledged == 0 }) {
			players[0].order(1, 0) // some fall in the countdown
			sim.Advance(100 * ms)
		}
		checkpoint := must(sim.match.checkpoint(false))(t)
		for range rapid.IntRange(20, 80).Draw(t, "steps") {
			i := rapid.IntRange(0, 1).Draw(t, "player")
			x := rapid.IntRange(-9, 9).Draw(t, "x")
			switch action := rapid.IntRange(0, 23).Draw(t, "action"); action {
			case 10:
				players[i].order(rapid.IntRange(1, 300).Draw(t, "burst"), x)
			case 11:
				sim.links[i].down.Close()
			case 12:
				sim.links[i].up.Close()
			case 13:
				rollbacks += sim.Lateness().Rollbacks
				must(sim.Migrate())(t)
				checkpoint = must(sim.match.checkpoint(false))(t)
			case 14:
				rollbacks += sim.Lateness().Rollbacks
				crash(t, sim, checkpoint)
				checkpoint = must(sim.match.checkpoint(false))(t)
			case 15, 16:
				checkpoint = must(sim.match.checkpoint(false))(t)
			default:
				players[i].order(1, x)
				players[i].hold(x + action)
			}
			sim.Advance(time.Duration(rapid.IntRange(0, 400).Draw(t, "wait")) * ms)
		}
		endsEarly := rapid.Bool().Draw(t, "ends early") && players[0].View() != nil
		if endsEarly {
			errands.Send(players[0].View(), errand{Number: -1})
			for range TicksPerSecond {
				players[1].order(1, 0)
				sim.Advance(Tick)
			}
		}
		sim.Advance(90 * time.Second)
		for i, player := range players {
			lost := player.check(t, obeyed(Seat(i+1), sim.World()))
			if len(lost) > 0 && !endsEarly && player.Err() == nil {
				t.Fatalf("a player who is still in play lost %v", lost)
			}
			sent += player.sent
			reported += len(lost)
			resumes += player.Stats().Resumes
		}
	})
	t.Logf("%d orders, %d reported, through %d resumes and %d rollbacks", sent, reported, resumes, rollbacks)
	if reported == 0 || resumes == 0 || rollbacks == 0 {
		t.Error("the runs did not reach every mechanism")
	}
}

func TestOrdersFollowAPlayerAcrossNodesAndTheirDeaths(t *testing.T) {
	world := must(NewPartitioned(errandGame(), Settings{Setup: Setup{Seed: 3}}, 4, 1, false))(t)
	player := &orderer{Client: world.Join(Join{}, 100*ms)}
	for tick := range 20 * TicksPerSecond {
		if tick%3 == 0 {
			player.order(1, 200)
		}
		if tick == 430 || tick == 740 {
			killHomeNode(t, world, 1)
		}
		world.Advance(Tick)
	}
	world.Advance(5 * time.Second)
	lost := player.check(t, obeyed(1, world.Worlds()...))
	if len(lost) > 0 || player.sent < 300 || player.Stats().Resumes < 2 {
		t.Errorf("of %d it lost %v, with %+v", player.sent, lost, player.Stats())
	}
}

// killHomeNode halts the node that has a seat's player, and has the others recover its objects.
func killHomeNode(t *testing.T, world *Partitioned, seat Seat) {
	t.Helper()
	home := slices.IndexFunc(world.nodes, func(n *simulatedNode) bool { return !n.halted && n.roster.taken(seat) })
	dead := world.nodes[home]
	dead.halted = true
	world.partitions.MarkDead(dead.name)
	coordinator := world.nodes[slices.IndexFunc(world.nodes, func(n *simulatedNode) bool { return n.name == world.partitions.Coordinator })]
	fails(t, coordinator.loadDeadNode(dead.name, dead.stored), nil)
	world.Advance(time.Second)
	world.partitions.MarkRecovered(coordinator.checkpoint().Recovered)
}

func errandMatch(t *testing.T) (*Simulation, *orderer) {
	sim := must(NewSimulation(errandGame(), Settings{}))(t)
	player := &orderer{Client: must(sim.Join(Join{Start: true}, 100*ms))(t)}
	sim.Advance(2 * time.Second)
	return sim, player
}

func TestOrdersThatCannotApplyAreReportedWithTheReason(t *testing.T) {
	reasons := func(c *Client) (reasons []error) {
		for _, lost := range errands.Lost(c) {
			reasons = append(reasons, lost.Err)
		}
		return slices.Compact(reasons)
	}
	sim, player := errandMatch(t)
	watcher := &orderer{Client: must(sim.Join(Join{Spectate: true}, 0))(t)}
	sim.Advance(time.Second)
	watcher.order(1, 0)
	player.order(5000, 0)
	sim.Advance(Tick)
	if chat := player.Chat(); len(chat) != 1 || !strings.Contains(chat[0].Text, "not applied") {
		t.Errorf("the player is told %v", chat)
	}
	got := slices.Concat(reasons(watcher.Client), reasons(player.Client))
	if !slices.Equal(got, []error{errOrderSpectator, errOrderBacklog}) {
		t.Errorf("a spectator's order and a flood gave %v", got)
	}
	player.Restart()
	sim.Advance(2 * time.Second)
	if got := reasons(player.Client); !slices.Equal(got, []error{errOrderAfterPlay}) || obeyed(1, sim.World()) != nil {
		t.Errorf("a restart gave %v, and the new world has %v", got, obeyed(1, sim.World()))
	}
	before := player.Stats().LostOrders
	player.order(100, 0)
	player.Close()
	got = reasons(player.Client)
	if !slices.Equal(got, []error{ErrOrderInDoubt, errOrderOffline}) || player.Stats().LostOrders != before+100 {
		t.Errorf("leaving gave %v, with %+v", got, player.Stats())
	}
}

func TestHeldControlsComeBackAfterAnOutage(t *testing.T) {
	sim, player := errandMatch(t)
	sim.links[0].down.Close()
	sim.Advance(100 * ms)
	player.order(1, 3)
	player.hold(7)
	player.Say("anyone there?")
	sim.Advance(2 * time.Second)
	expect(t, "controls", errands.Held(sim.World().Player(1)), errand{X: 7})
	if chat := player.Chat(); len(chat) != 1 || !strings.Contains(chat[0].Text, "not sent") {
		t.Errorf("a line said in the outage gave %v", chat)
	}
}

// A server of the first release sends no count, and refuses the Order message.
func TestOrdersReachAServerThatDoesNotCountThem(t *testing.T) {
	sim := must(NewSimulation(errandGame(), Settings{}))(t)
	player := &orderer{Client: must(sim.Join(Join{Start: true}, 100*ms))(t)}
	down := sim.links[0].down
	down.Queue = slices.DeleteFunc(down.Queue, func(d transport.Delayed) bool {
		_, isCount := must(wire.Decode(d.Message))(t).(*wire.OrderCount)
		return isCount
	})
	sim.Advance(2 * time.Second)
	player.order(20, 0)
	sim.Advance(time.Second)
	expect(t, "orders applied", len(obeyed(1, sim.World())), 20)
	expect(t, "Order messages", sim.match.roster.seat(1).orders.Applied, 0)
}

// Our client holds its orders back in the countdown, but one in another language need not.
func TestControlsThatFollowAnOrderDoNotPullItIntoTheCountdown(t *testing.T) {
	sim := must(NewSimulation(errandGame(), Settings{}))(t)
	client := must(sim.Join(Join{}, 0))(t)
	client.Start()
	sim.Advance(200 * ms)
	stage := sim.match.stage
	client.send(&wire.Order{Stage: stage.serial, Tick: stage.tick + 2, Fields: []int64{0, 1}})
	client.send(&wire.Input{Stage: stage.serial, Tick: stage.tick + 3, Fields: []int64{1}})
	sim.Advance(500 * ms)
	if early := sim.match.roster.seat(client.Seat()).orders.Applied; early > 0 {
		t.Error("the order was applied in the countdown")
	}
	sim.Advance(time.Second)
	if got := obeyed(client.Seat(), sim.World()); !slices.Equal(got, []int{1}) {
		t.Errorf("the orders obeyed are %v", got)
	}
}

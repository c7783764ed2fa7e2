package vfcnet

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/link"
	"pgregory.net/rapid"
)

// buyer numbers a client's requests from 1, and keeps their calls.
type buyer struct {
	*Client
	calls []*Call[shopSale]
	// answers are the calls' results, as they were when each was first seen to be done.
	answers []shopAnswer
}

type shopAnswer struct {
	sale shopSale
	err  error
}

func (b *buyer) send(kind *Request[shopOrder, shopSale], count int) {
	for range count {
		b.calls = append(b.calls, kind.Send(b.Client, shopOrder{Number: len(b.calls) + 1}))
	}
}

func (b *buyer) hold(x int) {
	if b.View() != nil {
		errands.Hold(b.View(), errand{X: x})
	}
}

// collect notes the new answers, and fails if the rules have answered a later call before an earlier one.
func (b *buyer) collect(t rapid.TB) {
	t.Helper()
	for len(b.answers) < len(b.calls) && b.calls[len(b.answers)].Done() {
		sale, err := b.calls[len(b.answers)].Result()
		b.answers = append(b.answers, shopAnswer{sale: sale, err: err})
	}
	for _, call := range b.calls[len(b.answers):] {
		if _, err := call.Result(); err == nil || errors.Is(err, ErrRefused) {
			t.Fatalf("a call was answered before call %d", len(b.answers)+1)
		}
	}
}

// check compares each call with the log of what the rules have handled. After a crash, a refusal may have
// been undone. A request that was accepted may have had another answer, but only if the player was told.
func (b *buyer) check(t rapid.TB, log []shopSale, crashed bool) {
	t.Helper()
	b.collect(t)
	if len(b.answers) != len(b.calls) {
		t.Fatalf("only %d of %d calls have ended", len(b.answers), len(b.calls))
	}
	handled := map[int]shopSale{}
	last := 0
	for _, sale := range log {
		if sale.Number < 0 { // a bot's
			continue
		}
		if sale.Number <= last {
			t.Fatalf("request %d was handled after request %d", sale.Number, last)
		}
		last = sale.Number
		handled[last] = sale
	}
	told := crashed && slices.ContainsFunc(b.Chat(), func(line ChatLine) bool { return strings.Contains(line.Text, "undone") })
	for i, answer := range b.answers {
		if sale, err := b.calls[i].Result(); sale != answer.sale || !errors.Is(err, answer.err) {
			t.Fatalf("the answer to request %d has changed", i+1)
		}
		sale, found := handled[i+1]
		var right bool
		switch {
		case answer.err == nil:
			right = sale == answer.sale || (told && (found || b.Status().Phase == PhaseIdle))
		case errors.Is(answer.err, ErrRefused):
			right = sale.Refused || (crashed && !found)
		case errors.Is(answer.err, ErrRequestNotHandled):
			right = !found && (b.Status().Phase == PhaseIdle || b.Err() != nil)
		default:
			right = errors.Is(answer.err, ErrRequestInDoubt) && b.Err() != nil
		}
		if !right {
			t.Fatalf("request %d was answered with %+v and %v, but the rules' log has %+v", i+1, answer.sale, answer.err, sale)
		}
	}
}

// shopRun is a simulated match that is put through failures. It stores results by key, as a database would.
type shopRun struct {
	*Simulation
	buyers     []*buyer
	checkpoint []byte
	crashed    bool
	rollbacks  int
	store      map[string]shopSale
	keys       []string
	repeats    int
}

func newShopRun(t *rapid.T) *shopRun {
	settings := Settings{
		Setup:  Setup{Seed: rapid.Uint32().Draw(t, "seed")},
		Policy: Policy(rapid.IntRange(0, 2).Draw(t, "policy")), Fair: rapid.Bool().Draw(t, "fair"),
	}
	run := &shopRun{Simulation: must(NewSimulation(shopGame(), settings))(t), store: map[string]shopSale{}}
	run.OnResult(run.deliver)
	for range 2 {
		profile := must(link.Parse(rapid.SampledFrom(orderLinks).Draw(t, "link")))(t)
		run.buyers = append(run.buyers, &buyer{Client: must(run.JoinOver(Join{Start: true}, profile))(t)})
	}
	for slices.ContainsFunc(run.links, func(l *simulatedLink) bool { return l.peer.acknowledged == 0 }) {
		run.Advance(100 * ms)
	}
	run.checkpoint = must(run.match.checkpoint(false))(t)
	return run
}

func (r *shopRun) deliver(d Delivery) {
	sale, ok := shopSales.Read(d)
	if !ok {
		return
	}
	if _, known := r.store[d.Key]; known {
		r.repeats++
	} else {
		r.keys = append(r.keys, d.Key)
	}
	r.store[d.Key] = sale
}

func (r *shopRun) act(t *rapid.T, mayCrash bool) {
	i := rapid.IntRange(0, 1).Draw(t, "player")
	switch action := rapid.IntRange(0, 23).Draw(t, "action"); {
	case action == 10:
		r.buyers[i].send(shopBuy, rapid.IntRange(1, 80).Draw(t, "burst"))
	case action == 11:
		r.links[i].down.Close()
	case action == 12:
		r.links[i].up.Close()
	case action == 13:
		r.rollbacks += r.Lateness().Rollbacks
		must(r.Migrate())(t)
		r.checkpoint = must(r.match.checkpoint(false))(t)
	case action == 14 && mayCrash:
		r.rollbacks += r.Lateness().Rollbacks
		crash(t, r.Simulation, r.checkpoint)
		r.OnResult(r.deliver)
		r.crashed = true
		r.checkpoint = must(r.match.checkpoint(false))(t)
	case action == 15 || action == 16:
		r.checkpoint = must(r.match.checkpoint(false))(t)
	default:
		// The rules handle "buy" first, so these two are in order only if the runtime keeps them so.
		r.buyers[i].send(shopHaggle, 1)
		r.buyers[i].send(shopBuy, 1)
		r.buyers[i].hold(rapid.IntRange(-40, 40).Draw(t, "x"))
	}
	r.Advance(time.Duration(rapid.IntRange(0, 400).Draw(t, "wait")) * ms)
	for _, b := range r.buyers {
		b.collect(t)
	}
}

// checkResults fails unless the store holds the last world's sales, in order. Only a crash may leave more in it.
func (r *shopRun) checkResults(t *rapid.T) {
	count := r.World().effects.resultCounts["sale"]
	if len(r.keys) < count || (!r.crashed && (r.repeats > 0 || len(r.keys) > count)) {
		t.Fatalf("%d results were delivered under %d keys, with %d repeats", count, len(r.keys), r.repeats)
	}
	stored := map[Seat][]shopSale{}
	for _, key := range r.keys[:count] {
		sale := r.store[key]
		stored[sale.Seat] = append(stored[sale.Seat], sale)
	}
	for seat := Seat(1); seat <= 2; seat++ {
		sold := slices.DeleteFunc(shopLog(seat, r.World()), func(sale shopSale) bool { return sale.Refused })
		if !slices.Equal(stored[seat], sold) {
			t.Fatalf("seat %d bought %v, but the store has %v", seat, sold, stored[seat])
		}
	}
}

func TestEachRequestIsAnsweredOnceAndEachResultDeliveredOnce(t *testing.T) {
	var sent, results, repeats, resumes, rollbacks int
	rapid.Check(t, func(t *rapid.T) {
		run := newShopRun(t)
		mayCrash := rapid.Bool().Draw(t, "may crash")
		for range rapid.IntRange(20, 80).Draw(t, "steps") {
			run.act(t, mayCrash)
		}
		if rapid.Bool().Draw(t, "ends early") {
			shopClose.Send(run.buyers[0].Client, struct{}{})
			for range TicksPerSecond {
				run.buyers[1].send(shopBuy, 1)
				run.Advance(Tick)
			}
		}
		waiting := func(b *buyer) bool {
			return b.Err() == nil && (b.session.Down() || len(b.requests.awaited) > 0 || b.requests.outbox.HasUnsent())
		}
		run.Advance(10 * time.Second) // for the clients to notice the last failure
		for waited := 0; waited < 120 && slices.ContainsFunc(run.buyers, waiting); waited++ {
			run.Advance(time.Second)
		}
		run.match.flushEffects()
		run.checkResults(t)
		for i, b := range run.buyers {
			b.check(t, shopLog(Seat(i+1), run.World()), run.crashed)
			sent += len(b.calls)
			resumes += b.Stats().Resumes
		}
		results += len(run.keys)
		repeats += run.repeats
		rollbacks += run.rollbacks + run.Lateness().Rollbacks
	})
	t.Logf("%d requests and %d results (%d again after a crash)", sent, results, repeats)
	t.Logf("through %d resumes and %d rollbacks", resumes, rollbacks)
	if repeats == 0 || resumes == 0 || rollbacks == 0 {
		t.Error("the runs did not reach every mechanism")
	}
}

func TestRequestsFollowAPlayerAcrossNodesAndTheirDeaths(t *testing.T) {
	for _, deaths := range [][]int{nil, {430, 740}} {
		world := must(NewPartitioned(shopGame(), Settings{Setup: Setup{Seed: 3}}, 4, 1, false))(t)
		var delivered []shopSale
		for _, n := range world.nodes {
			n.match.results.deliver = func(d Delivery) {
				if sale, ok := shopSales.Read(d); ok {
					delivered = append(delivered, sale)
				}
			}
		}
		player := &buyer{Client: world.Join(Join{}, 100*ms)}
		world.Advance(2 * time.Second)
		for tick := range 20 * TicksPerSecond {
			if tick%8 == 0 {
				player.send(shopBuy, 6)
				player.hold(200)
			}
			if slices.Contains(deaths, tick) {
				killHomeNode(t, world, 1)
			}
			world.Advance(Tick)
		}
		world.Advance(10 * time.Second)
		log := shopLog(1, world.Worlds()...)
		player.check(t, log, deaths != nil)
		crossings := 0
		for _, node := range must(world.Totals())(t) {
			crossings += node.Crossings
		}
		if crossings < 5 || player.Stats().Resumes < len(deaths) || (deaths == nil && !slices.Equal(delivered, log)) {
			t.Errorf(
				"%d crossings and %d resumes gave %d results for %d sales",
				crossings,
				player.Stats().Resumes,
				len(delivered),
				len(log),
			)
		}
	}
}

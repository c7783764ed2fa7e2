package vfcnet

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

func shopMatch(t *testing.T, game *Game, settings Settings) (*Simulation, *Client) {
	t.Helper()
	sim := must(NewSimulation(game, settings))(t)
	c := must(sim.Join(Join{Start: true}, 100*ms))(t)
	sim.Advance(time.Second)
	return sim, c
}

func endsWith[A any](t *testing.T, call *Call[A], want error, text string) {
	t.Helper()
	if _, err := call.Result(); !call.Done() || !errors.Is(err, want) || !strings.Contains(err.Error(), text) {
		t.Errorf("the call has %v, want %q with %q", err, want, text)
	}
}

func TestACallThatCannotBeAnsweredSaysWhy(t *testing.T) {
	sim := must(NewSimulation(shopGame(), Settings{}))(t)
	c := must(sim.Join(Join{}, 100*ms))(t)
	endsWith(t, shopBuy.Send(c, shopOrder{}), ErrRequestNotHandled, "has not begun")
	sim.Advance(time.Second)
	endsWith(t, shopBuy.Send(c, shopOrder{}), ErrRequestNotHandled, "has not begun")
	c.Start()
	watcher := must(sim.Join(Join{Spectate: true}, 0))(t)
	sim.Advance(time.Second)
	endsWith(t, shopBuy.Send(watcher, shopOrder{}), ErrRequestNotHandled, "spectator")
	endsWith(t, shopBuy.Send(c, shopOrder{Note: "far too long"}), ErrRequestNotHandled, "Note has 12 bytes")
	endsWith(t, NewRequest[struct{}, struct{}]("new").Send(c, struct{}{}), ErrRequestNotHandled, "not among the Requests")
	endsWith(t, NewRequest[struct{ N int64 }, struct{}]("big").Send(c, struct{ N int64 }{1 << 60}), ErrRequestNotHandled, "2^53")

	ignored := shopIgnored.Send(c, struct{}{})
	tooLong := shopEcho.Send(c, shopOrder{Note: "12345"})
	closing := shopClose.Send(c, struct{}{})
	late := shopBuy.Send(c, shopOrder{})
	if _, err := closing.Result(); closing.Done() || err == nil {
		t.Error("a call has a result before its reply")
	}
	sim.Advance(time.Second)
	endsWith(t, ignored, ErrRequestNotHandled, `did not call Handle for "ignored"`)
	endsWith(t, tooLong, ErrRequestInDoubt, "Note has 10 bytes")
	must(closing.Result())(t)
	endsWith(t, late, ErrRequestNotHandled, "play has ended")
	endsWith(t, shopBuy.Send(c, shopOrder{}), ErrRequestNotHandled, "play has ended")

	c.Start()
	sim.Advance(time.Second)
	player := &buyer{Client: c}
	player.send(shopBuy, orders.MaxWaiting+1)
	endsWith(t, player.calls[orders.MaxWaiting], ErrRequestNotHandled, "waiting already")
	c.Close()
	endsWith(t, player.calls[replies.Window-1], ErrRequestInDoubt, "did not come")
	endsWith(t, player.calls[replies.Window], ErrRequestNotHandled, "has left")
}

// rewriteFirstMessages changes what a server has sent to the first client, before it arrives. A message for which keep is false is lost.
func rewriteFirstMessages(t *testing.T, sim *Simulation, keep func(wire.Message) bool) {
	t.Helper()
	down := sim.links[0].down
	var kept []transport.Delayed
	for _, d := range down.Queue {
		if m := must(wire.Decode(d.Message))(t); keep(m) {
			d.Message = wire.Encode(m)
			kept = append(kept, d)
		}
	}
	down.Queue = kept
}

func TestARequestIsNotSentToAServerThatWouldRefuseIt(t *testing.T) {
	sim := must(NewSimulation(shopGame(), Settings{}))(t)
	c := must(sim.Join(Join{Start: true}, 100*ms))(t)
	rewriteFirstMessages(t, sim, func(m wire.Message) bool {
		_, isCount := m.(*wire.RequestCount)
		return !isCount
	})
	sim.Advance(time.Second)
	endsWith(t, shopBuy.Send(c, shopOrder{}), ErrRequestNotHandled, "older release")

	sim = must(NewSimulation(shopGame(), Settings{}))(t)
	c = must(sim.Join(Join{Start: true}, 100*ms))(t)
	rewriteFirstMessages(t, sim, func(m wire.Message) bool {
		if count, ok := m.(*wire.RequestCount); ok {
			count.Kinds[0].Reply[0].Name = "Slot" // as long as "Seat", so the count of bytes stays right
		}
		return true
	})
	sim.Advance(time.Second)
	changed := shopBuy.Send(c, shopOrder{Number: 1})
	same := shopEcho.Send(c, shopOrder{Note: "é"})
	sim.Advance(time.Second)
	endsWith(t, changed, ErrRequestNotHandled, "another version")
	expect(t, "the next reply", must(same.Result())(t).Note, "éé")
	expect(t, "sales", len(shopLog(1, sim.World())), 0)
}

func TestABadRequestOrAFloodCostsTheSeat(t *testing.T) {
	for text, requests := range map[string][]wire.Request{
		"no such request": {{Kind: "steal"}},
		"has no such":     {{Kind: "buy", Fields: make([]int64, 9)}},
		"too many":        slices.Repeat([]wire.Request{{Kind: "buy"}}, replies.Window+1),
	} {
		sim, c := shopMatch(t, shopGame(), Settings{})
		for _, request := range requests {
			request.Stage = c.view.serial
			c.send(&request)
		}
		sim.Advance(time.Second)
		if c.Err() == nil || !strings.Contains(c.Err().Error(), text) {
			t.Errorf("got %v, want %q", c.Err(), text)
		}
	}
}

func TestRequestsLeaveHeldControlsAloneAndOnlyTheSenderGetsTheReply(t *testing.T) {
	sim, c := shopMatch(t, shopGame(), Settings{})
	must(sim.Join(Join{}, 100*ms))(t)
	errands.Hold(c.View(), errand{X: 7})
	call := shopBuy.Send(c, shopOrder{Number: 1})
	for range TicksPerSecond {
		sim.Advance(Tick)
		for _, d := range sim.links[1].down.Queue {
			if reply, ok := must(wire.Decode(d.Message))(t).(*wire.Reply); ok {
				t.Fatalf("another player is sent %+v", reply)
			}
		}
	}
	expect(t, "reply", must(call.Result())(t), shopLog(1, sim.World())[0])
	expect(t, "controls", errands.Held(sim.World().Player(1)), errand{X: 7})
	expect(t, "inputs applied", sim.links[0].peer.inputs.Applied(), 1)
}

func TestAReplyIsThatOfTheWorldWhichLasts(t *testing.T) {
	for _, crashes := range []bool{false, true} {
		sim, c := shopMatch(t, shopGame(), Settings{Policy: TimewarpPolicy})
		sim.match.late.windowUntil = 1 << 30
		sim.Advance(time.Second)
		call := shopBuy.Send(c, shopOrder{Number: 1})
		sim.Advance(100 * ms)
		first := shopLog(1, sim.World())[0]
		var checkpoint []byte
		if crashes {
			checkpoint = must(sim.match.checkpoint(false))(t)
		}
		lateMove := &wire.Input{Stage: c.view.serial, Tick: sim.World().Tick() - 7, Fields: []int64{40}}
		fails(t, sim.match.takeInput(sim.links[0].peer, lateMove, false), nil)
		sim.Advance(time.Second)
		if crashes {
			crash(t, sim, checkpoint)
			sim.Advance(time.Second)
		}
		last := shopLog(1, sim.World())[0]
		expect(t, "reply", must(call.Result())(t), last)
		expect(t, "a rollback changed the price", last != first, !crashes)
	}
}

func TestACollectionFitsInARequestAndInItsReply(t *testing.T) {
	type basket struct {
		Items []string       `vfc:"max=3,bytes=8"`
		Count map[string]int `vfc:"max=3,bytes=8"`
	}
	mirror := NewRequest[basket, basket]("mirror")
	game := shopGame()
	game.Requests = append(game.Requests, mirror)
	game.NewRules = func(w *World) Rules {
		return scriptedShop{shopRules{w}, func(w *World) {
			mirror.Handle(w, func(_ *Player, b basket) (basket, error) { return b, nil })
		}}
	}
	sim, c := shopMatch(t, game, Settings{})
	call := mirror.Send(c, basket{Items: []string{"fig", ""}, Count: map[string]int{"fig": 2, "nut": 0}})
	endsWith(t, mirror.Send(c, basket{Items: make([]string, 4)}), ErrRequestNotHandled, "Items")
	sim.Advance(time.Second)
	expect(t, "reply", fmt.Sprint(must(call.Result())(t)), "{[fig ] map[fig:2 nut:0]}")
}

func TestPlayersAndBotsMakeRequestsInAGameWithNoInput(t *testing.T) {
	game := shopGame()
	layout := game.Layout(Setup{})
	layout.Avatar = nil
	game.Layout = func(Setup) Layout { return layout }
	game.Input = nil
	sim, c := shopMatch(t, game, Settings{Bots: 1})
	call := shopBuy.Send(c, shopOrder{Number: 5})
	sim.Advance(time.Second)
	expect(t, "number", must(call.Result())(t).Number, 5)
	if bought := len(shopLog(2, sim.World())); bought < 10 {
		t.Errorf("the bot, which waits for each reply, bought %d things", bought)
	}
}

func TestAReloadedPageGetsOnlyItsOwnReplies(t *testing.T) {
	sim, c := shopMatch(t, shopGame(), Settings{})
	shopBuy.Send(c, shopOrder{Number: 1})
	sim.Advance(time.Second)
	sim.Stall(c, true)
	join := (&Join{Ticket: c.Ticket()}).toWire()
	join.Retry = true
	join.Stage = -1
	l := &simulatedLink{upLine: sim.links[0].upLine, downLine: sim.links[0].downLine}
	l.client = newClient(Join{Games: []*Game{sim.match.game}}, l.connect(&sim.now))
	l.peer = must(sim.match.join(l.down, join))(t)
	sim.links = []*simulatedLink{l}
	sim.Advance(time.Second)
	call := shopBuy.Send(l.client, shopOrder{Number: 2})
	sim.Advance(time.Second)
	expect(t, "number", must(call.Result())(t).Number, 2)
}

func TestARecordingHoldsRequestsAndItsReplayDeliversNoResult(t *testing.T) {
	game := shopGame()
	sim := must(NewSimulation(game, Settings{Bots: 1}))(t)
	var recording bytes.Buffer
	finish := sim.Record(&recording)
	delivered := 0
	sim.OnResult(func(Delivery) { delivered++ })
	player := &buyer{Client: must(sim.Join(Join{Start: true}, 100*ms))(t)}
	sim.Advance(time.Second)
	player.send(shopBuy, 5)
	sim.Advance(time.Second)
	fails(t, finish(), nil)
	before := delivered
	replayed := must(Replay(bytes.NewReader(recording.Bytes()), game))(t)
	expect(t, "sales", len(shopLog(1, replayed.World)), 5)
	expect(t, "the bot's sales are the same", slices.Equal(shopLog(2, replayed.World), shopLog(2, sim.World())), true)
	expect(t, "deliveries", delivered, before)

	game.Requests = nil
	game.NewRules = func(w *World) Rules { return scriptedShop{shopRules{w}, func(*World) {}} }
	if _, err := Replay(&recording, game); err == nil || !strings.Contains(err.Error(), `a request "buy"`) {
		t.Errorf("a game with no requests gave %v", err)
	}
}

// scriptedShop is a shop with another Step.
type scriptedShop struct {
	shopRules
	script func(*World)
}

func (s scriptedShop) Step() { s.script(s.World) }

func TestAMistakeInTheListOfRequestsIsNamed(t *testing.T) {
	for text, request := range map[string]RequestDeclaration{
		"two requests are named": NewRequest[struct{}, struct{}]("buy"),
		"needs a name":           NewRequest[struct{}, struct{}](""),
		"Price is a float":       NewRequest[struct{}, struct{ Price float64 }]("quote"),
	} {
		game := shopGame()
		game.Requests = append(game.Requests, request)
		if _, err := NewSimulation(game, Settings{}); err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want %q", err, text)
		}
	}
}

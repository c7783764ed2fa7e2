package vfcnet

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// clientStates each bring a client, which has just asked for a seat, into one state.
var clientStates = map[string]func(*testing.T, *Simulation, *Client){
	"not yet joined": func(*testing.T, *Simulation, *Client) {},
	"joined":         func(_ *testing.T, sim *Simulation, _ *Client) { sim.Advance(time.Second) },
	"left before it joined": func(_ *testing.T, sim *Simulation, c *Client) {
		c.Close()
		sim.Advance(time.Second)
	},
	"left": func(_ *testing.T, sim *Simulation, c *Client) {
		sim.Advance(time.Second)
		c.Close()
		sim.Advance(time.Second)
	},
	"kicked": func(_ *testing.T, sim *Simulation, c *Client) {
		sim.Advance(time.Second)
		sim.links[0].client.Kick(c.Seat())
		sim.Advance(time.Second)
	},
	"everyone has left": func(_ *testing.T, sim *Simulation, c *Client) {
		sim.Advance(time.Second)
		c.Close()
		sim.links[0].client.Close()
		sim.Advance(time.Second)
	},
	"in an outage": func(t *testing.T, sim *Simulation, _ *Client) {
		t.Helper()
		sim.Advance(time.Second)
		must(sim.Migrate())(t)
		sim.Advance(2 * Tick)
	},
	"back in the lobby": func(_ *testing.T, sim *Simulation, _ *Client) {
		sim.Advance(time.Second)
		sim.links[0].client.ChooseGame(sim.match.game.Name)
		sim.Advance(time.Second)
	},
}

// savableGame has avatars and inputs, and can be checkpointed.
func savableGame() *Game {
	g := swarmConfig{}.game()
	g.NewRules = func(w *World) Rules { return wounding{w} }
	return g
}

// callAll calls each exported method for which it has arguments. An argument that is not given is zero.
// It goes from Z to A, so that a simulation's Pivots is called before Join and Migrate change its state.
func callAll(t *testing.T, receiver reflect.Value, given ...reflect.Value) {
	t.Helper()
methods:
	for i := receiver.NumMethod() - 1; i >= 0; i-- {
		method := receiver.Method(i)
		name := receiver.Type().Method(i).Name
		var args []reflect.Value
		for in := range method.Type().Ins() {
			j := slices.IndexFunc(given, func(v reflect.Value) bool { return v.Type().AssignableTo(in) })
			switch {
			case j >= 0:
				args = append(args, given[j])
			case slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Func, reflect.Interface}, in.Kind()):
				continue methods
			default:
				args = append(args, reflect.Zero(in))
			}
		}
		if name != "Close" && name != "Update" { // which would change the state under test
			callOne(t, name, method, args)
		}
	}
}

func callOne(t *testing.T, name string, method reflect.Value, args []reflect.Value) {
	t.Helper()
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s panics: %v", name, cause)
		}
	}()
	for _, result := range method.Call(args) {
		if result.Kind() == reflect.Func && result.Type().CanSeq() {
			for item := range result.Seq() {
				expect(t, "an item of "+name, item.IsValid(), true)
			}
		}
	}
}

func callEverything(t *testing.T, sim *Simulation, c *Client) {
	t.Helper()
	receivers := []reflect.Value{reflect.ValueOf(c), reflect.ValueOf(cards)}
	given := []reflect.Value{reflect.ValueOf(c), reflect.ValueOf(cards)}
	if sim.match.game.Input != nil {
		receivers = []reflect.Value{reflect.ValueOf(c), reflect.ValueOf(motes), reflect.ValueOf(pushes)}
		given[1] = reflect.ValueOf(motes)
	}
	if v := c.View(); v != nil {
		receivers = append(receivers, reflect.ValueOf(v))
		given = append(given, reflect.ValueOf(v))
	}
	for _, receiver := range slices.Insert(receivers, 0, reflect.ValueOf(sim)) {
		callAll(t, receiver, given...)
	}
	callAll(t, reflect.ValueOf(cards.Lock(c, 1, 0)))
	sim.Advance(time.Second)
	c.Close()
	c.Close()
}

func TestEveryMethodCanBeCalledInEveryState(t *testing.T) {
	for state, reach := range clientStates {
		t.Run(state, func(t *testing.T) {
			for _, game := range []*Game{savableGame(), table(Quotas{})} {
				for _, join := range []Join{{}, {Spectate: true}} {
					for _, start := range []bool{false, true} {
						sim := must(NewSimulation(game, Settings{}))(t)
						sim.Audit()
						must(sim.Join(Join{Start: start}, 0))(t)
						c := must(sim.JoinOver(join, link.Profile{Delay: Tick}))(t)
						reach(t, sim, c)
						callEverything(t, sim, c)
					}
				}
			}
		})
	}
}

func TestEveryMethodCanBeCalledAfterARefusal(t *testing.T) {
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		refused := r.connect(Join{Game: "chess"})
		wantFailure(t, refused.Err(), "does not offer")
		sim := must(NewSimulation(r.games[0], Settings{}))(t)
		callEverything(t, sim, refused)

		inLobby := r.connect(Join{})
		expect(t, "a world in the lobby", r.Inspect(inLobby.Status().Match, func(*World) {}), false)
		r.Close()
		callAll(t, reflect.ValueOf(r.Server))
	})
}

func TestTheAuditorPassesOverARefusedClient(t *testing.T) {
	sim := must(NewSimulation(swarmConfig{}.game(), Settings{}))(t)
	found := sim.Audit()
	_, err := sim.Join(Join{Spectate: true}, 0)
	fails(t, err, errNothingToWatch)
	must(sim.Join(Join{Start: true}, 0))(t)
	sim.Advance(time.Second)
	if found.Checked == 0 || found.Violations > 0 {
		t.Errorf("the auditor has %+v", found)
	}
}

func TestPivotsAreTheClientsOwn(t *testing.T) {
	sim := must(NewSimulation(savableGame(), Settings{}))(t)
	first := must(sim.Join(Join{Start: true}, 0))(t)
	leaver := must(sim.Join(Join{}, 0))(t)
	watcher := must(sim.Join(Join{Spectate: true}, 0))(t)
	sim.Advance(time.Second)
	watcher.View().Roam(Vec{X: 5, Y: 5})
	leaver.Close()
	sim.Advance(time.Second)
	expect(t, "of one who has left", len(sim.Pivots(leaver)), 0)
	expect(t, "of a spectator who roams", len(sim.Pivots(watcher)), 2)
	expect(t, "of one who was refused", len(sim.Pivots(nil)), 0)

	next := must(sim.Join(Join{}, 0))(t)
	sim.Advance(time.Second)
	expect(t, "the next one's seat", next.Seat(), leaver.Seat())
	expect(t, "of one whose seat is another's", len(sim.Pivots(leaver)), 0)

	must(sim.Migrate())(t)
	expect(t, "of one whose seat is held", len(sim.Pivots(first)), 1)
}

func TestAClientCanJoinReplicatedServers(t *testing.T) {
	world := must(NewPartitioned(rambleGame(t), Settings{}, 2, 1, false))(t)
	world.Advance(time.Second)
	fails(t, world.Replicate(), nil)
	c := world.Join(Join{}, 0)
	world.Advance(time.Second)
	expect(t, "joined", c.Joined(), true)
}

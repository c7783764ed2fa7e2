package vfcnet

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var valueAlone = phi.Degree{Value: phi.Max(5)}

// woundTick is when a still object loses a point of health.
const woundTick = 30

// stillObject is a world in which one object stands 40 from the avatars, and is wounded once.
func stillObject(kind *Kind[mote], sets phi.Phi) swarmConfig {
	return swarmConfig{sets: sets, script: func(s *swarm) {
		if s.Tick() == 1 {
			kind.Spawn(s.World, Body{Pos: Vec{X: 140, Y: 100}}, mote{})
		}
		for o := range kind.All(s.World) {
			if o.Owner == 0 && s.Tick() == woundTick {
				o.State.Health--
			}
		}
	}}
}

func seesWound(kind *Kind[mote], c *Client) bool {
	return slices.ContainsFunc(slices.Collect(kind.Replicas(c.View())), func(r Replica[mote]) bool { return r.State.Health < 0 })
}

func TestAChangedFieldIsSentWhereNothingElseBoundsIt(t *testing.T) {
	timed := phi.Degree{Time: phi.Max(60), Value: phi.Max(5)}
	beyond := oneSet(ring(10, timed))
	beyond[0].Beyond = &valueAlone
	for name, c := range map[string]struct {
		kind *Kind[mote]
		sets phi.Phi
		sent bool
	}{
		"value alone":             {motes, oneSet(ring(100, valueAlone)), true},
		"value alone, beyond":     {motes, beyond, true},
		"value alone farther out": {motes, oneSet(append(ring(50, timed), ring(100, valueAlone)...)), true},
		"a time bound":            {motes, oneSet(ring(100, timed)), false},
		"a sequence bound":        {motes, oneSet(ring(100, phi.Degree{Sequence: phi.Max(2), Value: phi.Max(5)})), false},
		"no bound":                {motes, oneSet(append(ring(10, valueAlone), ring(100, phi.Degree{})...)), false},
		"a measure of its own":    {towers, oneSet(ring(100, valueAlone)), false},
	} {
		for _, model := range phi.Models() {
			sendsAll := model == phi.Basic || model == phi.Aura
			if model == phi.Aura && c.sets[0].Beyond != nil {
				continue // it shows nothing beyond the rings
			}
			sim, client := playing(t, stillObject(c.kind, c.sets), model, 0)
			sim.Advance(woundTick * Tick)
			if got := seesWound(c.kind, client); got != (c.sent || sendsAll) || sim.Audit().Violations > 0 {
				t.Errorf("%s under %s: the wound is seen: %v; the auditor has %q", name, model.Name(), got, sim.Audit().Examples)
			}
		}
	}
}

func TestTheAuditorCatchesAFieldThatIsNeverSent(t *testing.T) {
	for _, model := range []phi.Model{phi.VFC, phi.Reckon, phi.Predictive} {
		sim, _ := playing(t, stillObject(motes, oneSet(ring(100, valueAlone))), model, 0)
		byDistanceOnly := phi.Degree{Time: phi.Max(1000), Value: valueAlone.Value}
		sim.links[0].peer.viewer = sim.match.stage.pool.NewViewer(oneSet(ring(100, byDistanceOnly)))
		sim.Advance(time.Second)
		if found := sim.Audit().Examples; len(found) == 0 || !strings.Contains(found[0], "stale fields") {
			t.Errorf("under %s the auditor has %q", model.Name(), found)
		}
	}
}

// wounding is a seamless world of still motes, each of which loses a point of health at woundTick.
type wounding struct{ *World }

func (w wounding) Join(p *Player) {
	p.Avatar = motes.Spawn(w.World, Body{Pos: Vec{X: 90, Y: 100}, Owner: p.Seat}, mote{}).ID
}

func (wounding) Leave(*Player) {}

func (w wounding) Step() {
	for o := range motes.All(w.World) {
		if o.Owner == 0 && w.Tick() == 3*woundTick {
			o.State.Health--
		}
	}
}

func TestAChangedFieldCrossesABorder(t *testing.T) {
	// The client has the mote in its second zone. Its node widens the rings, so the owner has it in the first.
	zones := append(ring(49, phi.Degree{Time: phi.Max(60), Value: phi.Max(5)}), ring(80, valueAlone)...)
	game := &Game{
		Name: "wounding", Seats: 2, Kinds: []Declaration{motes}, Seamless: &Seamless{Reach: 10, Speed: 50},
		Layout: func(Setup) Layout {
			return Layout{Space: flat, Precision: 0.125, Phi: phi.Phi{{Kinds: Names(motes), Zones: zones}}}
		},
		NewRules: func(w *World) Rules {
			motes.Spawn(w, Body{Pos: Vec{X: 140, Y: 100}}, mote{})
			return wounding{w}
		},
	}
	for _, model := range phi.Models() {
		world := must(NewPartitioned(game, Settings{Model: model}, 2, 1, true))(t)
		c := world.Join(Join{}, 0)
		world.Advance((3*woundTick - 1) * Tick)
		expect(t, "motes in view", len(held(c.View())), 2)
		world.Advance(10 * Tick)
		expect(t, model.Name()+" shows the wound", seesWound(motes, c), true)
		for _, node := range must(world.Totals())(t) {
			expect(t, "violations", node.Audit.Violations, 0)
		}
	}
}

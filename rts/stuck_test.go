package rts

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// openField is a duel with ore to spend, in which units can walk through the rock near the middle of the map.
type openField struct {
	*scene
	t      *testing.T
	centre vfcnet.Vec
}

func newOpenField(t *testing.T) openField {
	s := newScene(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 3}}, false)
	s.sides[1].treasury.Ore = 5000
	p := openField{s, t, terrain.TileAt(s.middle()).Centre()}
	for tile := range terrain.PlotAt(p.centre, 25).Tiles {
		s.ground.Occupy(terrain.Plot{Corner: tile, Side: 1}, false)
	}
	return p
}

func (p openField) at(x, y float64) vfcnet.Vec { return p.centre.Add(vfcnet.Vec{X: x, Y: y}) }

// fence blocks the edge of a square round a place, and leaves that many tiles across its inside.
func (p openField) fence(around vfcnet.Vec, inside, thickness int) {
	inner := terrain.PlotAt(around, inside)
	for tile := range widened(inner, thickness).Tiles {
		if plot := (terrain.Plot{Corner: tile, Side: 1}); !plot.Overlaps(inner) {
			p.ground.Occupy(plot, true)
		}
	}
}

// gate frees the plot of a barracks.
func (p openField) gate(at vfcnet.Vec) { p.ground.Occupy(PlotOf(Barracks, at), false) }

func (p openField) one(seat vfcnet.Seat, kind Type, at vfcnet.Vec) *unit {
	return p.army(seat, kind, 1, at)[0]
}

func (p openField) give(o Order, ids ...vfcnet.ID) {
	p.t.Helper()
	if why := p.try(o, ids...); why != Allowed {
		p.t.Fatalf("verb %d was refused: %v", o.Verb, why)
	}
}

func (p openField) barracks(at vfcnet.Vec) *building {
	b := Buildings.Spawn(p.world(), vfcnet.Body{Pos: at, Owner: 1}, Building{Type: Barracks, Health: 800})
	p.beginConstruction(b, 1)
	p.Advance(vfcnet.Tick)
	return b
}

// trained orders a unit, and returns it as it comes out.
func (p openField) trained(b *building, kind Type) *unit {
	p.give(Order{Verb: Train, Type: kind}, b.ID)
	p.Until(time.Minute, func() bool { return b.State.schedule.State.Waiting() == 0 })
	all := slices.Collect(Units.All(p.world()))
	return all[len(all)-1]
}

func (p openField) homeField() []*crystal {
	return slices.DeleteFunc(
		slices.Collect(Crystals.All(p.world())),
		func(c *crystal) bool { return c.Pos.Sub(p.home(1).Pos).Len() > fieldReach },
	)
}

func (p openField) spend(c *crystal) {
	c.State.ore = load
	p.mine(c)
}

func (p openField) roomOf(u *unit) int { return len(p.ground.Room(u.Pos, 1000)) }

// wantGivingUp waits for units to end their orders, and checks that their owner hears of it once.
func (p openField) wantGivingUp(units ...*unit) {
	p.t.Helper()
	var heard []Refusal
	quiet := 0
	p.Until(30*time.Second, func() bool {
		heard = append(heard, vfctest.Heard(p.clients[0], Refusals.Read)...)
		quiet++
		if slices.ContainsFunc(units, busy) {
			quiet = 0
		}
		return quiet > second
	})
	if !slices.Equal(heard, []Refusal{{Obstructed}}) {
		p.t.Errorf("the player was told %v", heard)
	}
}

func TestAQueuedOrderNeverWaitsBehindGathering(t *testing.T) {
	for name, jobs := range map[string]func(p openField, ore Order) []Order{
		"a building": func(p openField, ore Order) []Order {
			return []Order{ore, {Verb: Build, Type: Barracks, To: At(p.at(4, 0))}}
		},
		"two buildings": func(p openField, ore Order) []Order {
			return []Order{ore, {Verb: Build, Type: Barracks, To: At(p.at(4, 0))}, {Verb: Build, Type: Barracks, To: At(p.at(-4, 0))}}
		},
		"a move": func(p openField, ore Order) []Order { return []Order{{Verb: Move, To: At(p.at(-8, 0))}, ore} },
	} {
		t.Run(name, func(t *testing.T) {
			p := newOpenField(t)
			worker := p.one(1, Worker, p.centre)
			for _, o := range append(jobs(p, Order{Verb: Gather, To: At(p.homeField()[0].Pos)}), Order{Verb: AttackMove, To: At(p.at(0, 6))}) {
				o.Queued = true
				p.give(o, worker.ID)
			}
			p.Until(time.Minute, func() bool { return worker.Pos.Sub(p.at(0, 6)).Len() < 0.1 })
			for b := range Buildings.All(p.world()) {
				if !b.State.Finished(p.world().Tick()) {
					t.Errorf("it left the building at %v unfinished", b.Pos)
				}
			}
		})
	}
}

func TestAFullListOfOrdersRefusesAnother(t *testing.T) {
	p := newOpenField(t)
	worker := p.one(1, Worker, p.centre)
	for range maxQueuedOrders {
		p.command(Order{Verb: Move, To: At(p.home(1).Pos), Queued: true}, worker)
	}
	p.Advance(time.Second)
	for _, verb := range []Verb{Move, Build} {
		if why := p.try(Order{Verb: verb, Type: Barracks, To: At(p.at(5, 5)), Queued: true}, worker.ID); why != QueueFull {
			t.Errorf("verb %d got %q", verb, why)
		}
	}
}

func TestARallyPointOnASpentCrystalLeadsToAnyOtherOfItsField(t *testing.T) {
	p := newOpenField(t)
	field := p.homeField()
	first := field[0]
	last := field[len(field)-1]
	if first.Pos.Sub(last.Pos).Len() < fieldReach {
		t.Fatal("the ends of the field are too close to prove anything")
	}
	p.give(Order{Verb: Rally, To: At(first.Pos)}, p.home(1).ID)
	for _, c := range field[:len(field)-1] {
		p.spend(c)
	}
	worker := p.trained(p.home(1), Worker)
	p.Until(20*time.Second, func() bool { return busy(worker) && worker.State.orders[0].target == last.ID })
}

func TestAUnitIsTrainedOnASideThatLeadsSomewhere(t *testing.T) {
	for name, c := range map[string]struct {
		inside  int
		rally   vfcnet.Vec
		staysIn bool
	}{
		"not in a pocket":                  {inside: 3},
		"not in a pocket that it is shown": {inside: 3, rally: vfcnet.Vec{X: 1}},
		"not in a closed yard":             {inside: 9},
		"in a yard that it is sent to":     {inside: 9, rally: vfcnet.Vec{X: 1}, staysIn: true},
	} {
		t.Run(name, func(t *testing.T) {
			p := newOpenField(t)
			p.fence(p.centre, c.inside, 3)
			b := p.barracks(p.at(float64(c.inside/2+2), 0))
			if c.rally != (vfcnet.Vec{}) {
				p.give(Order{Verb: Rally, To: At(p.centre.Add(c.rally))}, b.ID)
			}
			if room := p.roomOf(p.trained(b, Trooper)); (room == c.inside*c.inside) != c.staysIn {
				t.Errorf("it came out in %d tiles", room)
			}
		})
	}
}

func TestANewBuildingShutsNoFriendIn(t *testing.T) {
	p := newOpenField(t)
	p.fence(p.centre, 3, 3)
	p.gate(p.at(3, 0))
	builder := p.one(1, Worker, p.at(1, -1))
	onSite := p.one(1, Worker, p.at(2, 1))
	bystander := p.one(1, Worker, p.at(-1, 0))
	enemy := p.one(2, Worker, p.at(-1, 1))
	p.give(Order{Verb: Build, Type: Barracks, To: At(p.at(3, 0))}, builder.ID)
	p.Advance(time.Second)
	rooms := []int{p.roomOf(builder), p.roomOf(onSite), p.roomOf(bystander), p.roomOf(enemy)}
	if !slices.Equal(rooms, []int{1000, 1000, 1000, 9}) {
		t.Errorf("the builder, one on the site, a bystander and an enemy have %v tiles", rooms)
	}
}

func TestABuilderWhoClosesAYardEndsOnTheSideOfHome(t *testing.T) {
	p := newOpenField(t)
	p.fence(p.centre, 7, 3)
	p.gate(p.at(5, 0))
	builder := p.one(1, Worker, p.centre)
	p.give(Order{Verb: Build, Type: Barracks, To: At(p.at(5, 0))}, builder.ID)
	p.Advance(3 * time.Second)
	if p.ground.Free(terrain.TileAt(p.at(5, 0))) || p.roomOf(builder) < 1000 {
		t.Errorf("the builder is in %d tiles", p.roomOf(builder))
	}
}

func TestAUnitWithNoWayGivesUpAndSaysSo(t *testing.T) {
	walled := func(t *testing.T) openField {
		p := newOpenField(t)
		p.fence(p.centre, 5, 3)
		return p
	}
	t.Run("a site", func(t *testing.T) {
		p := walled(t)
		worker := p.one(1, Worker, p.at(10, 3))
		p.command(Order{Verb: Build, Type: Barracks, To: At(p.centre)}, worker)
		p.wantGivingUp(worker)
		if ore := p.sides[1].treasury.Ore; ore < 5000 || vfctest.Count(Buildings.All(p.world())) != 2 {
			t.Errorf("the plan is kept, or the player is left with %d ore", ore)
		}
	})
	t.Run("a place", func(t *testing.T) {
		p := walled(t)
		army := p.army(1, Trooper, 12, p.at(10, 3))
		p.command(Order{Verb: Move, To: At(p.centre)}, army...)
		p.wantGivingUp(army...)
	})
	t.Run("a victim", func(t *testing.T) {
		p := walled(t)
		trooper := p.one(1, Trooper, p.at(7, 0))
		victim := p.one(2, Worker, p.centre)
		p.Advance(time.Second)
		p.command(Order{Verb: Attack, Target: victim.ID}, trooper)
		p.wantGivingUp(trooper)
	})
	for name, laden := range map[string]bool{"a crystal": false, "home": true} {
		t.Run(name, func(t *testing.T) {
			p := walled(t)
			worker := p.one(1, Worker, p.centre)
			worker.State.Laden = laden
			p.command(Order{Verb: Gather, To: At(p.homeField()[0].Pos)}, worker)
			p.wantGivingUp(worker)
		})
	}
}

func TestUnitsDoWhatTheyStillCanBesideAWall(t *testing.T) {
	t.Run("a worker that has a way builds", func(t *testing.T) {
		p := newOpenField(t)
		p.fence(p.centre, 3, 1)
		p.give(Order{Verb: Build, Type: Barracks, To: At(p.at(5, 0))}, p.one(1, Worker, p.centre).ID, p.one(1, Worker, p.at(5, 10)).ID)
		p.Until(10*time.Second, func() bool { return !p.ground.Free(terrain.TileAt(p.at(5, 0))) })
	})
	t.Run("a worker takes a crystal that it can reach", func(t *testing.T) {
		p := newOpenField(t)
		closed := p.homeField()[0]
		worker := p.one(1, Worker, p.home(1).Pos)
		p.fence(closed.Pos, 1, 1)
		p.give(Order{Verb: Gather, To: At(closed.Pos), Target: closed.ID}, worker.ID)
		p.Until(30*time.Second, func() bool { return worker.State.Laden })
	})
	t.Run("a fighter shoots over it", func(t *testing.T) {
		p := newOpenField(t)
		p.fence(p.centre, 3, 2)
		victim := p.one(2, Worker, p.centre)
		p.one(1, Lancer, p.at(6, 2))
		p.Until(20*time.Second, victim.Removed)
	})
	t.Run("a fighter passes an enemy that it cannot hit", func(t *testing.T) {
		p := newOpenField(t)
		p.fence(p.centre, 3, 3)
		p.one(2, Worker, p.centre)
		trooper := p.one(1, Trooper, p.at(6, -9))
		p.give(Order{Verb: AttackMove, To: At(p.at(6, 9))}, trooper.ID)
		p.Until(15*time.Second, func() bool { return trooper.Pos.Sub(p.at(6, 9)).Len() < 0.1 })
	})
}

func TestANewcomerGetsALivingSeatOrMayWatch(t *testing.T) {
	m := vfctest.New(t, Game(), vfcnet.Settings{Bots: 3})
	m.Seat(0)
	m.Advance(countdown)
	for b := range Buildings.All(m.World()) {
		if b.Owner == 2 || b.Owner == 4 {
			b.State.Health = 0
		}
	}
	m.Advance(100 * time.Millisecond)
	late := m.Seat(0)
	m.Advance(time.Second)
	if late.Seat() != 3 {
		t.Errorf("the newcomer has seat %d", late.Seat())
	}
	if _, err := m.Join(vfcnet.Join{}, 0); !errors.Is(err, vfcnet.ErrNoFreeSeat) {
		t.Errorf("with only defeated bots left, a newcomer got %v", err)
	}
	if _, err := m.Join(vfcnet.Join{Spectate: true}, 0); err != nil {
		t.Error(err)
	}
}

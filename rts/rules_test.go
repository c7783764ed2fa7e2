package rts

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// scene is a match between two players who do only what a test tells them.
type scene struct {
	*vfctest.Match
	*rules
	clients []*vfcnet.Client
}

func newScene(t testing.TB, game *vfcnet.Game, settings vfcnet.Settings, audited bool) *scene {
	t.Helper()
	s := new(scene)
	game.NewBot = func(*vfcnet.View, uint64) vfcnet.Bot { return idleBot{} }
	game.NewRules = func(w *vfcnet.World) vfcnet.Rules {
		s.rules = newRules(w).(*rules)
		return s.rules
	}
	s.Match = vfctest.New(t, game, settings)
	if audited {
		s.Audited()
	}
	s.clients = s.Bots(2)
	s.Advance(game.Countdown + time.Second)
	return s
}

func duel(t *testing.T) *scene {
	t.Helper()
	return newScene(t, Game(), vfcnet.Settings{}, false)
}

func (s *scene) world() *vfcnet.World { return s.Match.World() }

func (s *scene) home(seat vfcnet.Seat) *building { return s.sides[seat].homes[0] }

func (s *scene) middle() vfcnet.Vec { return s.Space().Size.Scale(0.5) }

// farSite returns the site farthest from a player that is nobody's start.
func (s *scene) farSite(seat vfcnet.Seat) vfcnet.Vec {
	sites := slices.DeleteFunc(slices.Clone(s.ground.Sites), func(site vfcnet.Vec) bool { return slices.Contains(s.ground.Starts, site) })
	return slices.MaxFunc(sites, func(a, b vfcnet.Vec) int { return int(a.Sub(s.home(seat).Pos).Len() - b.Sub(s.home(seat).Pos).Len()) })
}

func (s *scene) command(o Order, units ...*unit) {
	var ids []vfcnet.ID
	for _, u := range units {
		ids = append(ids, u.ID)
	}
	Command(s.clients[units[0].Owner-1].View(), o, ids...)
}

// try gives an order from seat 1, and returns the server's answer.
func (s *scene) try(o Order, ids ...vfcnet.ID) (why Reason) {
	Command(s.clients[0].View(), o, ids...)
	for range 10 {
		s.Advance(vfcnet.Tick)
		for _, refusal := range vfctest.Heard(s.clients[0], Refusals.Read) {
			why = refusal.Why
		}
	}
	return why
}

func alive(units []*unit) int { return len(living(units)) }

func hasNeighbour(u *unit, among []*unit, within float64) bool {
	return slices.ContainsFunc(among, func(other *unit) bool { return other != u && other.Pos.Sub(u.Pos).Len() < within })
}

func busy(u *unit) bool { return len(u.State.orders) > 0 }

func TestEachFighterBeatsWhatItCountersAtEqualCost(t *testing.T) {
	for kind := Trooper; kind <= Tank; kind++ {
		s := duel(t)
		prey := kind.Stats().Counters
		apart := vfcnet.Vec{X: 4, Y: 4}
		ours := s.army(1, kind, 900/kind.Stats().Cost, s.middle().Sub(apart))
		theirs := s.army(2, prey, 900/prey.Stats().Cost, s.middle().Add(apart))
		s.command(Order{Verb: AttackMove, To: At(theirs[0].Pos)}, ours...)
		s.command(Order{Verb: AttackMove, To: At(ours[0].Pos)}, theirs...)
		stacked, ticks := 0, 0
		s.Until(time.Minute, func() bool {
			ticks++
			for _, u := range living(ours) {
				if hasNeighbour(u, living(ours), unitRadius) {
					stacked++
				}
			}
			return alive(ours) == 0 || alive(theirs) == 0
		})
		if stacked > ticks/20 {
			t.Errorf("%s: %.2f units were on top of another, on average", kind.Stats().Name, float64(stacked)/float64(ticks))
		}
		if 3*alive(ours) < len(ours) {
			t.Errorf("%s against %s: %d of %d are left", kind.Stats().Name, prey.Stats().Name, alive(ours), len(ours))
		}
	}
}

func TestTheServerChecksOwnershipCostAndPlacement(t *testing.T) {
	s := duel(t)
	home := s.home(1)
	worker := s.army(1, Worker, 1, s.home(1).Pos)[0]
	enemy := s.army(2, Tank, 1, s.home(2).Pos)[0]
	yard := At(home.Pos.Add(vfcnet.Vec{X: 5, Y: 3}))
	for _, c := range []struct {
		order Order
		id    vfcnet.ID
		want  Reason
	}{
		{Order{Verb: Move, To: yard}, enemy.ID, NotYours},
		{Order{Verb: Train, Type: Worker}, s.home(2).ID, NotYours},
		{Order{Verb: Train, Type: Tank}, home.ID, NotYours},
		{Order{Verb: Train}, home.ID, NotYours},
		{Order{Verb: 200, Type: 200}, home.ID, NotYours},
		{Order{Verb: Build, Type: Trooper, To: yard}, worker.ID, NotYours},
		{Order{Verb: Attack, Target: enemy.ID}, worker.ID, NoTarget},
		{Order{Verb: Attack, Target: home.ID}, worker.ID, NoTarget},
		{Order{Verb: Build, Type: Barracks, To: At(home.Pos)}, worker.ID, Obstructed},
		{Order{Verb: Build, Type: Barracks, To: Point{-50, 1e9}}, worker.ID, Obstructed},
		{Order{Verb: Build, Type: Barracks, To: At(s.ground.Crystals[0].Centre())}, worker.ID, TooNearOre},
		{Order{Verb: Build, Type: Turret, To: yard}, worker.ID, NeedsBarracks},
		{Order{Verb: Build, Type: Headquarters, To: yard}, worker.ID, TooPoor},
		{Order{Verb: Build, Type: Barracks, To: yard}, worker.ID, Allowed},
	} {
		if got := s.try(c.order, c.id); got != c.want {
			t.Errorf("verb %d, type %d: got %q, want %q", c.order.Verb, c.order.Type, got, c.want)
		}
	}
	if busy(enemy) {
		t.Error("the enemy's tank took an order")
	}
}

func TestBuildingTrainingAndRallying(t *testing.T) {
	s := duel(t)
	for u := range Units.All(s.world()) {
		give(u, order{verb: Stop}, false)
	}
	treasury := s.sides[1].treasury
	worker := s.army(1, Worker, 1, s.home(1).Pos)[0]
	treasury.Ore = 1000
	yard := s.home(1).Pos.Add(vfcnet.Vec{X: 6, Y: 3})
	s.try(Order{Verb: Build, Type: Barracks, To: At(yard)}, worker.ID)
	s.try(Order{Verb: Stop}, worker.ID)
	s.Advance(time.Second)
	if treasury.Ore < 1000 {
		t.Fatalf("a plan that was given up left %d ore", treasury.Ore)
	}

	s.try(Order{Verb: Build, Type: Barracks, To: At(yard)}, worker.ID)
	barracks := slices.Collect(Buildings.All(s.world()))[2]
	s.Until(30*time.Second, func() bool { return barracks.State.schedule != nil })
	if barracks.State.Health != Barracks.Stats().Health {
		t.Errorf("it was finished with %d health", barracks.State.Health)
	}
	rally := yard.Add(vfcnet.Vec{Y: 5})
	s.try(Order{Verb: Rally, To: At(rally)}, barracks.ID)
	for range QueueLength {
		s.try(Order{Verb: Train, Type: Trooper}, barracks.ID)
	}
	if why := s.try(Order{Verb: Train, Type: Trooper}, barracks.ID); why != QueueFull {
		t.Errorf("a sixth gave %q", why)
	}
	s.try(Order{Verb: Cancel}, barracks.ID)
	s.Advance(50 * time.Second)
	troopers := slices.DeleteFunc(
		slices.Collect(Units.All(s.world())),
		func(u *unit) bool { return u.State.Type != Trooper || u.Pos.Sub(rally).Len() > 3.5 },
	)
	if spent := 1000 + s.world().Tick()/(5*second)*basicIncome - treasury.Ore; len(troopers) != 4 || spent != 350 || treasury.Units != 10 {
		t.Errorf("%d troopers are at the rally point, for %d ore; %+v", len(troopers), spent, treasury)
	}
	if n := vfctest.Count(Schedules.Replicas(s.clients[1].View())); n != 1 {
		t.Errorf("the enemy holds %d schedules, and owns 1", n)
	}
}

func TestQueuedOrdersRunInTurn(t *testing.T) {
	s := duel(t)
	raider := s.army(1, Raider, 1, s.middle())[0]
	stops := []vfcnet.Vec{s.middle().Add(vfcnet.Vec{X: 4}), s.middle().Add(vfcnet.Vec{Y: 4}), s.middle()}
	for _, stop := range stops {
		s.command(Order{Verb: Move, To: At(stop), Queued: true}, raider)
	}
	for _, stop := range stops {
		s.Until(3*time.Second, func() bool { return raider.Pos.Sub(stop).Len() < 0.1 })
	}
}

func TestAnArmyCrossesEachMapAndFormsUp(t *testing.T) {
	vfctest.Long(t)
	for i, size := range []string{"small", "medium", "large", "small", "medium", "large"} {
		s := newScene(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: uint32(i), Options: map[string]string{"map": size}}}, false)
		army := append(s.army(1, Tank, 20, s.home(1).Pos), s.army(1, Raider, 50, s.home(1).Pos)...) // some on top of others
		goal := s.farSite(1)
		s.command(Order{Verb: Move, To: At(goal)}, army...)
		s.Advance(time.Second)
		s.Until(3*time.Minute, func() bool { return !slices.ContainsFunc(army, busy) })
		s.Advance(2 * time.Second)
		for _, u := range army {
			crowded := hasNeighbour(u, army, 1.5*unitRadius)
			if crowded || u.Pos.Sub(goal).Len() > 10 || !s.ground.Free(terrain.TileAt(u.Pos)) {
				t.Fatalf("%s, seed %d: a unit is at %v, bound for %v; crowded: %v", size, i, u.Pos, goal, crowded)
			}
		}
	}
}

func TestALateJoinerTakesOverTheComputersBase(t *testing.T) {
	m := vfctest.New(t, Game(), vfcnet.Settings{})
	m.Seat(0)
	m.Advance(40 * time.Second)
	late := m.Seat(0)
	m.Advance(time.Second)
	intel := NewIntel(late.View())
	intel.Update()
	if late.Seat() != 2 || len(intel.Buildings) < 2 || intel.Treasury.Units <= startingWorkers {
		t.Errorf("seat %d has %d buildings and %+v", late.Seat(), len(intel.Buildings), intel.Treasury)
	}
}

// doorstep returns the nearest place on open ground, such as one beside a building.
func (s *scene) doorstep(near vfcnet.Vec) vfcnet.Vec { return s.nav().nearestOpenPlace(near) }

func TestTheNearestOpenPlaceIsBesideABuilding(t *testing.T) {
	s := duel(t)
	count := 0
	for b := range Buildings.All(s.World) {
		count++
		plot := PlotOf(b.State.Type, b.Pos)
		place := s.doorstep(b.Pos)
		covers := func(tile terrain.Tile) bool { return tile.Centre() == place }
		if slices.ContainsFunc(slices.Collect(plot.Tiles), covers) || place.Sub(b.Pos).Len() > 4 {
			t.Errorf("for a building at %v it is %v", b.Pos, place)
		}
	}
	if count == 0 {
		t.Error("the scene has no building")
	}
}

package schedule_test

import (
	"testing"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestAnObjectGetsTheZoneThatPhiGivesItsPlace(t *testing.T) {
	const hidden = -1
	flat := deadreckon.Space{Size: vec{X: 1000, Y: 1000}}
	wrapping := deadreckon.Space{Size: flat.Size, Wrap: true}
	deep := deadreckon.Space{Size: vec{X: 1000, Y: 1000, Z: 1000}}
	zones := []phi.Zone{exactRing(50), exactRing(100)}
	rooms := phi.Set{Cell: vec{X: 200, Y: 200}, Zones: []phi.Zone{exactRing(0), exactRing(1)}}
	for name, test := range map[string]struct {
		space deadreckon.Space
		set   phi.Set
		pivot phi.Pivot
		at    vec
		zone  int
	}{
		"on the first ring":       {flat, rings(zones...), phi.Pivot{}, vec{X: 50, Y: 50}, 0},
		"past the first ring":     {flat, rings(zones...), phi.Pivot{}, vec{X: 51}, 1},
		"on the last ring":        {flat, rings(zones...), phi.Pivot{}, vec{X: 100, Y: 100}, 1},
		"past the last ring":      {flat, rings(zones...), phi.Pivot{}, vec{Y: 101}, hidden},
		"beyond, with a degree":   {flat, phi.Set{Zones: zones, Beyond: new(phi.Exact(0))}, phi.Pivot{}, vec{X: 900}, 2},
		"a round ring":            {flat, phi.Set{Zones: zones, Metric: phi.Round}, phi.Pivot{}, vec{X: 50, Y: 50}, 1},
		"outside a round ring":    {flat, phi.Set{Zones: zones, Metric: phi.Round}, phi.Pivot{}, vec{X: 80, Y: 80}, hidden},
		"across a wrapping edge":  {wrapping, rings(zones...), phi.Pivot{}, vec{X: 940}, 1},
		"above":                   {deep, rings(zones...), phi.Pivot{}, vec{Z: 60}, 1},
		"far above":               {deep, rings(zones...), phi.Pivot{}, vec{Z: 101}, hidden},
		"a widened pivot":         {flat, rings(zones...), phi.Pivot{Widen: 70}, vec{X: 120}, 0},
		"a pivot's first zone":    {flat, rings(zones...), phi.Pivot{FirstZone: 5}, vec{}, 1},
		"a pivot of another name": {flat, phi.Set{Zones: zones, Pivots: []string{"camera"}}, phi.Pivot{}, vec{}, hidden},
		"the same room":           {flat, rooms, phi.Pivot{}, vec{X: 199}, 0},
		"the next room":           {flat, rooms, phi.Pivot{}, vec{X: 399}, 1},
		"two rooms away":          {flat, rooms, phi.Pivot{}, vec{X: 400}, hidden},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorldIn(t, test.space, phi.LastState, test.set)
			w.join(0, 0).Pivots[0] = test.pivot
			w.spawnKind(plainKind, test.at)
			w.step()
			got := hidden
			w.pool.TakeUpdates(func(zone, _ int) { got = zone })
			expect(t, "zone", []int{got}, test.zone)
		})
	}
}

func TestTheNearestPivotGivesTheBounds(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(50), phi.Ring(200, 0.3, unbounded, unbounded, 0)))
	c := w.join(0, 0)
	o := w.spawn(100, 0)
	w.step()
	change := func() { o.Fields[0]++ }
	expect(t, "with a far pivot", w.refreshes(c, o, 3, change), 3)
	c.Pivots = append(c.Pivots, phi.Pivot{At: o.Pos})
	expect(t, "with a near one too", w.refreshes(c, o, 3, change), 1, 2, 3)
}

func TestAReplicaShownInTheClientsRoomHasThatRoomsBounds(t *testing.T) {
	rooms := rings(exactRing(0), phi.Ring(1, 60, unbounded, unbounded, 0))
	rooms.Cell = vec{X: 200, Y: 200}
	w := newWorld(t, phi.LastState, rooms)
	c := w.join(0, 0)
	o := w.spawn(199, 0)
	w.step()
	expect(t, "rounds after it leaves the room", w.refreshes(c, o, 3, func() { o.Pos.X++ }), 1)
}

func TestTheEdgeOfTheViewHasHysteresis(t *testing.T) {
	for _, metric := range []phi.Metric{phi.Square, phi.Round} {
		w := newWorld(t, phi.LastState, phi.Set{Metric: metric, Zones: []phi.Zone{exactRing(100)}})
		c := w.join(0, 0)
		o := w.spawn(0, 0)
		var held []int
		for _, x := range []float64{103, 100, 103, 105, 106, 103, 100} {
			o.Pos.X = x
			w.step()
			held = append(held, c.Held())
		}
		expect(t, "replicas", held, 0, 1, 1, 1, 0, 0, 1)
	}
}

func TestTheVisibilityFilterHidesAndReveals(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(100)))
	c := w.join(0, 0)
	first := w.spawn(1, 1)
	second := w.spawn(2, 2)
	visible := first
	c.Sees = func(slot schedule.Slot) bool { return slot == visible.slot }
	w.step()
	expect(t, "at first", c.holds(), first.id)
	visible = second
	w.step()
	expect(t, "later", c.holds(), second.id)
	expect(t, "left the view", c.left, first.id)
}

func TestDestructionIsToldApartFromLeavingEvenIfTheSlotIsReused(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(100)))
	c := w.join(0, 0)
	destroyed := w.spawn(1, 1)
	withdrawn := w.spawn(2, 2)
	w.step()
	w.remove(withdrawn, w.pool.Withdraw)
	w.remove(destroyed, w.pool.Remove)
	successor := w.spawnKind(measuredKind, vec{X: 1, Y: 1})
	w.step()
	expect(t, "the new object's slot", []schedule.Slot{successor.slot}, destroyed.slot)
	expect(t, "the new object's kind", []int{w.pool.Kind(successor.slot), c.replicas[successor.id].Kind}, measuredKind, measuredKind)
	expect(t, "destroyed", c.destroyed, destroyed.id)
	expect(t, "left", c.left, withdrawn.id)
}

func TestEachZoneGetsHalfTheEventsOfTheOneInsideIt(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(10), exactRing(20), exactRing(30)))
	for _, x := range []float64{10, 20, 30, 40} {
		w.join(x, 0)
	}
	for i := range 8 {
		w.pool.Emit(eventKind, vec{}, []int64{int64(i)})
	}
	var counts []int
	for range 2 {
		w.step()
		for _, c := range w.clients {
			counts = append(counts, len(c.events))
		}
	}
	expect(t, "events in two rounds", counts, 8, 4, 2, 0, 0, 0, 0, 0)
}

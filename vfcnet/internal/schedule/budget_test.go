package schedule_test

import (
	"slices"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestABudgetKeepsTheNearZoneAndTakesTheFarOneInTurns(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(50), exactRing(500)))
	c := w.join(0, 0)
	for i := range 12 {
		w.spawn(200, float64(i))
	}
	near := w.spawn(10, 10)
	w.step()
	c.Budget = 12
	refreshes := map[uint64]int{}
	const rounds = 12
	for range rounds {
		for _, o := range w.objects {
			o.Pos.X++
		}
		w.step()
		if len(c.Body) > c.Budget+2 {
			t.Fatalf("a round of %d bytes on a budget of %d", len(c.Body), c.Budget)
		}
		for _, id := range c.changed {
			refreshes[id]++
		}
	}
	sent := 0
	for _, o := range w.objects {
		n := refreshes[o.id]
		sent += n
		if n < 2 || (n == rounds) != (o == near) {
			t.Errorf("the object at %v was sent in %d of %d rounds", o.Pos, n, rounds)
		}
	}
	expect(t, "missed", []int{c.Missed}, rounds*len(w.objects)-sent)
}

func TestRemovalsAndTheAvatarAreSentOverBudget(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(100)))
	c := w.join(0, 0)
	other := w.spawn(1, 1)
	doomed := w.spawn(2, 2)
	avatar := w.spawn(3, 3)
	c.Avatar = avatar.id
	w.step()
	c.Budget = 1
	other.Pos.X++
	avatar.Pos.X++
	w.remove(doomed, w.pool.Remove)
	w.spawn(4, 4)
	w.step()
	expect(t, "changed", c.changed, avatar.id)
	expect(t, "held", c.holds(), other.id, avatar.id)
}

func TestNothingIsSentOrLostOnABudgetOfZero(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(100)))
	c := w.join(0, 0)
	o := w.spawn(1, 1)
	w.step()
	c.Budget = 0
	w.remove(o, w.pool.Remove)
	for i := range int64(2) {
		c.QueueCritical(w.pool.Critical(criticalKind, []int64{i}))
		w.step()
		expect(t, "body", c.Body)
	}
	c.Budget = 1
	w.step()
	expect(t, "critical events", c.events, 0, 1)
	expect(t, "destroyed", c.destroyed, o.id)
}

func TestAnIdleClientGetsOnlyHeartbeatsAndAcknowledgements(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(100)))
	c := w.join(0, 0)
	var ticks []int
	for range 25 {
		if w.tick == 13 {
			c.Inputs = 2
		}
		w.step()
		ticks = append(ticks, c.decoder.Tick)
	}
	expect(t, "rounds", slices.Compact(ticks), 1, 11, 14, 24)
	expect(t, "inputs", []int{c.decoder.Inputs}, 2)
}

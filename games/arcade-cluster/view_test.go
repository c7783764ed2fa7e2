//go:build e2e && unix

package main

import (
	"testing"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// onScreen is well inside the first ring, and rockLeap a jump that the eye would catch, in world units.
	onScreen, rockLeap = 0.8 * asteroids.ScreenRing, 26
	rockSpeed          = 140 // units a second, at most
	second             = vfcnet.TicksPerSecond
)

// viewChecker checks that nothing in one client's view goes backwards.
type viewChecker struct {
	t *testing.T
	// tick is the tick of the last round. launched is the tick at which the client's own ship last spawned or
	// teleported.
	tick, launched, jumps int
	lastActions           map[vfcnet.ID]int
	rocks                 map[vfcnet.ID]vfcnet.Vec
	// gone is true for rocks that were destroyed, and false for rocks that vanished from the screen without that.
	gone map[vfcnet.ID]bool
	// A leap is a rock on screen that has jumped, or has come back after it vanished.
	checked, leaps int
}

func newViewChecker(t *testing.T) *viewChecker {
	return &viewChecker{t: t, lastActions: map[vfcnet.ID]int{}, gone: map[vfcnet.ID]bool{}}
}

func (c *viewChecker) onRound(v *vfcnet.View) {
	if v.RoundTick() < c.tick {
		c.t.Errorf("round %d follows %d", v.RoundTick(), c.tick)
	}
	own, _ := asteroids.Ships.Avatar(v)
	if own.Jumps != c.jumps || c.tick == 0 {
		c.launched = v.RoundTick()
		c.jumps = own.Jumps
	}
	c.checkShips(v, own.ID)
	at, _ := v.Received(own.ID)
	c.checkRocks(v, at)
	c.tick = v.RoundTick()
}

// lastAction returns the tick at which a ship was last launched, fired, jumped or died.
func lastAction(s asteroids.Ship) int {
	return max(s.Fired, s.Jumped, s.Returns-2*second, s.Safe-3*second)
}

// checkShips leaves out the client's own, which is predicted.
func (c *viewChecker) checkShips(v *vfcnet.View, own vfcnet.ID) {
	for s := range asteroids.Ships.Replicas(v) {
		if s.ID == own {
			continue
		}
		if lastAction(s.State) < c.lastActions[s.ID] {
			c.t.Errorf("at tick %d, ship %d goes back from %d to %d", v.RoundTick(), s.ID, c.lastActions[s.ID], lastAction(s.State))
		}
		c.lastActions[s.ID] = lastAction(s.State)
		c.checked++
	}
}

func (c *viewChecker) checkRocks(v *vfcnet.View, own vfcnet.Vec) {
	// Other nodes hear of a jump a round or two later.
	near := func(at vfcnet.Vec) bool {
		return v.Space().Distance(at, own) < onScreen && v.RoundTick() > c.launched+second
	}
	for r, destroyed := range asteroids.Rocks.Removed(v) {
		if destroyed {
			c.gone[r.ID] = true
		}
	}
	for id, was := range c.rocks {
		if _, held := v.Received(id); !held && near(was) && !c.gone[id] {
			c.gone[id] = false
		}
	}
	rocks := map[vfcnet.ID]vfcnet.Vec{}
	for r := range asteroids.Rocks.Within(v, 0) {
		at, _ := v.Received(r.ID)
		if destroyed, gone := c.gone[r.ID]; destroyed {
			c.t.Errorf("at tick %d, rock %d is back after it was destroyed", v.RoundTick(), r.ID)
		} else if gone {
			c.leaps++
		}
		delete(c.gone, r.ID)
		if !near(at) {
			continue
		}
		maxMove := rockLeap + rockSpeed*float64(v.RoundTick()-c.tick)*vfcnet.TickSeconds
		if was, known := c.rocks[r.ID]; known && v.Space().Distance(was, at) > maxMove {
			c.leaps++
		}
		rocks[r.ID] = at
		c.checked++
	}
	c.rocks = rocks
}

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

// witness checks that nothing in one client's view goes backwards.
type witness struct {
	t *testing.T
	// tick is the tick of the last round. launched is the tick at which the client's own ship last spawned or
	// teleported.
	tick, launched, jumps int
	deeds                 map[vfcnet.ID]int
	rocks                 map[vfcnet.ID]vfcnet.Vec
	// gone is true for rocks that were destroyed, and false for rocks that vanished from the screen without that.
	gone map[vfcnet.ID]bool
	// A leap is a rock on screen that has jumped, or has come back after it vanished.
	checked, leaps int
}

func newWitness(t *testing.T) *witness {
	return &witness{t: t, deeds: map[vfcnet.ID]int{}, gone: map[vfcnet.ID]bool{}}
}

func (w *witness) onRound(v *vfcnet.View) {
	if v.RoundTick() < w.tick {
		w.t.Errorf("round %d follows %d", v.RoundTick(), w.tick)
	}
	own, _ := asteroids.Ships.Avatar(v)
	if own.Jumps != w.jumps || w.tick == 0 {
		w.launched = v.RoundTick()
		w.jumps = own.Jumps
	}
	w.checkShips(v, own.ID)
	at, _ := v.Received(own.ID)
	w.checkRocks(v, at)
	w.tick = v.RoundTick()
}

// lastDeed returns the tick at which a ship was last launched, fired, jumped or died.
func lastDeed(s asteroids.Ship) int {
	return max(s.Fired, s.Jumped, s.Returns-2*second, s.Safe-3*second)
}

// checkShips leaves out the client's own, which is predicted.
func (w *witness) checkShips(v *vfcnet.View, own vfcnet.ID) {
	for s := range asteroids.Ships.Replicas(v) {
		if s.ID == own {
			continue
		}
		if lastDeed(s.State) < w.deeds[s.ID] {
			w.t.Errorf("at tick %d, ship %d goes back from %d to %d", v.RoundTick(), s.ID, w.deeds[s.ID], lastDeed(s.State))
		}
		w.deeds[s.ID] = lastDeed(s.State)
		w.checked++
	}
}

func (w *witness) checkRocks(v *vfcnet.View, own vfcnet.Vec) {
	// Other nodes hear of a jump a round or two later.
	near := func(at vfcnet.Vec) bool {
		return v.Space().Distance(at, own) < onScreen && v.RoundTick() > w.launched+second
	}
	for r, destroyed := range asteroids.Rocks.Removed(v) {
		if destroyed {
			w.gone[r.ID] = true
		}
	}
	for id, was := range w.rocks {
		if _, held := v.Received(id); !held && near(was) && !w.gone[id] {
			w.gone[id] = false
		}
	}
	rocks := map[vfcnet.ID]vfcnet.Vec{}
	for r := range asteroids.Rocks.Within(v, 0) {
		at, _ := v.Received(r.ID)
		if destroyed, gone := w.gone[r.ID]; destroyed {
			w.t.Errorf("at tick %d, rock %d is back after it was destroyed", v.RoundTick(), r.ID)
		} else if gone {
			w.leaps++
		}
		delete(w.gone, r.ID)
		if !near(at) {
			continue
		}
		maxMove := rockLeap + rockSpeed*float64(v.RoundTick()-w.tick)*vfcnet.TickSeconds
		if was, known := w.rocks[r.ID]; known && v.Space().Distance(was, at) > maxMove {
			w.leaps++
		}
		rocks[r.ID] = at
		w.checked++
	}
	w.rocks = rocks
}

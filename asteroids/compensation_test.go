package asteroids

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// hitsDeflectedRock has a player fire at a small rock that rests straight ahead, and
// reports whether the shot hits. The rock is knocked sideways, and the news of that reaches
// the player's screen that many ticks after the shot reaches the rock there.
func hitsDeflectedRock(t *testing.T, game *vfcnet.Game, roundTrip time.Duration, ticksAfter int) bool {
	t.Helper()
	const (
		distance = 150
		speed    = 130 // of the fastest rocks
		fireAt   = 50  // ticks after the rock appears
	)
	f := newRangeOver(t, game, roundTrip)
	rock := Rocks.Spawn(f.World(), f.ahead(distance), Rock{Size: SmallRock})
	flight := (distance - ShipRadius) / (ShotSpeed * vfcnet.TickSeconds)
	deflectAt := fireAt + int(flight) + ticksAfter - int(roundTrip/2/vfcnet.Tick)
	for tick := range 2 * fireAt {
		Input.Hold(f.client.View(), Controls{Fire: tick == fireAt})
		if tick == deflectAt && !rock.Removed() {
			rock.Vel = vfcnet.Vec{Y: speed}
		}
		f.Advance(vfcnet.Tick)
	}
	return f.World().Player(1).Score > 0
}

// Lag compensation matters when a target changes course and the shooter cannot know it yet.
func TestLatencyCostsFewHits(t *testing.T) {
	vfctest.Long(t)
	const (
		far   = 250 * time.Millisecond
		shots = 8
	)
	// Each of these shots hits on the shooter's screen.
	hits := func(game *vfcnet.Game, roundTrip time.Duration) (count int) {
		for ticksAfter := range shots {
			if hitsDeflectedRock(t, game, roundTrip, ticksAfter) {
				count++
			}
		}
		return count
	}
	near := hits(Game(), 0)
	compensated := hits(Game(), far)
	uncompensated := hits(altered(func(l *vfcnet.Layout) { l.Sync.Compensation = 0 }), far)
	t.Logf("of %d shots, %d hit at 0 ms, %d at 250 ms, and %d at 250 ms without compensation", shots, near, compensated, uncompensated)
	if near != shots || compensated != shots {
		t.Error("a shot that hit on the screen missed on the server")
	}
	if uncompensated > shots/2 {
		t.Error("these shots do not need compensation, so they do not test it")
	}
	if hitsDeflectedRock(t, Game(), far, -8) {
		t.Error("a shot hit a rock that the shooter had seen move away")
	}
}

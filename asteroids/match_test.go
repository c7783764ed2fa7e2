package asteroids

import (
	"bytes"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestAFreeForAllIsPlayedOutAndReplays(t *testing.T) {
	vfctest.Long(t)
	var recording bytes.Buffer
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 4}, Bots: 3})
	finish := m.Record(&recording)
	c := m.Bots(1)[0]
	engines := map[vfcnet.Engine]bool{}
	m.Until(countdown+181*time.Second, func() bool {
		for s := range Ships.All(m.World()) {
			engines[s.Engine] = true
		}
		return c.Status().Phase == vfcnet.PhaseIdle
	})
	outcome := c.Status().Outcome
	if len(outcome.Winners) != 1 || c.Member(outcome.Winners[0]).Score < 2000 || len(engines) != 2 {
		t.Errorf("got %+v for %+v, with the engines %v", outcome, c.Members(), engines)
	}
	if err := finish(); err != nil {
		t.Fatal(err)
	}
	replayed, err := vfcnet.Replay(&recording, Game())
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range replayed.World.Players() {
		if p.Score != c.Member(p.Seat).Score {
			t.Errorf("seat %d replays to %d, not %d", p.Seat, p.Score, c.Member(p.Seat).Score)
		}
	}
}

func TestWavesAreClearedUntilTheEnd(t *testing.T) {
	vfctest.Long(t)
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 2, Options: map[string]string{Mode: Waves}}, Bots: 2})
	c := m.Bots(1)[0]
	cleared := 0
	m.Until(15*time.Minute, func() bool {
		for _, k := range vfctest.Heard(c, Kills.Read) {
			if k.By == AShip {
				t.Fatalf("friendly fire: %+v", k)
			}
		}
		for _, w := range vfctest.Heard(c, WaveNews.Read) {
			if w.Cleared {
				cleared++
			}
		}
		return c.Status().Phase == vfcnet.PhaseIdle
	})
	t.Logf("%s after %d s", c.Status().Outcome.Headline, m.World().Tick()/second)
	if cleared < 2 || !strings.Contains(c.Status().Outcome.Headline, "wave") {
		t.Errorf("%d waves were cleared: %+v", cleared, c.Status().Outcome)
	}
}

func TestEveryModelKeepsThePromise(t *testing.T) {
	vfctest.Long(t)
	for _, model := range phi.Models() {
		m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 5}, Model: model, Bots: 5})
		m.Audited()
		m.Bots(2)
		m.Advance(12 * time.Second)
	}
}

func TestYourShipAnswersOnTheNextFrame(t *testing.T) {
	const frame = time.Second / 60
	m := vfctest.New(t, Game(), vfcnet.Settings{})
	c := m.Seat(200 * time.Millisecond)
	m.Advance(countdown + frame)
	before, _ := Ships.Avatar(c.View())
	Input.Hold(c.View(), Controls{Turn: MaxTurn, Thrust: true, Fire: true})
	m.Advance(frame)
	after, _ := Ships.Avatar(c.View())
	if after.Pos == before.Pos || after.State.Heading == before.State.Heading || after.State.Fired == 0 {
		t.Errorf("a frame after the key the ship is %+v, and was %+v", after, before)
	}
	if truth := Ships.Get(m.World(), after.ID); truth.State.Thrust {
		t.Error("the server knows already, so this proves nothing")
	}
}

func TestTheWorldGrowsAndTheRingsCoverAThird(t *testing.T) {
	side := func(seats int) float64 { return layout(vfcnet.Setup{Seats: seats}).Space.Size.X }
	if share := math.Pow(2*RadarRing/side(16), 2); math.Abs(share-0.3) > 0.01 || side(2) != side(16) || side(1024) != 8*side(16) {
		t.Errorf("the rings cover %.2f, and the sides are %v, %v and %v", share, side(2), side(16), side(1024))
	}
}

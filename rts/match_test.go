package rts

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// contest plays a match between computer players of those strengths to its end.
// The strength "" does nothing.
func contest(t *testing.T, seed uint32, options map[string]string, players ...string) (vfcnet.Outcome, time.Duration) {
	t.Helper()
	game := Game()
	game.NewBot = func(v *vfcnet.View, seed uint64) vfcnet.Bot {
		if name := players[v.Client().Seat()-1]; name != "" {
			return strengths[name].newBot(v, seed)
		}
		return idleBot{}
	}
	m := vfctest.New(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: seed, Round: 200 * time.Millisecond, Options: options}})
	c := m.Bots(len(players))[0]
	m.Until(20*time.Minute, func() bool { return c.Status().Phase == vfcnet.PhaseIdle })
	took := time.Duration(m.World().Tick()) * vfcnet.Tick
	t.Logf("seed %d, %q: %v won after %v", seed, players, c.Status().Outcome.Winners, took)
	return c.Status().Outcome, took
}

func TestEachStrengthBeatsTheOneBelow(t *testing.T) {
	for _, pair := range [][2]string{{"normal", "easy"}, {"hard", "normal"}} {
		t.Run(pair[0], func(t *testing.T) {
			vfctest.Long(t)
			const needed = 7
			wins := 0
			// It stops once enough are won, because the remaining matches cannot change the result.
			for seed := uint32(0); seed < 10 && wins < needed; seed++ {
				stronger := int(seed / 5) // it plays from each seat
				outcome, _ := contest(t, seed+1, nil, pair[stronger], pair[1-stronger])
				if len(outcome.Winners) == 1 && int(outcome.Winners[0]) == stronger+1 {
					wins++
				}
			}
			if wins < needed {
				t.Errorf("%s beats %s only %d times in 10", pair[0], pair[1], wins)
			}
		})
	}
}

func TestTheWeakestDefeatsAnIdlePlayer(t *testing.T) {
	vfctest.Long(t)
	if outcome, took := contest(t, 1, nil, "", "easy"); len(outcome.Winners) != 1 || outcome.Winners[0] != 2 || took > 10*time.Minute {
		t.Errorf("got %+v", outcome)
	}
}

func TestMatchesFinishOnTheLargerMaps(t *testing.T) {
	vfctest.Long(t)
	if outcome, _ := contest(t, 1, nil, "normal", "hard", "easy", "normal"); len(outcome.Winners) != 1 {
		t.Errorf("medium, free-for-all: %+v", outcome)
	}
	players := []string{"normal", "normal", "normal", "hard", "normal", "normal", "easy", "easy"}
	if outcome, _ := contest(t, 1, map[string]string{"mode": "teams"}, players...); len(outcome.Winners) != 4 {
		t.Errorf("large, in teams: %+v", outcome)
	}
}

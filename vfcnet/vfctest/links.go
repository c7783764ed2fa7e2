package vfctest

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// AgreeOnEveryLink has bots play a match to its end over each named link, and
// checks that every client ends with the server's scores and the same outcome.
func AgreeOnEveryLink(t *testing.T, game *vfcnet.Game, options map[string]string, bots int) {
	t.Helper()
	for _, name := range link.Names() {
		t.Run(name, func(t *testing.T) {
			Long(t)
			m := New(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1, Round: 100 * time.Millisecond, Options: options}})
			clients := m.BotsOver(bots, name)
			watcher, err := m.Join(vfcnet.Join{Spectate: true}, 0)
			if err != nil {
				t.Fatal(err)
			}
			// Bots ask for a rematch, so each client's result is taken as it arrives.
			var truth []vfcnet.Player
			pending := slices.Clone(clients)
			var outcome vfcnet.Outcome
			m.Until(30*time.Minute, func() bool {
				if truth == nil && watcher.Status().Phase == vfcnet.PhaseIdle {
					outcome = watcher.Status().Outcome
					for _, p := range m.World().Players() {
						truth = append(truth, *p)
					}
				}
				pending = slices.DeleteFunc(pending, func(c *vfcnet.Client) bool {
					ended := c.Err() != nil || c.Status().Phase == vfcnet.PhaseIdle
					if ended && (len(outcome.Winners) == 0 || !reflect.DeepEqual(c.Status().Outcome, outcome) ||
						slices.ContainsFunc(truth, func(p vfcnet.Player) bool { return c.Member(p.Seat).Score != p.Score })) {
						t.Errorf(
							"seat %d ends with %+v, %+v and %v; the server with %+v",
							c.Seat(),
							c.Status().Outcome,
							c.Members(),
							c.Err(),
							outcome,
						)
					}
					return ended
				})
				return len(pending) == 0
			})
		})
	}
}

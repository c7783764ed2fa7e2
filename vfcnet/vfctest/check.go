package vfctest

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Check plays a game for 30 simulated seconds, and fails the test for each mistake that it finds. Each
// message names the field or the kind, and says what to do. It finds:
//
//   - state in a closure or a package variable, and rules that are not deterministic;
//   - a func or a channel in the world, and state that a checkpoint loses;
//   - an unexported field that has a vfc tag, or that the move function of [vfcnet.Steer] uses;
//   - a string that is cut to its bytes, or a collection that is cut to its max;
//   - rings in φ with no pivot;
//   - a leaver's private objects, shown to the next player in that seat;
//   - a client that waits for a start that nobody asks for;
//   - a panic.
//
// Up to three clients play. One sends random inputs and requests. The others use the game's bot, or are random
// too if it has none. Check sees only the code that they reach, so call it for each mode and for a few seeds.
//
// If your client has no lobby, pass the Join that it connects with. Otherwise Check starts play itself.
func Check(t testing.TB, game *vfcnet.Game, settings vfcnet.Settings, joins ...vfcnet.Join) {
	t.Helper()
	for _, mistake := range vfcnet.FindMistakes(game, settings, joins...) {
		t.Error(mistake)
	}
}

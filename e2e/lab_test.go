//go:build e2e && linux

package e2e

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestTheLabTunesAMatchAndItsFileLoadsAgain(t *testing.T) {
	t.Parallel()
	first := rig.OpenDesktop(t, "play", "pacman", "--seed=3", "--round=100ms")
	press(first.Player, "Lab")
	first.AwaitItem("text", "Server's truth")
	press(first.Player, "Tune")
	press(first.Player, "Model")
	first.AwaitItem("text", "basic")
	press(first.Player, "Save as")
	first.AwaitItem("text", "Saved")
	first.Screenshot("tuned")
	first.Stop(os.Interrupt)

	// Each run has its settings in one of the test's own folders.
	saved, err := filepath.Glob(filepath.Join(t.TempDir(), "..", "*", "vfc-arcade", "pacman-1.phi.json"))
	if err != nil || len(saved) != 1 {
		t.Fatalf("found %v (%v)", saved, err)
	}
	second := rig.OpenDesktop(t, "play", "pacman", "--phi", saved[0])
	second.AwaitItem("button", "Lab")
	second.Tap("KeyL")
	press(second.Player, "Graphs")
	second.AwaitItem("text", "basic at 100 ms")
}

func TestTheLabSwitchesALossyLinkToDatagrams(t *testing.T) {
	t.Parallel()
	ann := rig.OpenDesktop(t, "play", "asteroids", "--transport=websocket")
	press(ann.Player, "Lab")
	press(ann.Player, "Tune")
	press(ann.Player, "Link and stalls")
	ann.AwaitItem("text", "Datagrams are turned off")
	press(ann.Player, "Link")
	ann.AwaitItem("text", "5% loss")
	press(ann.Player, "Connection")
	ann.AwaitItem("text", "The next datagram replaces a lost one")
	ann.Screenshot("datagrams")
}

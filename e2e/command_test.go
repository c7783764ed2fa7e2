//go:build e2e && linux

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestTheBareCommandOpensTheLauncher(t *testing.T) {
	t.Parallel()
	desktop := rig.OpenDesktop(t, anyPort)
	press(desktop.Player, "Play")
	desktop.AwaitItem("ship", "Player")
	desktop.AwaitItem("text", "Rigel") // a bot, on the scoreboard
	desktop.Tap("Escape")
	press(desktop.Player, "Leave")
	press(desktop.Player, "Quit")
	wantStatus(t, "arcade", desktop.Wait(), 0)
	if printed := desktop.Stdout(); printed != "" {
		t.Errorf("playing alone printed %q", printed)
	}
}

func TestTheBareCommandServesWithNoDisplay(t *testing.T) {
	t.Parallel()
	server := rig.Arcade(t, anyPort)
	url := server.AwaitURL()
	server.AwaitOutput("no display")
	bots := rig.Arcade(t, "bots", url, "--count=3")
	rig.Await(t, "three bots to play", func() bool {
		matches := matchesAt(t, url)
		return len(matches) == 1 && matches[0].Phase == "active" && len(matches[0].Players) == 3
	})
	wantStatus(t, "bots", bots.Stop(os.Interrupt), 0)
	wantStatus(t, "the server", server.Stop(syscall.SIGTERM), 0)
}

func TestPlayNeedsADisplay(t *testing.T) {
	t.Parallel()
	play := rig.Arcade(t, "play", "asteroids")
	wantStatus(t, "play", play.Wait(), 1)
	play.AwaitOutput("cannot open a window")
}

func TestADesktopGuestIsToldWhenTheServerStops(t *testing.T) {
	t.Parallel()
	server := rig.Arcade(t, "serve", anyPort)
	guest := rig.OpenDesktop(t, "join", " "+strings.ToUpper(server.AwaitURL()), "--name=Zoë")
	guest.AwaitItem("ship", "Zoë")
	wantStatus(t, "the server", server.Stop(syscall.SIGTERM), 0)
	guest.AwaitItem("text", "final scores")
}

func TestALockedMatchAdmitsASpectatorWithThePassword(t *testing.T) {
	t.Parallel()
	url := rig.OpenDesktop(t, "host", "pacman", anyPort, "--bots=0", "--password=sesame").AwaitURL()
	refused := rig.Arcade(t, "join", url, "--spectate", "--password=barley")
	wantStatus(t, "join with the wrong password", refused.Wait(), 1)
	refused.AwaitOutput("password")
	rig.OpenDesktop(t, "join", url, "--spectate", "--password=sesame").AwaitItem("button", "Take a seat")
	if matches := matchesAt(t, url); len(matches) != 1 || matches[0].Spectators != 1 || len(matches[0].Players) != 1 {
		t.Errorf("the host lists %+v", matches)
	}
}

func TestAPlayedMatchReplays(t *testing.T) {
	t.Parallel()
	recording := filepath.Join(t.TempDir(), "match")
	desktop := rig.OpenDesktop(t, "play", "asteroids", "--name=Ann", "--seed=7", "--record", recording)
	desktop.Hold("Space", "ArrowUp", "KeyA")
	desktop.AwaitItem("shot", "Ann")
	wantStatus(t, "play", desktop.Stop(os.Interrupt), 0)

	replay := rig.Arcade(t, "replay", recording)
	wantStatus(t, "replay", replay.Wait(), 0)
	replay.AwaitOutput(`replays exactly, to tick \d{3,} .* seed 7`)
}

//go:build e2e && linux

package e2e

import (
	"math"
	"os"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// pilot is a player, and the name on their ship and their shots.
type pilot struct {
	*rig.Player
	name string
}

func TestDesktopAndBrowserFlyInOneWorld(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	desktop := rig.OpenDesktop(t, "host", "asteroids", anyPort, "--name=Ann", "--mode=coop", "--bots=0", "--seed=1")
	url := desktop.AwaitURL()
	code := desktop.ScanCode() // from a screenshot of the lobby
	if want := url + "?match=1"; code != want {
		t.Fatalf("the lobby's QR code says %q, want %q", code, want)
	}
	browser := rig.OpenBrowser(t, code+"&name=Bob")
	browser.AwaitStart()
	press(browser.Player, "Ready")
	desktop.AwaitItem("ready", "Bob")
	desktop.Screenshot("lobby")
	press(desktop.Player, "Ready")
	browser.AwaitItem("ship", "Bob")
	if matches := matchesAt(t, url); len(matches) != 1 || len(matches[0].Players) != 2 {
		t.Fatalf("the host lists %+v", matches)
	}

	ann, bob := pilot{desktop.Player, "Ann"}, pilot{browser.Player, "Bob"}
	restartInSight(t, ann, bob)
	eachSees(t, ann, bob, "Space", "shoot", func(name string, _ rig.Item, f rig.Frame) bool { return f.Has("shot", name) })
	eachSees(t, ann, bob, "ArrowUp", "fly forwards", func(name string, was rig.Item, f rig.Frame) bool {
		ship, found := f.Find("ship", name)
		dx, dy := ship.X-was.X, ship.Y-was.Y
		ahead := dx*math.Cos(was.Heading) + dy*math.Sin(was.Heading)
		return found && ahead > 25 && ahead > 0.95*math.Hypot(dx, dy)
	})
	if printed := browser.Console(); printed != "" {
		t.Errorf("the browser's console is not clean:\n%s", printed)
	}

	wantStatus(t, "the host", desktop.Stop(os.Interrupt), 0)
	browser.AwaitItem("text", "final scores")
	browser.Screenshot("told")
}

// restartInSight has the leader restart from the menu until the two ships
// begin on each other's screens, at rest and under protection.
func restartInSight(t *testing.T, leader, other pilot) {
	t.Helper()
	for range 8 {
		leader.Tap("Escape")
		button := leader.AwaitItem("button", "Restart")
		leaderWas := leader.AwaitItem("ship", leader.name)
		otherWas := other.AwaitItem("ship", other.name)
		leader.Click(rig.Left, button.X, button.Y)
		leaderSees := leader.awaitRelaunch(leaderWas)
		otherSees := other.awaitRelaunch(otherWas)
		if leaderSees.Has("ship", other.name) && otherSees.Has("ship", leader.name) {
			return
		}
	}
	t.Fatal("the ships never began in sight of each other")
}

func (p pilot) awaitRelaunch(was rig.Item) rig.Frame {
	return p.Await("a new start", func(f rig.Frame) bool {
		ship, found := f.Find("ship", p.name)
		return f.Scene == "match" && found && math.Hypot(ship.X-was.X, ship.Y-was.Y) > 1
	})
}

// eachSees makes both players hold a key until each sees its effect on the other's ship. The effect must not show
// before the key is held.
func eachSees(t *testing.T, a, b pilot, key, action string, shows func(name string, was rig.Item, f rig.Frame) bool) {
	t.Helper()
	aWas := b.AwaitItem("ship", a.name)
	bWas := a.AwaitItem("ship", b.name)
	if shows(a.name, aWas, b.Frame()) || shows(b.name, bWas, a.Frame()) {
		t.Fatalf("a ship seems to %s with no key held", action)
	}
	defer a.Hold(key)()
	defer b.Hold(key)()
	var sawA, sawB bool
	rig.Await(t, "each to see the other "+action, func() bool {
		sawA = sawA || shows(a.name, aWas, b.Frame())
		sawB = sawB || shows(b.name, bWas, a.Frame())
		return sawA && sawB
	})
	a.Screenshot(key)
	b.Screenshot(key)
}

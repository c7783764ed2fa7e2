//go:build e2e && linux

package e2e

import (
	"os"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestACommanderSelectsBuildsAndAttacks(t *testing.T) {
	t.Parallel()
	p := rig.OpenDesktop(t, "play", "rts", "--seed=4", "--name=Ann").Player
	p.AwaitItem("text", "Destroy the enemy headquarters")
	awaitPlay(p)
	home := p.AwaitItem("friend", "Headquarters")
	camera := p.AwaitItem("minimap", "camera")
	middle := p.AwaitItem("minimap", "middle")

	p.Drag(home.X-150, home.Y+100, home.X+130, 20)
	p.AwaitItem("text", "×5")
	barracks := p.AwaitItem("button", "Barracks")
	p.Click(rig.Left, barracks.X, barracks.Y)
	p.AwaitItem("text", "Choose a site")
	p.Click(rig.Left, home.X, home.Y)
	p.Settle() // The click must be read before the mouse moves on.
	p.AwaitItem("text", "Something is in the way")
	p.Click(rig.Left, home.X+110, home.Y+20)
	p.AwaitItem("friend", "Barracks")
	p.AwaitItem("site", "Barracks")
	p.Screenshot("building")

	// The two starts face each other across the middle of the map.
	x, y := 2*middle.X-camera.X, 2*middle.Y-camera.Y
	p.Tap("KeyA")
	p.Click(rig.Left, x, y)
	p.Settle()
	p.Click(rig.Left, x, y)
	foe := p.AwaitItem("foe", "Headquarters")
	p.Click(rig.Right, foe.X, foe.Y)
	p.AwaitItem("foe's health", "Headquarters")
	p.Screenshot("attacking")
}

func TestABrowserCommandsAgainstBots(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	server := rig.Arcade(t, "serve", anyPort, "--seed=4")
	browser := rig.OpenBrowser(t, server.AwaitURL()+"?game=rts&name=Bob")
	browser.AwaitStart()
	awaitPlay(browser.Player)
	bot := rig.Arcade(t, "bots", server.AwaitURL(), "--game=rts", "--count=1", "--duration=2s")
	wantStatus(t, "a bot that takes the computer's seat", bot.Wait(), 0)

	browser.Tap("KeyZ")
	train := browser.AwaitItem("button", "Worker")
	browser.Click(rig.Left, train.X, train.Y)
	browser.AwaitItem("text", "6/100")
	browser.Screenshot("training")
	if printed := browser.Console(); printed != "" {
		t.Errorf("the browser's console is not clean:\n%s", printed)
	}
	wantStatus(t, "the server", server.Stop(os.Interrupt), 0)
}

//go:build e2e && linux

package e2e

import (
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func awaitScene(p *rig.Player, scene string) {
	p.Await("the scene "+scene, func(f rig.Frame) bool { return f.Scene == scene })
}

func TestAPageReloadedDuringAPauseShowsTheMenu(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	server := rig.Arcade(t, "serve", anyPort, "--no-discovery", "--bots=2").AwaitURL()
	browser := rig.OpenBrowser(t, server+"?game=asteroids&name=Bob")
	browser.AwaitStart()
	browser.AwaitItem("ship", "Bob")
	browser.Tap("Escape")
	browser.AwaitItem("text", "PAUSED")
	browser.Visit(browser.Evaluate("location.href"))
	browser.AwaitItem("text", "PAUSED")
	browser.Screenshot("reloaded")
	press(browser.Player, "Resume")
	shoot(browser, "Bob")
}

func TestAGuestIsKickedAndAnotherWatches(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	ann := rig.OpenDesktop(t, "host", "rts", anyPort, "--no-discovery", "--name=Ann", "--bots=0")
	server := ann.AwaitURL()
	awaitScene(ann.Player, "lobby")
	rig.Arcade(t, "bots", server, "--name=Bob")
	ann.AwaitItem("ready", "Bob")

	// The guest has no name, so the server can recognise them only by the ticket that the tab stored.
	browser := rig.OpenBrowser(t, server+"?match=1")
	browser.AwaitStart()
	press(browser.Player, "Ready")
	browser.AwaitItem("button", "Not ready")
	press(ann.Player, "Options")
	press(ann.Player, "Mode")
	browser.AwaitItem("text", "Ann changed Mode to Two teams.")
	browser.AwaitItem("button", "Ready")
	browser.Screenshot("changed")
	ann.Tap("Escape")
	press(ann.Player, "Players")
	press(ann.Player, "Kick Player")
	browser.AwaitItem("text", "REMOVED")
	browser.Visit(server + "?match=1&name=Eve&probe=1")
	browser.AwaitItem("text", "REMOVED")
	browser.Screenshot("kicked")

	ann.Tap("Escape")
	press(ann.Player, "Ready")
	awaitScene(ann.Player, "match")
	browser.Evaluate("sessionStorage.clear(), true") // Now it looks like someone else at the same address.
	browser.Visit(server + "?match=1&name=Cat&probe=1")
	browser.AwaitItem("text", "under way")
	browser.Screenshot("refused")
	press(browser.Player, "Watch")
	awaitScene(browser.Player, "match")
	browser.Tap("Escape")
	press(browser.Player, "Take a seat")
	browser.AwaitItem("text", "under way")
	browser.Screenshot("watching")
	press(browser.Player, "Resume")
	browser.AwaitItem("text", "Watching Ann")
}

//go:build e2e && linux

package e2e

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/rig"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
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
	server := rig.Arcade(t, "serve", anyPort, "--no-discovery").AwaitURL()
	join := func(name string) *vfcnet.Client {
		c := vfcnet.Connect(socket.Dialer(server), vfcnet.Join{Games: []*vfcnet.Game{rts.Game()}, Game: "rts", Name: name})
		t.Cleanup(c.Close)
		rig.Await(t, name+"'s seat", func() bool { c.Update(time.Now()); return c.Joined() })
		return c
	}
	ann := join("Ann")
	join("Bob")

	// The guest has no name, so only the tab's note can tell the server who comes back.
	browser := rig.OpenBrowser(t, server+"?match=1")
	browser.AwaitStart()
	press(browser.Player, "Ready")
	browser.AwaitItem("button", "Not ready")
	ann.Choose("mode", "teams")
	browser.AwaitItem("text", "Ann changed Mode to Two teams.")
	browser.AwaitItem("button", "Ready")
	browser.Screenshot("changed")
	ann.Kick(3)
	browser.AwaitItem("text", "REMOVED")
	browser.Visit(server + "?match=1&name=Eve&probe=1")
	browser.AwaitItem("text", "REMOVED")
	browser.Screenshot("kicked")

	ann.Start()
	browser.Evaluate("sessionStorage.clear(), true") // as for someone else at this address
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

//go:build e2e && linux

package e2e

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestTheStaticSiteInstallsUpdatesAndPlaysOffline(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	root := t.TempDir()
	folder := filepath.Join(root, "my games")
	publish := func(title string) {
		if err := os.RemoveAll(folder); err != nil {
			t.Fatal(err)
		}
		runIn(t, "..", "go", "run", "./wasm/bundle", "-site", title, "./games/arcade-web", folder)
	}
	publish("Old edition")
	files := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store") // so that only the service worker can keep a file
		http.FileServer(http.Dir(root)).ServeHTTP(w, r)
	}))
	defer files.Close()
	site := files.URL + "/my%20games/"
	browser := rig.OpenBrowser(t, site)
	browser.AwaitStart()
	awaitActive := func() {
		const active = `((r) => r?.active?.state === "activated" && !r.installing && !r.waiting)(await navigator.serviceWorker.getRegistration())`
		rig.Await(t, "the service worker", func() bool { return browser.Resolve(active) == "true" })
	}
	awaitActive()
	if problems := browser.InstallProblems(); len(problems) > 0 {
		t.Errorf("the site cannot be installed: %v", problems)
	}

	cacheNames := func() []string { return strings.Split(browser.Resolve("await caches.keys()"), ",") }
	old := cacheNames()[0]
	neighbours := []string{"another site", "arcade-site " + site + "beta/ 1"}
	for _, name := range neighbours {
		browser.Resolve(`await caches.open("` + name + `")`)
	}
	publish("New edition")
	browser.Navigate(site)
	if title := browser.Evaluate("document.title"); title == "Old edition" {
		t.Error("the first visit after an upgrade got the old page")
	}
	rig.Await(t, "the old cache to be deleted", func() bool { return !slices.Contains(cacheNames(), old) })
	awaitActive()
	if names := cacheNames(); len(names) != 3 || !slices.Equal(names[:2], neighbours) {
		t.Errorf("the caches are %q, want %q and the new version's", names, neighbours)
	}
	if status := browser.Resolve(`(await fetch("beta/")).status`); status != "404" {
		t.Errorf("a request for another site's page gave HTTP %s", status)
	}

	files.Close()
	browser.Visit(site + "?name=Bob&probe=1")
	if title := browser.Evaluate(`document.querySelector("h1").textContent`); title != "New edition" {
		t.Errorf("offline, the page is the %s", title)
	}
	press(browser.Player, "Asteroids")
	browser.Settle()
	press(browser.Player, "Play")
	browser.AwaitItem("ship", "Bob")
	shoot(browser, "Bob")
	browser.Screenshot("offline")
}

func TestSoundAndTheWakeLockComeBackAfterAnInterruption(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	server := rig.Arcade(t, "serve", anyPort, "--mode=coop", "--seed=1").AwaitURL()
	browser := rig.OpenBrowser(t, server+"healthz")
	browser.Preload(instrumentation + `
		window.locks = [];
		const request = navigator.wakeLock.request.bind(navigator.wakeLock);
		navigator.wakeLock.request = async (type) => { const lock = await request(type); locks.push(lock); return lock; };`)
	const held = "locks.filter((lock) => !lock.released).length"
	const running = `sound.state === "running"`
	interruptSound := func() {
		if state := browser.Resolve("(await sound.suspend(), sound.state)"); state != "suspended" {
			t.Fatalf("after an interruption, sound is %s", state)
		}
	}
	browser.Visit(server + "?game=asteroids&name=Bob&probe=1")
	browser.AwaitItem("ship", "Bob")
	awaitTrue(t, browser, held+" === 1")
	shoot(browser, "Bob")
	awaitTrue(t, browser, running)
	browser.Settle()

	interruptSound()
	browser.Tap("Space")
	awaitTrue(t, browser, running)

	show := browser.Hide()
	awaitTrue(t, browser, held+" === 0")
	interruptSound()
	show()
	awaitTrue(t, browser, running+" && "+held+" === 1")

	press(browser.Player, "Menu")
	awaitTrue(t, browser, held+" === 0")
}

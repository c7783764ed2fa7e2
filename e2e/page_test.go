//go:build e2e && linux

package e2e

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// proxied puts a server under a path prefix, and returns the page's address
// there. A request for which refuse is true fails.
func proxied(t *testing.T, server string, refuse func(*http.Request) bool) string {
	t.Helper()
	target, err := url.Parse(server)
	if err != nil {
		t.Fatal(err)
	}
	proxy := http.StripPrefix("/games", httputil.NewSingleHostReverseProxy(target))
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if refuse(r) {
			w.WriteHeader(http.StatusBadGateway)
			return
		}
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(front.Close)
	return front.URL + "/games/"
}

func TestThePageJoinsTheOpenMatchUnderAPrefix(t *testing.T) {
	t.Parallel()
	server := rig.Arcade(t, "serve", anyPort).AwaitURL()
	rig.Arcade(t, "bots", server, "--name=Early").AwaitOutput("Playing")
	// Under a name, plain http is as insecure to the browser as it is on a LAN.
	page := strings.Replace(proxied(t, server, func(*http.Request) bool { return false }), "127.0.0.1", "lan.test", 1)
	browser := rig.OpenBrowser(t, page)
	browser.AwaitStart()
	const noZoom = `[...document.querySelectorAll("meta[name=viewport]")].every((meta) => meta.content.includes("user-scalable=no"))`
	awaitTrue(t, browser, "!isSecureContext && "+noZoom)
	browser.AwaitItem("text", "Early")
	const overflows = `document.documentElement.scrollHeight > innerHeight || document.documentElement.scrollWidth > innerWidth`
	if browser.Evaluate(overflows) != "false" {
		t.Error("the page can scroll")
	}

	press(browser.Player, "Menu")
	press(browser.Player, "Leave")
	browser.AwaitItem("button", "Settings") // in the launcher
	rig.Await(t, "the seat to be given up", func() bool { return len(matchesAt(t, server)[0].Players) == 1 })

	origin := strings.TrimSuffix(page, "/games/")
	other := rig.Arcade(t, "serve", anyPort, "--allow-origin="+origin).AwaitURL()
	press(browser.Player, "Join")
	press(browser.Player, "Scroll down")
	press(browser.Player, "Another server")
	browser.AwaitItem("button", "Type an address")
	browser.Screenshot("another")
	pasteAddress(browser, other+"?game=pacman")
	browser.AwaitItem("pac", "Player")
	if matches := matchesAt(t, other); len(matches) != 1 {
		t.Errorf("the other server lists %+v", matches)
	}

	browser.Resize(rig.Width, rig.Height, 2)
	browser.Visit(strings.Replace(rig.Arcade(t, "serve", anyPort).AwaitURL(), "127.0.0.1", "lan.test", 1) + "?probe=1")
	fillsAnyScreen(t, browser)
}

// fillsAnyScreen checks that the canvas fills a page with a pixel ratio of 2, also in portrait and in full screen.
func fillsAnyScreen(t *testing.T, browser rig.Browser) {
	t.Helper()
	const fitted = `((canvas) => canvas.width === 2 * innerWidth && canvas.height === 2 * innerHeight &&
		canvas.clientWidth === innerWidth && canvas.clientHeight === innerHeight)(document.querySelector("canvas"))`
	awaitTrue(t, browser, fitted)
	browser.Resize(rig.Height, rig.Width, 2)
	awaitTrue(t, browser, "innerWidth < innerHeight && "+fitted)
	browser.Await("an upright layout", func(f rig.Frame) bool {
		button, found := f.Find("button", "Settings")
		return found && button.X < rig.Height && button.Y > rig.Height
	})
	browser.Screenshot("upright")
	browser.Tap("F11")
	awaitTrue(t, browser, "document.fullscreenElement === document.documentElement && "+fitted)
	browser.Tap("F11")
	awaitTrue(t, browser, "!document.fullscreenElement && "+fitted)
}

// withoutWebAssemblyKeyword serves a server's page with its policy as Safari 15 reads it. The test fails if the page asks for the client.
func withoutWebAssemblyKeyword(t *testing.T, server string) string {
	t.Helper()
	target, err := url.Parse(server)
	if err != nil {
		t.Fatal(err)
	}
	proxy := httputil.NewSingleHostReverseProxy(target)
	proxy.ModifyResponse = func(response *http.Response) error {
		if strings.HasPrefix(response.Request.URL.Path, "/client") {
			t.Errorf("a page that cannot run the client asked for %s", response.Request.URL.Path)
		}
		const policy = "Content-Security-Policy"
		response.Header.Set(policy, strings.ReplaceAll(response.Header.Get(policy), "'wasm-unsafe-eval'", ""))
		return nil
	}
	front := httptest.NewServer(proxy)
	t.Cleanup(front.Close)
	return front.URL
}

func TestThePageExplainsFailure(t *testing.T) {
	t.Parallel()
	server := rig.Arcade(t, "serve", anyPort).AwaitURL()
	without := func(t *testing.T, suffix string) string {
		return proxied(t, server, func(r *http.Request) bool { return strings.HasSuffix(r.URL.Path, suffix) })
	}
	t.Run("abilities", func(t *testing.T) {
		browser := rig.OpenBrowser(t, server, "disable-webgl")
		browser.AwaitText("no WebGL")
		browser.Navigate(withoutWebAssemblyKeyword(t, server))
		browser.AwaitText("Safari 16")
		browser.Screenshot("policy")
		browser.Preload("delete window.WebAssembly")
		browser.Navigate(server)
		browser.AwaitText("no WebAssembly")
	})
	t.Run("download and socket", func(t *testing.T) {
		browser := rig.OpenBrowser(t, without(t, ".wasm"))
		browser.AwaitText("could not be downloaded")
		browser.Screenshot("loader")
		browser.Visit(without(t, "/ws") + "?probe=1")
		browser.AwaitItem("text", "Cannot reach")
		browser.Screenshot("unreachable")
	})
}

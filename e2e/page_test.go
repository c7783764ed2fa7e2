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
	server := rig.Arcade(t, "serve", anyPort).AwaitURL()
	rig.Arcade(t, "bots", server, "--name=Early").AwaitOutput("Playing")
	browser := rig.OpenBrowser(t, proxied(t, server, func(*http.Request) bool { return false }))
	browser.AwaitStart()
	browser.AwaitItem("text", "Early")
	const overflows = `document.documentElement.scrollHeight > innerHeight || document.documentElement.scrollWidth > innerWidth`
	if browser.Evaluate(overflows) != "false" {
		t.Error("the page can scroll")
	}

	press(browser.Player, "Menu")
	press(browser.Player, "Leave")
	browser.AwaitItem("button", "Settings") // in the launcher
	rig.Await(t, "the seat to be given up", func() bool { return len(matchesAt(t, server)[0].Players) == 1 })
}

func TestThePageExplainsFailure(t *testing.T) {
	server := rig.Arcade(t, "serve", anyPort).AwaitURL()
	without := func(t *testing.T, suffix string) string {
		return proxied(t, server, func(r *http.Request) bool { return strings.HasSuffix(r.URL.Path, suffix) })
	}
	t.Run("graphics", func(t *testing.T) {
		rig.OpenBrowser(t, server, "disable-webgl").AwaitText("no WebGL")
	})
	t.Run("download", func(t *testing.T) {
		browser := rig.OpenBrowser(t, without(t, ".wasm"))
		browser.AwaitText("could not be downloaded")
		browser.Screenshot("loader")
	})
	t.Run("socket", func(t *testing.T) {
		browser := rig.OpenBrowser(t, without(t, "/ws"))
		browser.AwaitStart()
		browser.AwaitItem("text", "Cannot reach")
		browser.Screenshot("unreachable")
	})
}

//go:build e2e && linux

// Package firefox plays the browser client in Firefox.
package firefox

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

// instrumentation records the page's sockets and the outcome of its probes, in order.
const instrumentation = `
	window.steps = [];
	window.WebSocket = new Proxy(WebSocket, { construct(made, parameters) {
		steps.push("socket");
		return window.socket = new made(...parameters);
	}});
	const realFetch = window.fetch.bind(window);
	window.fetch = async (url, options) => {
		if (!url.endsWith("/healthz")) return realFetch(url, options);
		try {
			if (window.probesBlocked) throw new TypeError("blocked");
			const response = await realFetch(url, options);
			steps.push("answer:" + url);
			return response;
		} catch (error) {
			steps.push("failure");
			throw error;
		}
	};`

// proxy puts the server under a path prefix, behind HTTPS.
const proxy = `server {
	listen 443 ssl; ssl_certificate own; ssl_certificate_key own;
	location /arcade/ {
		proxy_pass http://127.0.0.1:7117/;
		proxy_http_version 1.1;
		proxy_set_header Host $http_host;
		proxy_set_header Upgrade $http_upgrade;
		proxy_set_header Connection $http_connection;
	}
}`

const (
	plainOrigin = "http://" + rig.PublicServerIP + ":7117"
	proxiedPage = "https://" + rig.PublicServerIP + "/arcade/"
)

// One Firefox plays all the parts, since it is slow to start.
func TestFirefoxPlaysAndResumes(t *testing.T) {
	rig.PrepareBrowserClient(t)
	link := rig.NewLink(t, rig.Topology{}, 1)
	link.Server.Arcade("serve", "--no-discovery", "--seed=4", "--allow-origin="+plainOrigin).AwaitOutput(":7117/")
	link.Server.StartNginx(proxy)
	firefox := link.Client.OpenFirefox()
	firefox.Preload(instrumentation)

	firefox.Visit(proxiedPage + "?game=asteroids&name=Ann&probe=1")
	shoot(firefox)
	firefox.Screenshot("asteroids")
	if steps := firefox.Evaluate("steps"); steps != "socket" {
		t.Errorf("joining took the steps %s, want one socket and no probe", steps)
	}
	opensTheLane(link)
	if printed := firefox.Console(); printed != "" {
		t.Errorf("the console is not clean:\n%s", printed)
	}
	resumesAfterAProbe(t, link, firefox)
	resumesWithProbesBlocked(t, link, firefox)

	firefox.Visit(plainOrigin + "/?game=rts&name=Ann&probe=1")
	firefox.AwaitItem("friend", "Headquarters")
	firefox.Tap("KeyZ")
	firefox.AwaitItem("button", "Worker")
	if firefox.Frame().Has("text", "Digit") { // Firefox does not tell a page what is on the keys.
		t.Error("a button shows a key's code in place of its digit")
	}
	firefox.Screenshot("rts")

	// To this page, the proxy is another origin.
	for _, label := range []string{"Menu", "Leave", "Join", "Scroll down", "Another server", "Type an address"} {
		button := firefox.AwaitItem("button", label)
		firefox.Click(rig.Left, button.X, button.Y)
	}
	firefox.Await("a field", func(f rig.Frame) bool { return f.Scene == "address" })
	firefox.Write(proxiedPage + "?game=pacman")
	firefox.Tap("Enter")
	firefox.AwaitItem("pac", "Ann")
	firefox.Screenshot("pacman")
	resumesAfterAProbe(t, link, firefox)
}

func shoot(firefox rig.Firefox) {
	firefox.AwaitItem("ship", "Ann")
	defer firefox.Hold("Space")()
	firefox.AwaitItem("shot", "Ann")
}

func opensTheLane(link *rig.Link) {
	link.Set(rig.Conditions{Delay: 50 * time.Millisecond, Loss: 0.1})
	defer link.Set(rig.Conditions{})
	const enough = 10 // datagrams
	link.Server.AwaitMetrics("the lane to carry Firefox's messages", func(m rig.Metrics) bool {
		return m.Sum("vfc_connections{", `path="webrtc"`) > 0 && m.Sum("vfc_lane_datagrams_total") > enough
	})
}

// outage cuts the link until the page has taken some steps, and waits for play to resume. It returns all the steps.
func outage(t *testing.T, link *rig.Link, firefox rig.Firefox, until string) string {
	t.Helper()
	mend := link.Cut()
	firefox.Evaluate("steps.length = 0")
	firefox.AwaitItem("banner", "Reconnecting")
	rig.Await(t, "the steps "+until, func() bool { return strings.Contains(firefox.Evaluate("steps"), until) })
	mend()
	firefox.Await("play again", func(f rig.Frame) bool { return f.Scene == "match" && !f.Has("banner", "Reconnecting") })
	return firefox.Evaluate("steps")
}

// resumesAfterAProbe checks that a failed probe opens no socket, and that an answered one does. The client also
// opens a socket now and then with no probe. If that ends the outage, it takes another.
func resumesAfterAProbe(t *testing.T, link *rig.Link, firefox rig.Firefox) {
	t.Helper()
	rig.Await(t, "an outage that ends with a probe", func() bool {
		return strings.Contains(outage(t, link, firefox, "failure,failure"), "answer:"+proxiedPage+"healthz,socket")
	})
}

func resumesWithProbesBlocked(t *testing.T, link *rig.Link, firefox rig.Firefox) {
	t.Helper()
	firefox.Evaluate("probesBlocked = true")
	outage(t, link, firefox, "failure")
	shoot(firefox)
}

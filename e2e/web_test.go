//go:build e2e && linux

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// instrumentation lets a test see the page's sound, socket and memory.
const instrumentation = `
	const spy = (name, found) => window[name] = new Proxy(window[name], {
		construct(made, parameters) { const object = new made(...parameters); found(object); return object; }});
	window.received = 0;
	spy("AudioContext", (context) => window.sound = context);
	spy("WebSocket", (socket) => {
		window.socketURL = socket.url;
		socket.addEventListener("message", (event) => received += event.data.byteLength);
	});
	const instantiate = WebAssembly.instantiate;
	WebAssembly.instantiate = async (...parameters) => window.program = await instantiate(...parameters);`

// documentedProxy returns the manual's nginx configuration, for a server at that URL.
func documentedProxy(t *testing.T, server string) string {
	t.Helper()
	const documentedServer = "http://127.0.0.1:7117/"
	manual, err := os.ReadFile("../docs/hosting/browser.md")
	_, block, _ := strings.Cut(string(manual), "```nginx\n")
	block, _, _ = strings.Cut(block, "```")
	if !strings.Contains(block, documentedServer) {
		t.Fatalf("the manual gives no proxy for %s: %v", documentedServer, err)
	}
	return strings.ReplaceAll(block, documentedServer, server)
}

func awaitTrue(t *testing.T, browser rig.Browser, expression string) {
	t.Helper()
	rig.Await(t, expression, func() bool { return browser.Evaluate(expression) == "true" })
}

// shoot fires until the player sees their own shot.
func shoot(browser rig.Browser, name string) {
	defer browser.Hold("Space")()
	browser.AwaitItem("shot", name)
}

func TestPlayBehindNginx(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	// The basic model sends everything, so a hidden tab would queue the most data under it.
	server := rig.Arcade(t, "serve", anyPort, "--mode=coop", "--model=basic", "--round=20ms", "--bots=12", "--seed=1").AwaitURL()
	nginx := rig.StartNginx(t, documentedProxy(t, server))
	browser := rig.OpenBrowser(t, nginx.Origin+"/arcade", nginx.Trust, "autoplay-policy=document-user-activation-required")
	browser.AwaitStart()
	browser.Preload(instrumentation)
	browser.Visit(nginx.Origin + "/arcade/?game=asteroids&name=Bob&probe=1")
	browser.AwaitItem("ship", "Bob")

	const program = `performance.getEntriesByType("resource").find((entry) => entry.name.endsWith(".wasm"))`
	if size := browser.Number(program + ".transferSize"); size != 0 {
		t.Errorf("the second visit downloaded %g bytes of the program", size)
	}
	got := browser.Evaluate("socketURL")
	want := strings.Replace(nginx.Origin, "https", "wss", 1) + "/arcade/ws?game=asteroids&name=Bob&probe=1"
	if got != want {
		t.Errorf("the socket is at %s, want %s", got, want)
	}
	if state := browser.Evaluate("sound.state"); state != "suspended" {
		t.Errorf("before any gesture, sound is %s", state)
	}
	shoot(browser, "Bob")
	awaitTrue(t, browser, `sound.state === "running"`)
	browser.Screenshot("playing")

	staysSeatedWhileHidden(t, browser, server)
	if printed := browser.Console(); printed != "" {
		t.Errorf("the browser's console is not clean:\n%s", printed)
	}
	takesItsSeatBack(t, browser, server)
}

func staysSeatedWhileHidden(t *testing.T, browser rig.Browser, server string) {
	t.Helper()
	const (
		absence = 22 * time.Second // longer than the server's timeout for a silent client
		window  = 260 << 10        // a little more than the server's limit on unacknowledged bytes
		slack   = 4 << 20          // bytes
	)
	memory := func() float64 { return browser.Number("program.exports.mem.buffer.byteLength") + browser.ScriptHeap() }
	show := browser.Hide()
	hidden := time.Now()
	held := memory()
	received := browser.Number("received")
	rig.Await(t, "a long absence", func() bool { return time.Since(hidden) > absence })
	grown := memory() - held
	sent := browser.Number("received") - received
	if grown > slack || sent > window {
		t.Errorf("the hidden tab was sent %.0f bytes, and grew by %.0f", sent, grown)
	}
	if players := fmt.Sprint(matchesAt(t, server)); !strings.Contains(players, "Bob") {
		t.Fatalf("the hidden tab lost its seat: %s", players)
	}

	returned := time.Now()
	show()
	browser.Settle()
	drew := time.Since(returned)
	shoot(browser, "Bob")
	t.Logf("hidden, it was sent %.0f bytes and grew by %.0f; back, it drew after %v and fired after %v",
		sent, grown, drew, time.Since(returned))
	browser.Screenshot("back")
}

func TestTheStaticSite(t *testing.T) {
	t.Parallel()
	if output, err := exec.Command("make", "-C", "..", "web").CombinedOutput(); err != nil {
		t.Fatalf("make web: %v\n%s", err, output)
	}
	folder, err := filepath.Abs("../bin/web")
	if err != nil {
		t.Fatal(err)
	}
	files := rig.StartNginx(t, fmt.Sprintf(
		`server { listen 443 ssl; ssl_certificate own; ssl_certificate_key own; location /files/ { alias "%s/"; } }`, folder))
	browser := rig.OpenBrowser(t, files.Origin+"/files/?name=Bob", files.Trust)
	browser.AwaitStart()
	playsEachGameSolo(browser)

	closed := rig.Arcade(t, "serve", anyPort).AwaitURL()
	press(browser.Player, "Join")
	typeAddress(browser, strings.Replace(closed, "http://127.0.0.1", "ws://lan.test", 1))
	browser.AwaitItem("text", "block unencrypted")
	browser.Screenshot("blocked")
	browser.Tap("Escape")
	typeAddress(browser, closed)
	browser.AwaitItem("text", "--allow-origin")
	browser.Screenshot("refused")
	browser.Tap("Escape")

	open := rig.Arcade(t, "serve", anyPort, "--allow-origin="+files.Origin).AwaitURL()
	typeAddress(browser, open+"?game=asteroids")
	shoot(browser, browser.AwaitItem("ship", "Bob").Label)
	if matches := matchesAt(t, open); len(matches) != 1 {
		t.Errorf("the remote server lists %+v", matches)
	}
}

func playsEachGameSolo(browser rig.Browser) {
	for _, game := range []struct{ title, kind, label string }{
		{"Asteroids", "ship", "Bob"}, {"Pac-Man", "pac", "Bob"}, {"Crystal Front", "friend", "Headquarters"},
	} {
		press(browser.Player, game.title)
		browser.Settle()
		press(browser.Player, "Play")
		browser.AwaitItem(game.kind, game.label)
		browser.Screenshot(game.kind)
		press(browser.Player, "Menu")
		press(browser.Player, "Leave")
	}
}

// emptyAddress opens the address field, and erases any earlier text.
func emptyAddress(browser rig.Browser) {
	press(browser.Player, "Type an address")
	browser.Await("a field", func(f rig.Frame) bool { return f.Scene == "address" })
	release := browser.Hold("Backspace")
	browser.AwaitItem("text", "As the host's lobby shows it")
	release()
	browser.Settle()
}

func typeAddress(browser rig.Browser, address string) {
	emptyAddress(browser)
	browser.Write(address)
	browser.Tap("Enter")
}

func pasteAddress(browser rig.Browser, address string) {
	emptyAddress(browser)
	browser.Paste(address + "\n")
	browser.AwaitItem("text", address)
	browser.Tap("Enter")
}

//go:build e2e && linux

package rig

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// firefoxPreferences allow WebGL in software, and keep the delay before a reconnection that players have.
const firefoxPreferences = `
user_pref("webgl.force-enabled", true);
user_pref("network.websocket.delay-failed-reconnects", true);
user_pref("network.proxy.type", 0);
user_pref("dom.ipc.processPrelaunch.enabled", false);
`

// Firefox is a page in a Firefox of its own, which accepts any certificate.
type Firefox struct {
	*Player
	tab bidiTab
}

// OpenFirefox starts Firefox on this machine, with an empty page.
func (m Machine) OpenFirefox() Firefox {
	t := m.t
	t.Helper()
	program, err := exec.LookPath("firefox-esr")
	if err != nil {
		program, err = exec.LookPath("firefox")
	}
	must(t, err)
	profile := t.TempDir()
	must(t, os.WriteFile(filepath.Join(profile, "user.js"), []byte(firefoxPreferences), 0o644))
	const port = 9222 // The namespace is the test's own, so this is free.
	command := exec.Command(program, "--no-remote", "--kiosk", "--profile", profile, fmt.Sprint("--remote-debugging-port=", port))
	// Without a display, Firefox has no WebGL.
	command.Env = append(os.Environ(), "DISPLAY="+NewDisplay(t), "WAYLAND_DISPLAY=", "LP_NUM_THREADS=1",
		"HOME="+profile, "XDG_CONFIG_HOME="+profile, "XDG_CACHE_HOME="+profile, "MOZ_CRASHREPORTER_DISABLE=1")
	start(t, m.enter(command)).AwaitOutput("WebDriver BiDi listening")

	console := &transcript{}
	session, err := newBiDi(t.Context(), m.dialLoopback(port), fmt.Sprintf("ws://127.0.0.1:%d/session", port), console)
	must(t, err)
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("Firefox's console said:\n%s", console)
		}
		_ = session.do("browser.close", object{}) // If this fails, a signal ends it.
	})
	must(t, session.do("session.new", object{"capabilities": object{"alwaysMatch": object{"acceptInsecureCerts": true}}}))
	must(t, session.do("session.subscribe", object{"events": []string{"log.entryAdded"}}))
	created, err := callBiDi[struct{ Context string }](session, "browsingContext.create", object{"type": "tab"})
	must(t, err)
	tab := bidiTab{bidi: session, id: created.Context}
	must(t, tab.do("browsingContext.setViewport", object{"context": tab.id, "viewport": object{"width": Width, "height": Height}}))
	return Firefox{Player: newPlayer(t, "firefox", tab, console), tab: tab}
}

// dialLoopback connects to a TCP port on the machine's loopback, through a shell that runs there.
func (m Machine) dialLoopback(port int) net.Conn {
	t := m.t
	t.Helper()
	ours, theirs := net.Pipe()
	relay := m.enter(exec.Command("bash", "-c", fmt.Sprintf("exec 3<>/dev/tcp/127.0.0.1/%d; cat <&3 & exec cat >&3", port)))
	relay.Stdin = theirs
	output, err := relay.StdoutPipe()
	must(t, err)
	must(t, relay.Start())
	go func() {
		_, _ = io.Copy(theirs, output)
		_ = theirs.Close()
	}()
	t.Cleanup(func() {
		_ = ours.Close()
		_ = relay.Wait()
	})
	return ours
}

// Preload runs a script before the page's own scripts, on each page that is visited from now on.
func (f Firefox) Preload(script string) {
	f.t.Helper()
	must(f.t, f.tab.do("script.addPreloadScript", object{"functionDeclaration": "() => {" + script + "}"}))
}

// Visit goes to a URL, which must turn the probe on, and waits for its first frame.
func (f Firefox) Visit(url string) {
	f.t.Helper()
	must(f.t, f.tab.do("browsingContext.navigate", object{"context": f.tab.id, "url": url, "wait": "complete"}))
	f.output.forgetFrames()
	awaitWithin(f.t, buildTimeout, "the client to start in Firefox", func() bool {
		if failure := f.Evaluate(`document.querySelector(".failed")?.innerText ?? ""`); failure != "" {
			f.t.Fatalf("the page says: %s", failure)
		}
		return f.Frame().Number > 0
	})
}

// Evaluate returns the value of a JavaScript expression, as text.
func (f Firefox) Evaluate(expression string) string {
	f.t.Helper()
	type evaluation struct {
		Result           struct{ Value string }
		ExceptionDetails struct{ Text string }
	}
	parameters := object{"expression": "String(" + expression + ")", "target": object{"context": f.tab.id}, "awaitPromise": false}
	got, err := callBiDi[evaluation](f.tab.bidi, "script.evaluate", parameters)
	must(f.t, err)
	if got.ExceptionDetails.Text != "" {
		f.t.Fatalf("%s: %s", expression, got.ExceptionDetails.Text)
	}
	return got.Result.Value
}

// Write types text, character by character.
func (f Firefox) Write(text string) {
	f.t.Helper()
	var actions []object
	for character := range strings.SplitSeq(text, "") {
		actions = append(actions, object{"type": "keyDown", "value": character}, object{"type": "keyUp", "value": character})
	}
	must(f.t, f.tab.perform("key", actions...))
	f.Settle()
}

// Console returns what the page has logged, without the probe's lines.
func (f Firefox) Console() string { return f.output.String() }

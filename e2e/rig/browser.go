//go:build e2e && linux

package rig

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/chromedp/chromedp"
)

// idleRenderers lists the features that make Chromium start processes for its toolbar and a spare tab. They add
// seconds to each launch, and no test needs them.
const idleRenderers = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI," +
	"WebUIReloadButton,PreloadTopChromeWebUI,SpareRendererForSitePerProcess"

// Browser is a page in a Chromium of its own.
type Browser struct {
	*Player
	tab *tab
}

// OpenBrowser starts Chromium with extra command-line switches, such as "disable-webgl", and opens a page of the
// product with the probe on. Each host name that ends in .test resolves to loopback, but the browser treats it as
// another machine.
func OpenBrowser(t *testing.T, url string, switches ...string) Browser {
	t.Helper()
	return openBrowser(t, url, switches)
}

// OpenBrowser is [OpenBrowser] on the client of a [Link]. Each host name that ends in .test resolves to the server.
func (l *Link) OpenBrowser(url string, switches ...string) Browser {
	m := l.Client
	m.t.Helper()
	return openBrowser(m.t, url, switches, chromedp.ModifyCmdFunc(func(command *exec.Cmd) {
		inside := m.enter(command)
		command.Path = inside.Path
		command.Args = inside.Args
		command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	}), chromedp.Flag("host-resolver-rules", resolverRules(PublicServerIP)+", EXCLUDE "+m.IP))
}

// resolverRules let the browser find only the server. WebRTC looks a name up with a dot at its end.
func resolverRules(serverIP string) string {
	return fmt.Sprintf("MAP *.test %[1]s, MAP *.test. %[1]s, MAP * ~NOTFOUND, EXCLUDE %[1]s", serverIP)
}

func openBrowser(t *testing.T, url string, switches []string, overrides ...chromedp.ExecAllocatorOption) Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.NoSandbox,
		chromedp.Env("XDG_CONFIG_HOME="+t.TempDir()),
		chromedp.StartTimeout(waitTimeout),
		chromedp.Flag("use-angle", "swiftshader"),
		chromedp.Flag("enable-unsafe-swiftshader", true),
		chromedp.Flag("mute-audio", true),
		// Nothing leaves loopback.
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", resolverRules("127.0.0.1")),
		chromedp.Flag("disable-features", "Translate,MediaRouter,"+idleRenderers),
	)
	options = append(options, overrides...)
	for _, name := range switches {
		if name, value, valued := strings.Cut(name, "="); valued {
			options = append(options, chromedp.Flag(name, value))
		} else {
			options = append(options, chromedp.Flag(name, true))
		}
	}
	allocator, quit := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(quit)
	page, closePage := chromedp.NewContext(allocator)
	t.Cleanup(closePage)
	must(t, chromedp.Do(page))

	console := &transcript{}
	messages := chromedp.Console(page)
	go func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			_, _ = fmt.Fprintln(console, message.Text)
		}
	}()
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("the browser's console said:\n%s", console)
		}
	})

	separator := "?"
	if strings.Contains(url, "?") {
		separator = "&"
	}
	tab := &tab{page: page}
	_, err := run(tab, chromedp.Steps(chromedp.EmulateViewport(Width, Height), chromedp.Navigate(url+separator+"probe=1")))
	must(t, err)
	return Browser{Player: newPlayer(t, "browser", tab, console), tab: tab}
}

// PrepareBrowserClient compiles and caches the browser client. Call it first in a test whose match would move on
// while the client compiles.
func PrepareBrowserClient(t *testing.T) {
	t.Helper()
	preparation.Do(func() { compileBrowserClient(t) })
}

var preparation sync.Once

func compileBrowserClient(t *testing.T) {
	t.Helper()
	server := Arcade(t, "serve", "--listen=127.0.0.1:0")
	url := server.AwaitURL() + "client.json"
	awaitWithin(t, buildTimeout, "the browser client to be built", func() bool {
		response, err := http.Get(url)
		must(t, err)
		defer response.Body.Close()
		var status struct{ Program, Failure string }
		must(t, json.NewDecoder(response.Body).Decode(&status))
		if status.Failure != "" {
			t.Fatal(status.Failure)
		}
		return status.Program != ""
	})
	server.Stop(os.Interrupt)
}

// AwaitStart waits for the first frame, for as long as the host may take to
// compile the client.
func (b Browser) AwaitStart() {
	b.t.Helper()
	awaitWithin(b.t, buildTimeout, "the browser client to start", func() bool {
		if failure := b.Evaluate(`document.querySelector(".failed")?.innerText ?? ""`); failure != "" {
			b.t.Fatalf("the page says: %s", failure)
		}
		return b.Frame().Number > 0
	})
}

// AwaitText waits for the page itself, rather than the game, to show some text.
func (b Browser) AwaitText(text string) {
	b.t.Helper()
	awaitWithin(b.t, buildTimeout, fmt.Sprintf("the page to say %q", text), func() bool {
		said := b.Evaluate("document.body.innerText")
		if strings.Contains(said, "could not build") {
			b.t.Fatalf("the page says: %s", said)
		}
		return strings.Contains(said, text)
	})
}

// Evaluate returns the value of a JavaScript expression, as text.
func (b Browser) Evaluate(expression string) string {
	b.t.Helper()
	text, err := run(b.tab, chromedp.Evaluate[string]("String("+expression+")"))
	must(b.t, err)
	return text
}

// Console returns what the page has logged, without the probe's lines.
func (b Browser) Console() string { return b.output.String() }

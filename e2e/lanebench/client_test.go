//go:build e2e && linux

package lanebench

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// botPage compiles the bot, and gives the benchmark a function that runs it.
const botPage = `<!doctype html>
<link rel="icon" href="data:,">
<script src="wasm_exec.js"></script>
<script>
const go = new Go();
WebAssembly.instantiateStreaming(fetch("bot.wasm"), go.importObject).then(({instance}) => {
	window.play = (flags) => { go.argv = ["bot", ...flags]; go.run(instance); };
});
</script>`

// pagePort is where the client's machine serves botPage to itself. The address is not loopback,
// so the page is no secure context, like a page on a LAN.
const pagePort = ":8000"

// startBot runs the bot, and returns a function that gives all its output so far.
type startBot func(flags ...string) (output func() string)

// platform is a place where the bot runs.
type platform struct {
	name string
	// rowsAtOnce leaves time to spare on two cores.
	rowsAtOnce int
	// prepare does the slow work of starting, so that it disturbs no measurement.
	prepare func(t *testing.T, link *rig.Link, programs string) startBot
}

var (
	native   = platform{"native", 9, prepareNative}
	chromium = platform{"chromium", 3, prepareChromium}
)

func prepareNative(_ *testing.T, link *rig.Link, programs string) startBot {
	return func(flags ...string) func() string {
		bot := link.Client.Start(filepath.Join(programs, "bot"), flags...)
		return func() string { return bot.Stdout() + bot.Stderr() }
	}
}

func prepareChromium(t *testing.T, link *rig.Link, programs string) startBot {
	address := link.Client.IP + pagePort
	link.Client.Start(filepath.Join(programs, "files"), address, programs).AwaitOutput("listening")
	browser := link.OpenBrowser("http://"+address+"/", "disable-gpu", "disable-software-rasterizer")
	rig.Await(t, "the bot to compile", func() bool { return browser.Evaluate("typeof play") == "function" })
	return func(flags ...string) func() string {
		list, err := json.Marshal(flags)
		must(t, err)
		browser.Evaluate(fmt.Sprintf("play(%s)", list))
		return browser.Console
	}
}

// buildPrograms returns a folder with the bot for both platforms, its page, and the program that serves them.
func buildPrograms(t *testing.T) string {
	dir := t.TempDir()
	runGo(t, nil, "build", "-tags=e2e", "-ldflags=-w", "-o", dir, "./bot", "./files")
	wasm := []string{"GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"}
	runGo(t, wasm, "build", "-tags=e2e", "-trimpath", "-ldflags=-w", "-o", filepath.Join(dir, "bot.wasm"), "./bot")
	support, err := os.ReadFile(filepath.Join(runGo(t, nil, "env", "GOROOT"), "lib", "wasm", "wasm_exec.js"))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "wasm_exec.js"), support, 0o644))
	must(t, os.WriteFile(filepath.Join(dir, "index.html"), []byte(botPage), 0o644))
	return dir
}

func runGo(t *testing.T, environment []string, arguments ...string) string {
	t.Helper()
	command := exec.Command("go", arguments...)
	command.Env = append(command.Environ(), environment...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	must(t, err)
	return strings.TrimSpace(string(output))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

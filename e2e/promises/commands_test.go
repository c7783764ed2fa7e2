//go:build e2e && linux

package promises

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// found returns the first group of each match of a pattern, after a prefix.
func found(prefix, pattern, text string) (lines []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		lines = append(lines, prefix+" "+match[1])
	}
	return lines
}

func output(t *testing.T, p *rig.Process) string {
	t.Helper()
	if status := p.Wait(); status != 0 {
		t.Fatalf("status %d: %s", status, p.Stderr())
	}
	return p.Stdout()
}

func get(t *testing.T, url string) string {
	t.Helper()
	response, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s, %v", url, response.Status, err)
	}
	return string(body)
}

const (
	aFlag = `(?m)^ {2,6}(?:-\w, )?(--[\w-]+=?)`
	aKey  = `"(\w+)":`
)

func TestTheFlagsTheRoutesAndTheirJSON(t *testing.T) {
	node := filepath.Join(t.TempDir(), "arcade-cluster")
	if said, err := exec.Command("go", "build", "-ldflags=-w", "-o", node, module+"games/arcade-cluster").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	var offered []string
	for _, command := range []string{"start", "play", "host", "join", "serve", "bots", "bench", "replay", "version"} {
		offered = append(offered, found("arcade "+command, aFlag, output(t, rig.Arcade(t, command, "--help")))...)
	}
	for _, command := range []string{"node", "bench"} {
		offered = append(offered, found("arcade-cluster "+command, aFlag, output(t, rig.Installed(t, node, command, "--help")))...)
	}

	url := rig.Installed(t, node, "--listen=127.0.0.1:0", "--nats-listen=127.0.0.1:0", "--no-discovery", "--world=asteroids").AwaitURL()
	bots := rig.Arcade(t, "bots", url, "--game=pacman", "--json")
	rig.Await(t, "a round of play", func() bool {
		return strings.Contains(get(t, url+"metrics"), `vfc_updates_total{game="pacman"`) &&
			strings.Contains(get(t, url+"api/cluster"), `"rect"`)
	})
	for _, route := range []string{"api/matches", "api/cluster"} {
		offered = append(offered, found("/"+route, aKey, get(t, url+route))...)
	}
	offered = append(offered, found("/metrics", `# TYPE (vfc_\w+ \w+)`, get(t, url+"metrics"))...)
	offered = append(offered, found("/healthz", `(\w+)`, get(t, url+"healthz"))...)
	bots.Stop(os.Interrupt)
	offered = append(offered, found("arcade bots --json", aKey, bots.Stdout())...)

	trace := absolute(t, "testdata/trace.csv")
	phi := absolute(t, "testdata/trace.phi.json")
	replay := rig.Arcade(t, "bench", "--json", "--trace", trace, "--phi", phi)
	keep(t, "commands.txt", append(offered, found("arcade bench --trace --json", aKey, output(t, replay))...))
}

func absolute(t *testing.T, path string) string {
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

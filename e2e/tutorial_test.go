//go:build e2e && linux

package e2e

import (
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// reader follows the tutorial in a folder outside the checkout.
type reader struct {
	*testing.T
	checkout, folder string
	// launches holds the arguments of each command that starts the game. These are not run at once, since they
	// would never end.
	launches [][]string
}

func (r *reader) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *reader) shell(script string, environment ...string) string {
	r.Helper()
	command := exec.Command("sh", "-ec", script)
	command.Dir = r.folder
	command.Env = append(append(command.Environ(), "ARCADE="+r.checkout), environment...)
	output, err := command.CombinedOutput()
	if err != nil {
		r.Fatalf("%s: %v\n%s", script, err, output)
	}
	return string(output)
}

func (r *reader) follow(language, file, block string) {
	path := filepath.Join(r.folder, file)
	code, _ := os.ReadFile(path) // A first block makes its file.
	switch language {
	case "go":
		r.must(os.WriteFile(path, append(code, block...), 0o644))
	case "diff":
		sides := map[byte]string{}
		for line := range strings.Lines(block) {
			sides[line[0]] += line[1:]
		}
		if !strings.Contains(string(code), sides['-']) {
			r.Fatalf("%s has no %q", file, sides['-'])
		}
		r.must(os.WriteFile(path, []byte(strings.Replace(string(code), sides['-'], sides['+'], 1)), 0o644))
	case "sh":
		for line := range strings.Lines(block) {
			line, _, _ = strings.Cut(line, "#")
			if strings.HasPrefix(line, "./tag ") {
				r.launches = append(r.launches, strings.Fields(line)[1:])
			} else {
				r.shell(line)
			}
		}
	}
}

func TestTheTutorialMakesAGameThatTwoPlay(t *testing.T) {
	t.Parallel()
	r := &reader{T: t, folder: t.TempDir()}
	var err error
	r.checkout, err = filepath.Abs("..")
	r.must(err)
	tutorial, err := os.ReadFile("../docs/tutorial.md")
	r.must(err)
	for _, block := range regexp.MustCompile("(?s)```(\\w+) ?(\\S*)\n(.*?)```").FindAllStringSubmatch(string(tutorial), -1) {
		r.follow(block[1], block[2], block[3])
	}
	ours := regexp.MustCompile(`arcade/(asteroids|pacman|rts|games/internal/bench)`)
	if found := ours.FindString(r.shell("go list -deps")); found != "" {
		t.Errorf("the game links %s", found)
	}
	nativeOnly := regexp.MustCompile(`kong|prometheus|miekg/dns`)
	if found := nativeOnly.FindString(r.shell("go list -deps", "GOOS=js", "GOARCH=wasm")); found != "" {
		t.Errorf("the browser client links %s", found)
	}

	// The last launch hosts, with the reader's own engine and model.
	tag := rig.Program(filepath.Join(r.folder, "tag"))
	ann := tag.OpenDesktop(t, append(r.launches[len(r.launches)-1], anyPort)...)
	url := ann.AwaitURL()
	bob := rig.OpenBrowser(t, url+"?game=tag&name=Bob")
	bob.AwaitStart()
	ann.AwaitItem("text", "Bob")
	press(bob.Player, "Ready")
	press(ann.Player, "Ready")
	ann.AwaitItem("text", "1:2")
	runBeside(ann.Player, "Ann", bob.Player, "Bob")
	runBeside(bob.Player, "Bob", ann.Player, "Ann")
	ann.Tap("KeyL")
	press(ann.Player, "Graphs")
	ann.AwaitItem("text", "thrifty at 40 ms")
	if printed := bob.Console(); printed != "" {
		t.Errorf("the browser's console is not clean:\n%s", printed)
	}
	wantStatus(t, "bots", tag.Start(t, "bots", url, "--duration=200ms").Wait(), 0)
	wantStatus(t, "the host", ann.Stop(os.Interrupt), 0)

	// What is shipped needs no source.
	r.shell("rm go.mod *.go")
	shipped := rig.Program(filepath.Join(r.folder, "dist", "tag")).Start(t, "serve", anyPort)
	status := shipped.AwaitURL() + "client.json"
	rig.Await(t, "the shipped browser client", func() bool {
		response, err := http.Get(status)
		r.must(err)
		defer response.Body.Close()
		var client struct{ Program, Failure string }
		r.must(json.NewDecoder(response.Body).Decode(&client))
		if client.Failure != "" {
			t.Fatal(client.Failure)
		}
		return client.Program != ""
	})
}

// runBeside has one player run to the right until the other has seen their name move.
func runBeside(runner *rig.Player, name string, watcher *rig.Player, own string) {
	gap := func(f rig.Frame) float64 {
		other, _ := f.Find("name", name)
		self, _ := f.Find("name", own)
		return other.X - self.X
	}
	both := func(f rig.Frame) bool { return f.Has("name", name) && f.Has("name", own) }
	before := gap(watcher.Await("both players", both))
	defer runner.Hold("ArrowRight")()
	watcher.Await(name+" run", func(f rig.Frame) bool { return both(f) && gap(f)-before > 25 })
	watcher.Screenshot("running")
}

//go:build e2e && linux

package e2e

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// runIn runs a command that must succeed, and returns its output.
func runIn(t *testing.T, dir, name string, arguments ...string) string {
	t.Helper()
	command := exec.Command(name, arguments...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}

// releaseBuild lets one test at a time build a release. With a cold cache, two at once would each
// compile every package, whereas the second can reuse the work of the first.
var releaseBuild sync.Mutex

func buildRelease(t *testing.T, dir, name string, arguments ...string) {
	t.Helper()
	releaseBuild.Lock()
	defer releaseBuild.Unlock()
	runIn(t, dir, name, arguments...)
}

// checkRelease checks the version and the licences of a binary and of the cluster's binary beside it.
// It then plays on that binary from a browser.
func checkRelease(t *testing.T, binary, version string) {
	t.Helper()
	if printed := runIn(t, "", binary, "version"); !strings.Contains(printed, " "+version+",") {
		t.Errorf("the version is %q, want %s", printed, version)
	}
	licences := runIn(t, "", binary, "version", "--licences")
	for line := range strings.Lines(runIn(t, "", "go", "version", "-m", binary, binary+"-cluster")) {
		if fields := strings.Fields(line); fields[0] == "dep" && !strings.Contains(licences, fields[1]+" "+fields[2]) {
			t.Errorf("the licence of %s is missing", fields[1])
		} else if strings.Contains(line, "CGO_ENABLED=1") {
			t.Error("the release needs cgo")
		}
	}
	if help := runIn(t, "", binary+"-cluster", "node", "--help"); !strings.Contains(help, "--nats") {
		t.Errorf("the cluster's help is %q", help)
	}

	url := rig.Installed(t, binary, "serve", anyPort).AwaitURL()
	browser := rig.OpenBrowser(t, url+"?game=asteroids&name=Guest")
	browser.AwaitStart()
	browser.AwaitItem("ship", "Guest")
	browser.Hold("Space")
	browser.AwaitItem("shot", "Guest")
	browser.Screenshot("playing")
}

func TestTheLinuxArchiveHostsABrowserWithoutGo(t *testing.T) {
	t.Parallel()
	dist := t.TempDir()
	empty := t.TempDir()
	buildRelease(t, "..", "make", "dist", "TARGETS=linux/"+runtime.GOARCH, "VERSION=v9.8.7", "DIST="+dist)
	name := "vfc-arcade-v9.8.7-linux-" + runtime.GOARCH
	if printed := runIn(t, dist, "sha256sum", "--check", "SHA256SUMS"); !strings.Contains(printed, name) {
		t.Errorf("the checksums cover %q", printed)
	}
	runIn(t, empty, "tar", "-xzf", filepath.Join(dist, name+".tar.gz"))
	for file, want := range map[string]string{
		"LICENSE": "The VFC Arcade authors", "THIRD-PARTY-LICENCES.txt": "SIL OPEN FONT LICENSE", "README.md": "# VFC Arcade",
	} {
		if text, err := os.ReadFile(filepath.Join(empty, name, file)); !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %q: %v", file, want, err)
		}
	}
	checkRelease(t, filepath.Join(empty, name, "arcade"), "v9.8.7")
}

// A clone holds what is committed, so this finds a file that was left out.
func TestAnInstallFromAFreshCloneHostsABrowser(t *testing.T) {
	t.Parallel()
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("this copy of the source is no git repository")
	}
	clone := t.TempDir()
	bin := filepath.Join(t.TempDir(), "my bin")
	runIn(t, clone, "git", "clone", "--quiet", "file://"+root, ".")
	version := strings.TrimSpace(runIn(t, clone, "git", "describe", "--tags", "--always"))
	buildRelease(t, clone, "env", "GOBIN="+bin, "make", "install")
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	checkRelease(t, filepath.Join(bin, "arcade"), version)
}

func TestASourceBuildWithoutGoHostsNativeGuests(t *testing.T) {
	t.Parallel()
	server := rig.Installed(t, "", "serve", anyPort)
	url := server.AwaitURL()
	rig.Await(t, "advice for a browser guest", func() bool {
		response, err := http.Get(url + "client.json")
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		status, _ := io.ReadAll(response.Body)
		return strings.Contains(string(status), "release build")
	})
	server.AwaitOutput("release build")
	wantStatus(t, "a native guest", rig.Arcade(t, "bots", url, "--duration=100ms").Wait(), 0)
}

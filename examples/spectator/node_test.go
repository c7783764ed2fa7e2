//go:build e2e && !js

package spectator_test

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// printed is one line of the JavaScript's output.
type printed struct {
	Estimation phi.Estimation
	Tick       int
	Replicas   []struct {
		ID       vfcnet.ID
		Kind     string
		Position [2]float64
		Fields   map[string]float64
	}
	Events, Removed []struct{}
	Parts           struct{ Shared, Changes int }
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// install copies the client to a temporary folder, beside its packages, and returns its main file.
func install(t *testing.T) string {
	dir := t.TempDir()
	files, err := filepath.Glob("*.js*")
	must(t, err)
	for _, name := range files {
		text, err := os.ReadFile(name)
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, name), text, 0o644))
	}
	must(t, os.Symlink(packages(t), filepath.Join(dir, "node_modules")))
	return filepath.Join(dir, "spectator.js")
}

// packages installs what package.json names in the user's cache folder, unless it is there.
func packages(t *testing.T) string {
	manifest, err := os.ReadFile("package.json")
	must(t, err)
	cache, err := os.UserCacheDir()
	must(t, err)
	dir := filepath.Join(cache, "vfc-arcade", fmt.Sprintf("spectator-%.6x", sha256.Sum256(manifest)))
	done := filepath.Join(dir, "installed")
	if _, err := os.Stat(done); err != nil {
		must(t, os.MkdirAll(dir, 0o755))
		must(t, os.WriteFile(filepath.Join(dir, "package.json"), manifest, 0o644))
		npm := exec.CommandContext(t.Context(), "npm", "install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund")
		npm.Dir = dir
		if output, err := npm.CombinedOutput(); err != nil {
			t.Fatalf("npm install: %v\n%s", err, output)
		}
		must(t, os.WriteFile(done, nil, 0o644))
	}
	return filepath.Join(dir, "node_modules")
}

// watch runs the client until the test ends. The channel closes if it stops, or prints anything but JSON.
func watch(t *testing.T, script, url string) <-chan printed {
	node := exec.CommandContext(t.Context(), "node", script, url)
	node.Stderr = t.Output()
	stdout, err := node.StdoutPipe()
	must(t, err)
	must(t, node.Start())
	t.Cleanup(func() { _ = node.Wait() }) // It is killed.
	lines := make(chan printed, backlog)
	go func() {
		defer close(lines)
		for decoder := json.NewDecoder(stdout); ; {
			var line printed
			if decoder.Decode(&line) != nil {
				return
			}
			lines <- line
		}
	}()
	return lines
}

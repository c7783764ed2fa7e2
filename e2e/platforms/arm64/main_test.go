//go:build e2e && linux

// Package arm64 checks that arm64 and amd64 play together. It runs on amd64, with the arm64 builds under qemu.
package arm64

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
)

const (
	emulator = "qemu-aarch64"
	// libraries holds glibc's loader for arm64, which the product needs even without cgo.
	libraries = "/usr/aarch64-linux-gnu"
)

// processor is a value of GOARCH.
type processor string

const (
	amd64 processor = "amd64"
	arm64 processor = "arm64"
)

var processors = []processor{amd64, arm64}

var games = []string{"asteroids", "pacman", "rts"}

// binaries is the folder that holds a folder of programs for each processor.
var binaries string

func TestMain(m *testing.M) {
	status, err := buildAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(status)
}

func buildAndRun(m *testing.M) (status int, err error) {
	if runtime.GOARCH != string(amd64) {
		return 1, fmt.Errorf("these checks need an amd64 machine, and this one is %s", runtime.GOARCH)
	}
	if _, err := exec.LookPath(emulator); err != nil {
		return 1, fmt.Errorf("run scripts/install-platform-tools: %w", err)
	}
	if _, err := os.Stat(libraries); err != nil {
		return 1, fmt.Errorf("run scripts/install-platform-tools for libc6-arm64-cross: %w", err)
	}
	binaries, err = os.MkdirTemp("", "arcade-arm64-")
	if err != nil {
		return 1, err
	}
	defer os.RemoveAll(binaries)
	for _, p := range processors {
		if output, err := p.build("github.com/vfc-arcade/arcade", "./internal/peer"); err != nil {
			return 1, fmt.Errorf("building for %s: %w\n%s", p, err, output)
		}
	}
	return m.Run(), nil
}

func (p processor) build(packages ...string) ([]byte, error) {
	folder := filepath.Join(binaries, string(p)) + "/"
	command := exec.Command("go", append([]string{"build", "-tags=e2e", "-ldflags=-w", "-o", folder}, packages...)...)
	if p == arm64 {
		command.Env = append(os.Environ(), "GOARCH=arm64", "CGO_ENABLED=0")
	}
	return command.CombinedOutput()
}

// commandLine returns the words that run one of the built programs on this processor.
func (p processor) commandLine(program string, arguments ...string) []string {
	path := filepath.Join(binaries, string(p), program)
	if p == arm64 {
		return slices.Concat([]string{emulator, "-L", libraries, path}, arguments)
	}
	return append([]string{path}, arguments...)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

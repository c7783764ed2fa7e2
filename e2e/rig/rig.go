//go:build e2e && linux

// Package rig runs the real product for end-to-end tests: the arcade binary,
// its desktop client on an X server of its own, and its browser client in
// Chromium. Both clients are a [Player], which takes keys and clicks and tells
// what it last drew.
//
// Everything stays on loopback, on a [NewLAN], a [NewLink] or a [NewHome], and ends with its test.
// Screenshots are saved if ARCADE_SCREENSHOTS names a folder: on request, and
// when a test fails.
package rig

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

const (
	// waitTimeout bounds each wait. It is long because software rendering shares the cores with the server. Only a
	// failing test waits that long.
	waitTimeout = 90 * time.Second
	// buildTimeout bounds a wait that may include compiling the browser client.
	buildTimeout = 8 * time.Minute
	pollInterval = 20 * time.Millisecond
)

// The size of each player's screen, in pixels.
const (
	Width  = 640
	Height = 360
)

// binary is the path of the arcade command under test.
var binary string

// Main builds the product and runs the tests. Call it from TestMain.
func Main(m *testing.M) int {
	dir, err := os.MkdirTemp("", "arcade-e2e-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "arcade")
	if output, err := goBuild(binary, "github.com/vfc-arcade/arcade"); err != nil {
		fmt.Fprintf(os.Stderr, "building the product: %v\n%s", err, output)
		return 1
	}
	return m.Run()
}

// goBuild builds a program, and returns the go command's output. Leaving out debug information makes the link faster.
func goBuild(target string, arguments ...string) ([]byte, error) {
	return exec.Command("go", append([]string{"build", "-ldflags=-w", "-o", target}, arguments...)...).CombinedOutput()
}

// Await polls until done reports true, and fails the test if it never does.
func Await(t *testing.T, what string, done func() bool) {
	t.Helper()
	awaitWithin(t, waitTimeout, what, done)
}

func awaitWithin(t *testing.T, limit time.Duration, what string, done func() bool) {
	t.Helper()
	deadline := time.Now().Add(limit)
	for poll := time.Tick(pollInterval); !done(); <-poll {
		if time.Now().After(deadline) {
			t.Fatalf("waited %v in vain for %s", limit, what)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

//go:build e2e && linux

// Package artwork tests a game's own pictures and sound, on rendered pixels and on the samples that reach the
// sound driver. A process can open only one window, so each test runs itself again in a child process.
package artwork

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/vfc-arcade/arcade/e2e/rig"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound/ebitenaudio"
)

// setupVariable tells a child process how it uses Ebitengine's audio package.
const setupVariable = "ARTWORK_SETUP"

// The setups.
const (
	engineOnly    = "engine"
	sharedAudio   = "shared"
	unsharedAudio = "unshared"
)

// app is the running engine in a child process, and nil in the parent.
var app *engine.App

// testScene runs the tests in its first frame, and ends in its second.
type testScene struct {
	tests  *testing.M
	status int
}

func (*testScene) Name() string                  { return "tests" }
func (*testScene) Draw(*engine.App, *gfx.Canvas) {}
func (*testScene) Close()                        {}

func (s *testScene) Update(running *engine.App, _ float64) {
	if app != nil {
		app.Pop()
		return
	}
	app = running
	s.status = s.tests.Run()
}

func TestMain(m *testing.M) {
	switch os.Getenv(setupVariable) {
	case "":
		os.Exit(m.Run())
	case sharedAudio:
		ebitenaudio.Share(audio.NewContext(sharedRate))
	case unsharedAudio:
		audio.NewContext(sharedRate)
	}
	scene := &testScene{tests: m}
	if err := engine.Run(context.Background(), "Artwork", "", scene); err != nil {
		fmt.Println("Run:", err)
		os.Exit(1)
	}
	os.Exit(scene.status)
}

// child returns the command that runs this test in a window. It has no sound device, unless the environment gives one.
func child(t *testing.T, setup string, environment ...string) *exec.Cmd {
	t.Helper()
	dir := t.TempDir()
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), setupVariable+"="+setup, "DISPLAY="+rig.NewDisplay(t), "WAYLAND_DISPLAY=", "LP_NUM_THREADS=1",
		"XDG_CONFIG_HOME="+dir, "PULSE_SERVER=unix:"+filepath.Join(dir, "none"), "ALSA_CONFIG_PATH="+os.DevNull)
	command.Env = append(command.Env, environment...)
	return command
}

// runChild runs this test in a window, and returns its output.
func runChild(t *testing.T, setup string, environment ...string) string {
	t.Helper()
	output, err := child(t, setup, environment...).CombinedOutput()
	t.Logf("%s", output)
	must(t, err)
	return string(output)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

//go:build e2e && linux

package android

import (
	"path/filepath"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// Android's text fields use package ime. Here X11 stands in for the phone's keyboard.
func TestALineIsEditedThroughTheInputMethod(t *testing.T) {
	program := filepath.Join(t.TempDir(), "typist")
	run(t, "go", "build", "-o", program, "./engine/internal/ime/testdata/typist")
	display := rig.NewDisplay(t)
	xdotool := func(arguments ...string) {
		run(t, "env", append([]string{"DISPLAY=" + display, "xdotool"}, arguments...)...)
	}
	typist := rig.Program("/usr/bin/env").Start(t, "DISPLAY="+display, program)
	typist.AwaitOutput(`\[An\]`)
	xdotool("search", "--sync", "--onlyvisible", "--name", "typist", "windowfocus", "--sync")
	typist.AwaitOutput(`\[An\] focused=true`)
	xdotool("type", "ton")
	typist.AwaitOutput(`\[Anton\]`)
	xdotool("key", "F1") // The program replaces the text.
	typist.AwaitOutput(`\[B\]`)
}

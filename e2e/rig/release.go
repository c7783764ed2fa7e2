//go:build e2e && linux

package rig

import (
	"os/exec"
	"slices"
	"testing"
)

// Installed starts a copy of the product on a machine that has nothing else: no
// Go on the PATH, no cache and no display. An empty path means the source build.
func Installed(t *testing.T, path string, arguments ...string) *Process {
	t.Helper()
	if path == "" {
		path = binary
	}
	command := exec.Command(path, append(slices.Clip(arguments), "--no-discovery")...)
	command.Dir = t.TempDir()
	command.Env = []string{"PATH=" + t.TempDir(), "HOME=" + t.TempDir()}
	return start(t, command)
}

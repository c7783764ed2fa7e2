//go:build e2e && linux

package rig

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// ScanCode waits for the screen to show a QR code, and returns what it says.
func (p *Player) ScanCode() (text string) {
	p.t.Helper()
	Await(p.t, "the "+p.label+" to show a QR code", func() bool {
		picture, err := p.device.screenshot()
		must(p.t, err)
		text = Scan(p.t, picture)
		return text != ""
	})
	return text
}

// Scan returns what the QR code in a PNG says, or "" if none can be read.
func Scan(t *testing.T, picture []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "code.png")
	must(t, os.WriteFile(file, picture, 0o644))
	const nothingFound = 4
	scanner := exec.Command("zbarimg", "--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable", file)
	text, err := scanner.Output()
	if scanner.ProcessState.ExitCode() != nothingFound {
		must(t, err)
	}
	return strings.TrimSpace(string(text))
}

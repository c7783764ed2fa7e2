//go:build e2e && linux

package server_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// readUnit returns the systemd unit, with the product under test in place of the installed one.
func readUnit(t *testing.T) string {
	t.Helper()
	unit := readFile(t, filepath.Join(repository, "docs/hosting/vfc-arcade.service"))
	return strings.ReplaceAll(unit, "/usr/local/bin/arcade", string(rig.Built()))
}

// analyze runs systemd-analyze on a unit's text. It only reads files, and needs no running systemd.
func analyze(t *testing.T, unit string, arguments ...string) (string, error) {
	t.Helper()
	cache, err := os.UserCacheDir()
	must(t, err)
	unpacked := filepath.Join(cache, "vfc-arcade/debian")
	libraries, _ := filepath.Glob(filepath.Join(unpacked, "usr/lib/*/systemd"))
	if len(libraries) == 0 {
		t.Fatal("systemd is not unpacked; run scripts/install-platform-tools")
	}
	path := filepath.Join(t.TempDir(), "vfc-arcade.service")
	must(t, os.WriteFile(path, []byte(unit), 0o600))
	must(t, os.Chmod(path, 0o644)) // Otherwise systemd warns of the mode.
	command := exec.Command(filepath.Join(unpacked, "usr/bin/systemd-analyze"), append(arguments, path)...)
	command.Env = []string{
		"LD_LIBRARY_PATH=" + libraries[0],
		"SYSTEMD_UNIT_PATH=" + filepath.Join(unpacked, "lib/systemd/system"),
		"XDG_RUNTIME_DIR=" + t.TempDir(),
	}
	output, err := command.CombinedOutput()
	return string(output), err
}

func TestSystemdAcceptsTheUnit(t *testing.T) {
	t.Parallel()
	unit := readUnit(t)
	if output, err := analyze(t, unit, "verify"); err != nil || output != "" {
		t.Errorf("verify: %v: %s", err, output)
	}
	if output, _ := analyze(
		t,
		strings.Replace(unit, "ProtectHome", "ProtectHouse", 1),
		"verify",
	); !strings.Contains(
		output,
		"ProtectHouse",
	) {
		t.Errorf("verify misses a misspelt key: %s", output)
	}
	output, err := analyze(t, unit, "security", "--offline=true", "--threshold=20") // an exposure of 2.0 out of 10
	if err != nil {
		t.Errorf("security: %v: %s", err, output)
	}
	t.Log(output[max(0, strings.LastIndex(output, "Overall")):])
}

func TestTheUnitsCommandStartsAPrivateServer(t *testing.T) {
	t.Parallel()
	const password = "quince jelly"
	const metrics = "http://127.0.0.1:9117/metrics"
	n := newInternet(t, longLife)
	unit := strings.ReplaceAll(readUnit(t), "%S", n.path("state"))
	flags := "--domain " + domain + " --acme-directory " + n.directory() + " --metrics-listen 127.0.0.1:9117"
	capability := strings.ToLower(strings.TrimPrefix(valuesOf(t, unit, "CapabilityBoundingSet=")[0], "CAP_"))
	server := n.start(n.server, slices.Concat(
		valuesOf(t, unit, "Environment="),
		[]string{"SSL_CERT_FILE=" + n.path("authority.pem"), "ARCADE_SERVER_PASSWORD=" + password},
		[]string{"setpriv", "--no-new-privs", "--bounding-set=-all,+" + capability},
		strings.Fields(strings.Replace(valuesOf(t, unit, "ExecStart=")[0], "$ARCADE_FLAGS", flags, 1)),
	)...)
	server.AwaitOutput(invited)

	stranger := n.bots(page, "--password=quince jam")
	wantStatus(t, stranger.Wait(), 1)
	stranger.AwaitOutput("needs its password")
	n.wantPlay(page, metrics, "--password", password)
	if output, _ := n.curl(n.outside, page+"metrics"); !strings.Contains(output, "error: 404") {
		t.Errorf("the public port answers /metrics with %.200s", output)
	}

	wantStatus(t, server.Stop(syscall.SIGTERM), 0)
	if output := server.Stdout() + server.Stderr(); strings.Contains(output, "quince") {
		t.Errorf("a password is in the output: %s", output)
	}
	wantPrivate(t, filepath.Join(n.path("state"), valuesOf(t, unit, "StateDirectory=")[0]))
}

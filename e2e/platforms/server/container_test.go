//go:build e2e && linux

package server_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// valuesOf returns what follows a prefix, on each line that begins with it.
func valuesOf(t *testing.T, text, prefix string) (values []string) {
	t.Helper()
	for line := range strings.Lines(text) {
		if value, found := strings.CutPrefix(line, prefix); found {
			values = append(values, strings.TrimSpace(value))
		}
	}
	if len(values) == 0 {
		t.Fatalf("no line begins with %q", prefix)
	}
	return values
}

// runImage does what a container engine would with the Containerfile's last stage. It starts the entry point
// as the image's user, with no capabilities, in a root folder where only the volume can be written.
func (n *internet) runImage(root string, flags ...string) *rig.Process {
	t := n.t
	t.Helper()
	_, stage, _ := strings.Cut(readFile(t, filepath.Join(repository, "Containerfile")), "FROM scratch")
	var entryPoint []string
	must(t, json.Unmarshal([]byte(valuesOf(t, stage, "ENTRYPOINT ")[0]), &entryPoint))
	user, group, _ := strings.Cut(valuesOf(t, stage, "USER ")[0], ":")
	if user == "0" {
		t.Error("the image runs as root")
	}
	const mounts = `mount --bind "$1" "$1" && mount --bind "$1$2" "$1$2" && mount -o remount,bind,ro "$1" && shift 2 && exec "$@"`
	return n.start(n.server, slices.Concat(
		valuesOf(t, stage, "ENV "),
		[]string{"sh", "-c", mounts, "sh", root, valuesOf(t, stage, "VOLUME ")[0]},
		[]string{"unshare", "--map-user", user, "--map-group", group, "--root", root},
		entryPoint, flags,
	)...)
}

func TestTheImagesFilesAreEnoughForAServer(t *testing.T) {
	t.Parallel()
	n := newInternet(t, longLife)
	root := n.path("image")
	fill := exec.Command(filepath.Join(repository, "scripts/container-root"), string(rig.Built()), root)
	if output, err := fill.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	plain := n.runImage(root)
	plain.AwaitOutput("Join in a browser")
	url := "http://" + domain + ":7117/"
	n.wantPlay(url, url+"metrics")
	wantStatus(t, plain.Stop(syscall.SIGTERM), 0)

	// The image's list of authorities gives way to ours.
	trusted := filepath.Join(root, "etc/ssl/certs/ca-certificates.crt")
	must(t, os.Remove(trusted))
	must(t, os.Link(n.path("authority.pem"), trusted))
	flags := []string{"--domain", domain, "--acme-directory", n.directory()}
	unprivileged := n.runImage(root, flags...)
	wantStatus(t, unprivileged.Wait(), 1)
	unprivileged.AwaitOutput("may not open port 443")

	// This is the manual's --sysctl.
	wantStatus(t, n.server.Start("sh", "-c", "echo 80 >/proc/sys/net/ipv4/ip_unprivileged_port_start").Wait(), 0)
	n.runImage(root, flags...).AwaitOutput(invited)
	n.wantPlay(page, page+"metrics")
	wantPrivate(t, filepath.Join(root, "certificates"))
}

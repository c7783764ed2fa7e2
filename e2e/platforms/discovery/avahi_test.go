//go:build e2e && linux

package discovery

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// avahiFiles are the settings of a private D-Bus and of Avahi. Avahi needs a user of its name, and
// the machine's user namespace has only root.
var avahiFiles = map[string]string{
	"passwd": "root:x:0:0::/:/bin/false\navahi:x:0:0::/:/bin/false\n",
	"group":  "root:x:0:\navahi:x:0:\n",
	"bus.conf": `<busconfig><listen>unix:abstract=bus</listen><policy context="default">
		<allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>`,
	"avahi.conf": "[server]\nhost-name=peer\nallow-interfaces=eth0\nuse-ipv4=yes\nuse-ipv6=yes\n" +
		"[wide-area]\nenable-wide-area=no\n[publish]\npublish-aaaa-on-ipv4=no\n",
}

// busAddress names an abstract socket, which exists only in its own network namespace.
const busAddress = "DBUS_SYSTEM_BUS_ADDRESS=unix:abstract=bus"

// avahi is Avahi's daemon on a machine, with a D-Bus and a /run of its own.
type avahi struct {
	t       *testing.T
	machine rig.Machine
	daemon  *rig.Process
}

func startAvahi(t *testing.T, machine rig.Machine) avahi {
	t.Helper()
	dir := t.TempDir()
	for name, text := range avahiFiles {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	machine.Start("dbus-daemon", "--nofork", "--print-address", "--config-file", filepath.Join(dir, "bus.conf")).AwaitOutput("guid=")
	const script = `mount -t tmpfs tmpfs /run && mount --bind "$1/passwd" /etc/passwd && mount --bind "$1/group" /etc/group &&
		echo $$ && exec "$2" --file "$1/avahi.conf" --no-drop-root --no-chroot --no-rlimits`
	daemon := machine.Start("env", busAddress, "unshare", "--mount", "sh", "-c", script, "sh", dir, unpacked(t, "usr/sbin/avahi-daemon"))
	daemon.AwaitOutput("Server startup complete")
	return avahi{t, machine, daemon}
}

func unpacked(t *testing.T, path string) string {
	t.Helper()
	cache, err := os.UserCacheDir()
	must(t, err)
	path = filepath.Join(cache, "vfc-arcade", "debian", path)
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("%v: run scripts/install-platform-tools", err)
	}
	return path
}

// tool starts one of Avahi's commands.
func (a avahi) tool(name string, arguments ...string) *rig.Process {
	a.t.Helper()
	return a.machine.Start("env", append([]string{busAddress, unpacked(a.t, "usr/bin/"+name)}, arguments...)...)
}

// awaitCached waits until the daemon's cache has a record with the text. It causes no query.
func (a avahi) awaitCached(text string) {
	a.t.Helper()
	id, err := strconv.Atoi(strings.TrimSpace(a.daemon.AwaitOutput(`^\d+\n`)))
	must(a.t, err)
	rig.Await(a.t, "Avahi to cache "+text, func() bool {
		must(a.t, syscall.Kill(id, syscall.SIGUSR1)) // This prints the cache.
		return strings.Contains(a.daemon.Stderr(), text)
	})
}

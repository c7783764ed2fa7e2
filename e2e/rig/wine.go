//go:build e2e && linux

package rig

import (
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// wineShim is the source of a library that supplies what Go needs and Wine 8 lacks.
//
//go:embed testdata/wine_shim.c
var wineShim []byte

// Wine is Windows, as far as Wine imitates it, on a [Machine]. Its programs share one screen and one settings folder.
// Open only one window at a time.
type Wine struct {
	machine Machine
	screen  xServer
	prefix  string
}

// NewWine starts Wine, with no settings stored. Its prefix is slow to make, so it is kept in the user's cache folder,
// and tests take turns to use it.
func NewWine(t *testing.T, machine Machine) Wine {
	t.Helper()
	cache, err := os.UserCacheDir()
	must(t, err)
	w := Wine{machine: machine, prefix: filepath.Join(cache, "vfc-arcade", "wine")}
	must(t, os.MkdirAll(w.prefix, 0o755))
	lock, err := os.Create(w.prefix + ".lock")
	must(t, err)
	t.Cleanup(func() { must(t, lock.Close()) })
	must(t, syscall.Flock(int(lock.Fd()), syscall.LOCK_EX))
	w.screen = startXServer(t)

	// A test that was killed leaves its server behind, in another namespace. This ends only the programs of our prefix.
	stop := func() { w.run(t, "sh", "-c", "wineserver --kill; wineserver --wait") }
	stop()
	// Wine's server binds every socket. Without this capability it obeys [Wine.ReservePortsBelow].
	w.run(t, "setpriv", "--bounding-set=-net_bind_service", "wineserver", "--persistent")
	t.Cleanup(stop)
	w.run(t, "wine", "wineboot")
	source := filepath.Join(t.TempDir(), "shim.c")
	must(t, os.WriteFile(source, wineShim, 0o644))
	CompileForWindows(t, filepath.Join(w.prefix, "drive_c", "windows", "system32", "bcryptprimitives.dll"), source, "-shared")
	settings, err := filepath.Glob(filepath.Join(w.prefix, "drive_c", "users", "*", "AppData", "Roaming", "vfc-arcade"))
	must(t, err)
	for _, folder := range settings {
		must(t, os.RemoveAll(folder))
	}
	return w
}

// CompileForWindows compiles C, with further arguments for gcc.
func CompileForWindows(t *testing.T, target string, arguments ...string) {
	t.Helper()
	compiler := exec.Command("x86_64-w64-mingw32-gcc", append([]string{"-o", target}, arguments...)...)
	if output, err := compiler.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", compiler, err, output)
	}
}

func (w Wine) command(program string, arguments ...string) *exec.Cmd {
	command := exec.Command(program, arguments...)
	// The overrides keep Wine from offering to download Mono and Gecko, and from adding to the user's menus.
	command.Env = append(os.Environ(), "WINEPREFIX="+w.prefix, "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=",
		"DISPLAY="+w.screen.display, "WAYLAND_DISPLAY=", "ARCADE_PROBE=1", "LP_NUM_THREADS=1", "LC_ALL=C.UTF-8")
	return w.machine.enter(command)
}

// run waits for a program that leaves others running. Those would hold a pipe open, so the output goes to a file.
func (w Wine) run(t *testing.T, program string, arguments ...string) {
	t.Helper()
	log, err := os.CreateTemp("", "arcade-wine-")
	must(t, err)
	defer os.Remove(log.Name())
	defer log.Close()
	command := w.command(program, arguments...)
	command.Stdout = log
	command.Stderr = log
	if err := command.Run(); err != nil {
		output, _ := os.ReadFile(log.Name())
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
}

// ReservePortsBelow makes Winsock refuse the lower ports with WSAEACCES until the test ends, as it does a reserved range.
func (w Wine) ReservePortsBelow(t *testing.T, port string) {
	t.Helper()
	set := func(port string) {
		w.run(t, "sh", "-c", "echo "+port+" >/proc/sys/net/ipv4/ip_unprivileged_port_start")
	}
	set(port)
	t.Cleanup(func() { set("1024") })
}

// Start runs a Windows program.
func (w Wine) Start(t *testing.T, program string, arguments ...string) *Process {
	t.Helper()
	return start(t, w.command("wine", append([]string{program}, arguments...)...))
}

// OpenDesktop is [OpenDesktop] for a Windows build of the product, with discovery on.
func (w Wine) OpenDesktop(t *testing.T, program string, arguments ...string) Desktop {
	t.Helper()
	process := w.Start(t, program, arguments...)
	// Under Wine the first frame comes before the window is shown.
	Await(t, "Wine to show the window", func() bool {
		return !process.running() || w.screen.command("search", "--onlyvisible", "--name", ".").Run() == nil
	})
	return awaitDesktop(t, w.screen, process)
}

// For returns the machine for a subtest, whose programs end with that subtest.
func (m Machine) For(t *testing.T) Machine {
	m.t = t
	return m
}

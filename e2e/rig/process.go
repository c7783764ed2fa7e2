//go:build e2e && linux

package rig

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// Process is a program that a test started. It is ended with the test.
type Process struct {
	t              *testing.T
	command        *exec.Cmd
	exited         chan struct{}
	stdout, stderr transcript
}

// Arcade starts the product with no display.
func Arcade(t *testing.T, arguments ...string) *Process {
	t.Helper()
	return start(t, arcadeCommand(t, "", arguments))
}

// arcadeCommand returns a command that runs the game with --no-discovery. It runs outside
// any network namespace, so its mDNS packets would otherwise reach the real network.
func arcadeCommand(t *testing.T, display string, arguments []string) *exec.Cmd {
	return productCommand(t, display, append(slices.Clip(arguments), "--no-discovery"))
}

// productCommand gives each run its own settings folder. The go command, which may compile the browser client,
// would look for its settings there too, so GOENV points it to the real ones.
func productCommand(t *testing.T, display string, arguments []string) *exec.Cmd {
	configuration, _ := os.UserConfigDir()
	goSettings := cmp.Or(os.Getenv("GOENV"), filepath.Join(configuration, "go", "env"))
	command := exec.Command(binary, arguments...)
	command.Dir = t.TempDir()
	command.Env = append(os.Environ(), "DISPLAY="+display, "WAYLAND_DISPLAY=", "ARCADE_PROBE=1", "LP_NUM_THREADS=1",
		"XDG_CONFIG_HOME="+t.TempDir(), "GOENV="+goSettings)
	return command
}

func start(t *testing.T, command *exec.Cmd) *Process {
	t.Helper()
	p := &Process{t: t, command: command, exited: make(chan struct{})}
	command.Stdout = &p.stdout
	command.Stderr = &p.stderr
	command.WaitDelay = time.Second
	must(t, command.Start())
	go func() {
		_ = command.Wait() // Process.Wait reports the status.
		close(p.exited)
	}()
	t.Cleanup(p.end)
	return p
}

func (p *Process) end() {
	_ = p.command.Process.Signal(syscall.SIGTERM)
	select {
	case <-p.exited:
	case <-time.After(5 * time.Second):
		_ = p.command.Process.Kill()
		<-p.exited
	}
	if p.t.Failed() {
		p.t.Logf("%s said:\n%s%s", strings.Join(p.command.Args, " "), p.Stdout(), p.Stderr())
	}
}

// Stdout returns the standard output so far, without the probe's lines.
func (p *Process) Stdout() string { return p.stdout.String() }

// Stderr returns the standard error so far.
func (p *Process) Stderr() string { return p.stderr.String() }

func (p *Process) running() bool {
	select {
	case <-p.exited:
		return false
	default:
		return true
	}
}

// AwaitOutput waits for either stream to match a regular expression, and returns the match.
func (p *Process) AwaitOutput(pattern string) (match string) {
	p.t.Helper()
	expression := regexp.MustCompile(pattern)
	Await(p.t, "the output "+pattern, func() bool {
		running := p.running()
		match = expression.FindString(p.Stdout() + p.Stderr())
		if match == "" && !running {
			p.t.Fatalf("the program ended without printing %s", pattern)
		}
		return match != ""
	})
	return match
}

// Wait waits for the program to end, and returns its exit status.
func (p *Process) Wait() int {
	p.t.Helper()
	Await(p.t, "the program to end", func() bool { return !p.running() })
	return p.command.ProcessState.ExitCode()
}

// Stop sends a signal, and returns the exit status.
func (p *Process) Stop(signal os.Signal) int {
	p.t.Helper()
	must(p.t, p.command.Process.Signal(signal))
	return p.Wait()
}

// AwaitURL waits for a serving program to print its address, and returns it.
func (p *Process) AwaitURL() string {
	p.t.Helper()
	return p.AwaitOutput(`http://127\.0\.0\.1:\d+/`)
}

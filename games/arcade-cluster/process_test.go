//go:build e2e && unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

const (
	// natsVariable names a configuration file, with which the test binary is a NATS server.
	natsVariable = "ARCADE_TEST_NATS"
	// timeout bounds each wait whose length is not itself under test.
	timeout = 40 * time.Second
)

// program is the path of arcade-cluster, as built for these tests.
var program string

func TestMain(m *testing.M) {
	if err := run(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(m *testing.M) error {
	if file := os.Getenv(natsVariable); file != "" {
		return serveNATS(file)
	}
	folder, err := os.MkdirTemp("", "arcade-cluster-test-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	program = filepath.Join(folder, "arcade-cluster")
	if out, err := exec.Command("go", "build", "-ldflags=-w", "-o", program, ".").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	m.Run()
	return nil
}

func serveNATS(file string) error {
	options, err := server.ProcessConfigFile(file)
	if err != nil {
		return err
	}
	s, err := server.NewServer(options)
	if err != nil {
		return err
	}
	s.ConfigureLogger()
	s.Start()
	s.WaitForShutdown()
	return nil
}

// process is a program that is killed when its test ends.
type process struct {
	command *exec.Cmd
	exited  chan struct{}
	mutex   sync.Mutex
	output  bytes.Buffer
}

func start(t *testing.T, variable, path string, args ...string) *process {
	t.Helper()
	p := &process{command: exec.Command(path, args...), exited: make(chan struct{})}
	p.command.Stdout = p
	p.command.Stderr = p
	p.command.Env = []string{variable, "TMPDIR=" + t.TempDir()}
	check(t, p.command.Start())
	go func() {
		_ = p.command.Wait() // its status is read from the command
		close(p.exited)
	}()
	t.Cleanup(func() {
		p.kill()
		if t.Failed() {
			logged := p.logged()
			t.Logf("%s %s said:\n%s", filepath.Base(path), args, logged[max(0, len(logged)-1500):])
		}
	})
	return p
}

// Write keeps the output, with the time of each piece.
func (p *process) Write(text []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for line := range strings.Lines(string(text)) {
		if !strings.ContainsAny(line, "█▀▄") && strings.TrimSpace(line) != "" { // all but the QR code
			p.output.WriteString(time.Now().Format("04:05.000 ") + line)
		}
	}
	return len(text), nil
}

func (p *process) logged() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.output.String()
}

// awaitLogged waits for the output to match a pattern, and returns the submatches of the last match.
// A node prints from a queue, so a line can appear after the event that it describes.
func (p *process) awaitLogged(t *testing.T, pattern *regexp.Regexp) []string {
	t.Helper()
	var found [][]string
	await(t, timeout, func() error {
		found = pattern.FindAllStringSubmatch(p.logged(), -1)
		return errorUnless(len(found) > 0, fmt.Sprintf("the output does not match %s", pattern))
	})
	return found[len(found)-1]
}

func (p *process) signal(s syscall.Signal) { _ = p.command.Process.Signal(s) } // it may have ended

func (p *process) kill() {
	p.signal(syscall.SIGKILL)
	<-p.exited
}

// status waits that long for the process to end.
func (p *process) status(t *testing.T, within time.Duration) int {
	t.Helper()
	select {
	case <-p.exited:
	case <-time.After(within):
		t.Fatalf("%s has not ended after %v", p.command, within)
	}
	return p.command.ProcessState.ExitCode()
}

func (p *process) terminate(t *testing.T) {
	t.Helper()
	p.signal(syscall.SIGTERM)
	if p.status(t, 2*time.Second) != 0 {
		t.Fatalf("after SIGTERM: %v", p.command.ProcessState)
	}
}

var (
	firstPort  = 20000 + rand.Int32N(10000)
	portsTaken atomic.Int32
)

// freeAddress returns an unused loopback address. It never repeats a port and avoids the system's ephemeral ports,
// so nothing takes the port while its server is down.
func freeAddress() string {
	for {
		address := fmt.Sprint("127.0.0.1:", firstPort+portsTaken.Add(1))
		if trial, err := net.Listen("tcp", address); err == nil && trial.Close() == nil {
			return address
		}
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// await polls until condition returns nil, and fails the test with its last error if that takes too long.
func await(t *testing.T, within time.Duration, condition func() error) {
	t.Helper()
	for limit, looks := time.Now().Add(within), time.Tick(50*time.Millisecond); ; <-looks {
		if err := condition(); err == nil {
			return
		} else if time.Now().After(limit) {
			t.Fatalf("%s, after %v: %v", time.Now().Format("04:05.000"), within, err)
		}
	}
}

// errorUnless returns an error with that message if ok is false.
func errorUnless(ok bool, message string) error {
	if ok {
		return nil
	}
	return errors.New(message)
}

// natsServer is a NATS process that can be restarted.
type natsServer struct {
	*process
	address, store, file string
}

func startNATS(t *testing.T, settings string) *natsServer {
	t.Helper()
	folder := t.TempDir()
	s := &natsServer{address: freeAddress(), store: filepath.Join(folder, "store"), file: filepath.Join(folder, "nats.conf")}
	check(t, os.WriteFile(s.file, fmt.Appendf(nil, "listen: %q\njetstream { store_dir: %q }\n%s\n", s.address, s.store, settings), 0o600))
	s.start(t)
	return s
}

func (s *natsServer) start(t *testing.T) {
	t.Helper()
	s.process = start(t, natsVariable+"="+s.file, os.Args[0])
	await(t, timeout, func() error { return errorUnless(strings.Contains(s.logged(), "Server is ready"), "NATS is not ready") })
}

func (s *natsServer) url() string { return "nats://" + s.address }

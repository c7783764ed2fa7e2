//go:build unix

package cli

import (
	"context"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// commandVariable holds the command line of a copy of the test binary that acts as the arcade command.
const commandVariable = "ARCADE_TEST_COMMAND"

// serveProcess runs `arcade serve` with both its outputs on a file, and returns once it
// answers. The wrapper is a program that starts it, such as nohup.
func serveProcess(t *testing.T, output *os.File, wrapper ...string) (process *exec.Cmd, address string) {
	t.Helper()
	if line := os.Getenv(commandVariable); line != "" {
		os.Exit(Main(games.Suite(), strings.Fields(line)))
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	address = free.Addr().String()
	must(t, free.Close())

	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	t.Cleanup(cancel)
	wrapper = append(wrapper, os.Args[0], "-test.run=^"+strings.ReplaceAll(t.Name(), "/", "$/^")+"$")
	process = exec.CommandContext(ctx, wrapper[0], wrapper[1:]...)
	// The mode makes it print on standard error too.
	process.Env = append(os.Environ(), commandVariable+"=serve --no-discovery --mode coop --listen "+address)
	process.Stdout = output
	process.Stderr = output
	must(t, process.Start())
	for tries := time.Tick(vfcnet.Tick); ; <-tries {
		if _, err := vfcnet.List(ctx, socket.Dialer(address)); err == nil {
			return process, address
		}
		must(t, ctx.Err())
	}
}

func pipe(t *testing.T) (reader, writer *os.File) {
	t.Helper()
	reader, writer, err := os.Pipe()
	must(t, err)
	t.Cleanup(func() {
		_ = reader.Close()
		_ = writer.Close()
	})
	return reader, writer
}

func TestServeRunsWhateverItsOutputAndAHangupEndsItInGoodOrder(t *testing.T) {
	for name, open := range map[string]func(t *testing.T) *os.File{
		"unwritable": func(t *testing.T) *os.File {
			reader, _ := pipe(t)
			return reader
		},
		"broken": func(t *testing.T) *os.File {
			reader, writer := pipe(t)
			must(t, reader.Close())
			return writer
		},
		"blocked": func(t *testing.T) *os.File {
			_, writer := pipe(t)
			must(t, writer.SetWriteDeadline(time.Now().Add(100*time.Millisecond)))
			if _, err := writer.Write(make([]byte, 4<<20)); err == nil {
				t.Fatal("the pipe is not full")
			}
			return writer
		},
	} {
		t.Run(name, func(t *testing.T) {
			catchHangups(t)
			process, address := serveProcess(t, open(t))
			guest, _ := joinedClient(t, address)
			must(t, process.Process.Signal(syscall.SIGHUP))
			must(t, process.Wait())
			for frames := time.Tick(vfcnet.Tick); guest.Err() == nil; {
				guest.Update(<-frames)
			}
			if !strings.Contains(guest.Err().Error(), "host has closed") {
				t.Errorf("the guest was told: %v", guest.Err())
			}
		})
	}
}

func TestServeOutlivesAHangupUnderNohup(t *testing.T) {
	_, output := pipe(t)
	process, address := serveProcess(t, output, "nohup")
	must(t, process.Process.Signal(syscall.SIGHUP))
	if got := arcade(t, "bots", address, "--duration", "200ms"); got.status != exitSuccess {
		t.Errorf("after the hangup: %+v", got)
	}
	must(t, process.Process.Signal(syscall.SIGTERM))
	must(t, process.Wait())
}

// catchHangups keeps a child from inheriting an ignored SIGHUP, if the tests themselves run under nohup.
func catchHangups(t *testing.T) {
	hangups := make(chan os.Signal, 1)
	signal.Notify(hangups, syscall.SIGHUP)
	t.Cleanup(func() { signal.Stop(hangups) })
}

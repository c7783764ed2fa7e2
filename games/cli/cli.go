//go:build !js

// Package cli is the arcade command line. Results go to standard output, and
// errors and progress to standard error.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"github.com/alecthomas/kong"
)

// The exit statuses.
const (
	exitSuccess = 0
	exitFailure = 1
	exitUsage   = 2
)

const description = `Multiplayer arcade games on Vector-Field Consistency. With no command it opens the launcher.

Examples:

    arcade play pacman
    arcade host asteroids --name Ann
    arcade join
    arcade join 192.168.1.20
    arcade serve --listen :8080 --bots 4`

// commands is the grammar.
type commands struct {
	Start   startCommand   `cmd:"" default:"withargs" hidden:""`
	Play    playCommand    `cmd:"" help:"Play against bots, with no port open."`
	Host    hostCommand    `cmd:"" help:"Play, and let others join natively or in a browser."`
	Join    joinCommand    `cmd:"" help:"Join a server, or choose from the LAN's matches."`
	Serve   serveCommand   `cmd:"" help:"Run a dedicated server, which needs no display."`
	Bots    botsCommand    `cmd:"" help:"Join a server with headless clients that play hard."`
	Bench   benchCommand   `cmd:"" help:"Run the papers' experiments, or measure your own movement trace."`
	Replay  replayCommand  `cmd:"" help:"Run a recording again, and check that it comes out the same."`
	Version versionCommand `cmd:"" help:"Print the product and protocol versions."`

	lanFlag
}

// usageError is a mistake in the command line that the grammar cannot see.
type usageError struct{ error }

// terminal is where a command speaks, from any goroutine.
type terminal struct {
	stdout, stderr io.Writer
	mutex          sync.Mutex
}

// Write writes to standard error.
func (t *terminal) Write(text []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.stderr.Write(text)
}

// note prints a line of progress or an error. If that fails, there is nowhere to say so.
func (t *terminal) note(line string) { _, _ = fmt.Fprintln(t, line) }

// report prints an error that does not end the command, if there is one.
func (t *terminal) report(err error) {
	if err != nil {
		t.note(err.Error())
	}
}

// styled reports whether standard output is a terminal that takes colours.
func (t *terminal) styled() bool {
	file, isFile := t.stdout.(*os.File)
	if kind := os.Getenv("TERM"); !isFile || kind == "" || kind == "dumb" || os.Getenv("NO_COLOR") != "" {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// result prints a line of the command's result.
func (t *terminal) result(line string) error {
	_, err := fmt.Fprintln(t.stdout, line)
	return err
}

// unlessInterrupted drops the error of work that a signal cut short.
func unlessInterrupted(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// Main runs a command and returns its exit status: 0 for success, 1 for
// failure and 2 for wrong usage. SIGINT and SIGTERM end it in good order. Call
// it from the main goroutine, which a window needs.
func Main(arguments []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // so that a second signal kills
	return run(ctx, arguments, &terminal{stdout: os.Stdout, stderr: os.Stderr})
}

func run(ctx context.Context, arguments []string, term *terminal) int {
	helped := false
	var grammar commands
	parser := kong.Must(&grammar,
		kong.Name("arcade"), kong.Description(description), flagVariables(),
		kong.Writers(term.stdout, term), kong.Exit(func(int) { helped = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.BindTo(ctx, (*context.Context)(nil)), kong.Bind(term),
	)
	command, err := parser.Parse(arguments)
	switch {
	case helped:
		return exitSuccess
	case err != nil:
		err = usageError{cmp.Or(unknownCommand(parser.Model, arguments), err)}
	default:
		err = command.Run(grammar.lanFlag)
	}
	if err == nil {
		return exitSuccess
	}
	term.note("arcade: " + strings.TrimSpace(err.Error()))
	if errors.As(err, &usageError{}) {
		term.note(`Run "arcade --help" for usage.`)
		return exitUsage
	}
	return exitFailure
}

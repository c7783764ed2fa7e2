//go:build !js

// Package cli is the command line of any suite. Results go to standard output, and
// errors and progress to standard error.
package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// The exit statuses.
const (
	exitSuccess = 0
	exitFailure = 1
	exitUsage   = 2
)

// commands is the command line's grammar, for package kong.
type commands struct {
	Start startCommand `cmd:"" default:"withargs" hidden:""`
	Play  playCommand  `cmd:"" help:"Play against bots, with no port open."`
	Host  hostCommand  `cmd:"" help:"Play, and let others join natively or in a browser."`
	Join  joinCommand  `cmd:"" help:"Join a server, or choose from the LAN's matches."`
	Serve serveCommand `cmd:"" help:"Run a dedicated server, which needs no display."`
	Bots  botsCommand  `cmd:"" help:"Join a server with headless clients that play hard."`
	kong.Plugins
	Replay  replayCommand  `cmd:"" help:"Run a recording again, and check that it comes out the same."`
	Version versionCommand `cmd:"" help:"Print the product and protocol versions."`

	LANFlag
}

// usageError is a mistake in the command line that the parser cannot detect.
type usageError struct{ error }

// Usage marks an error as a mistake in the command line, which exits with status 2.
func Usage(err error) error { return usageError{err} }

// UnlessInterrupted drops the error of work that a signal cut short.
func UnlessInterrupted(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// Main runs a command and returns its exit status: 0 for success, 1 for
// failure and 2 for wrong usage. SIGINT, SIGTERM and SIGHUP shut it down gracefully.
// Call it from the main goroutine, which a window needs.
//
// Each element of more points to a struct of extra commands, with the tags of package kong.
// Their Run methods may take a [context.Context], the [suite.Suite] and a [*Terminal].
func Main(s suite.Suite, arguments []string, more ...any) int {
	ctx, stop := untilSignalled()
	defer stop()
	return Run(ctx, s, arguments, systemTerminal(), more...)
}

// Program is like [Main], for a program that has its own grammar and none of the usual commands.
func Program[Grammar any](s suite.Suite, arguments []string, grammar *Grammar) int {
	ctx, stop := untilSignalled()
	defer stop()
	whole := struct {
		kong.Plugins
		LANFlag
	}{Plugins: kong.Plugins{grammar}}
	return run(ctx, s, arguments, systemTerminal(), &whole, &whole.LANFlag)
}

// Run is like [Main], but prints on the given terminal and stops when ctx ends.
func Run(ctx context.Context, s suite.Suite, arguments []string, term *Terminal, more ...any) int {
	grammar := commands{Plugins: more}
	return run(ctx, s, arguments, term, &grammar, &grammar.LANFlag)
}

func run[Grammar any](ctx context.Context, s suite.Suite, arguments []string, term *Terminal, grammar *Grammar, network *LANFlag) int {
	defer term.flush(ctx)
	helped := false
	parser := kong.Must(grammar,
		kong.Name(s.Command), flagVariables(s), kong.PostBuild(func(k *kong.Kong) error { adaptHelp(s, k.Model); return nil }),
		enumMapper("game", gameNames(s), func(i int) gameName { return gameName(gameNames(s)[i]) }),
		enumMapper("model", modelNames(s), func(i int) Model { return Model{models(s)[i]} }),
		kong.Writers(term.Stdout, term), kong.Exit(func(int) { helped = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.BindTo(ctx, (*context.Context)(nil)), kong.Bind(s, term),
	)
	command, err := parser.Parse(arguments)
	switch {
	case helped:
		return exitSuccess
	case err == nil:
		err = command.Run(*network)
	case !isWriteError(err): // A failure to print the help is not a usage error.
		err = usageError{cmp.Or(unknownCommand(s, parser.Model, arguments), err)}
	}
	if err == nil {
		return exitSuccess
	}
	term.Note(s.Command + ": " + strings.TrimSpace(err.Error()))
	if term.alert != nil {
		term.alert(s.Title, vfcnet.Sentence(err))
	}
	if errors.As(err, &usageError{}) {
		term.Note(`Run "` + s.Command + ` --help" for usage.`)
		return exitUsage
	}
	return exitFailure
}

func isWriteError(err error) bool {
	failure, onFile := errors.AsType[*os.PathError](err)
	return onFile && failure.Op == "write"
}

//go:build !js

package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// untilSignalled returns a context that SIGINT, SIGTERM or SIGHUP ends. A second
// SIGINT or SIGTERM kills the program.
func untilSignalled() (context.Context, context.CancelFunc) {
	stopSignals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	// With SIGPIPE caught, writing to a broken pipe returns an error and does not kill the program.
	neverFatal := []os.Signal{syscall.SIGPIPE}
	if !signal.Ignored(syscall.SIGHUP) { // It is ignored under nohup.
		stopSignals = append(stopSignals, syscall.SIGHUP)
		// A closing terminal can send SIGHUP twice: once from the shell, and once from the system.
		neverFatal = append(neverFatal, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals...)
	context.AfterFunc(ctx, stop)
	// Unlike signal.Ignore, this is not inherited by the programs that this one starts.
	signal.Notify(make(chan os.Signal, 1), neverFatal...)
	return ctx, stop
}

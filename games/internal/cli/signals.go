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
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	// Writing to a broken pipe then returns an error, and does not kill.
	neverFatal := []os.Signal{syscall.SIGPIPE}
	if !signal.Ignored(syscall.SIGHUP) { // It is ignored under nohup.
		endings = append(endings, syscall.SIGHUP)
		// A terminal that closes can send it twice: the shell does, and then the system.
		neverFatal = append(neverFatal, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), endings...)
	context.AfterFunc(ctx, stop)
	// Unlike signal.Ignore, this is not inherited by the programs that this one starts.
	signal.Notify(make(chan os.Signal, 1), neverFatal...)
	return ctx, stop
}

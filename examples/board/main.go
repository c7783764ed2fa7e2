//go:build !js

// Board is a shared board of notes in three dimensions, for the terminal. It shows
// objects that clients write: notes under locks, and a cursor that is its client's pivot.
//
//	board serve [ADDRESS]
//	board join ADDRESS [NAME]
//
// The server listens on 127.0.0.1:7117 unless it is given an address, and keeps the
// notes until it stops. After joining, type help.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"syscall"
)

var errUsage = errors.New("usage: board serve [ADDRESS], or board join ADDRESS [NAME]")

func main() {
	signal.Ignore(syscall.SIGPIPE) // The board goes on when nobody reads its output.
	stopSignals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // It is ignored under nohup.
		stopSignals = append(stopSignals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals...)
	err := run(ctx, os.Args[1:], os.Stdin, log.New(os.Stdout, "", 0))
	stop()
	if err == nil {
		return
	}
	fmt.Fprintln(os.Stderr, "board:", err)
	if errors.Is(err, errUsage) {
		os.Exit(2)
	}
	os.Exit(1)
}

func run(ctx context.Context, args []string, in io.Reader, out *log.Logger) error {
	switch n := len(args); {
	case n == 1 && args[0] == "serve":
		return serve(ctx, "127.0.0.1:7117", out)
	case n == 2 && args[0] == "serve":
		return serve(ctx, args[1], out)
	case n == 2 && args[0] == "join":
		return join(ctx, args[1], "Guest", in, out)
	case n == 3 && args[0] == "join":
		return join(ctx, args[1], args[2], in, out)
	}
	return errUsage
}

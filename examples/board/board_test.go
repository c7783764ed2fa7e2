//go:build !js

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// terminal is one run of the program.
type terminal struct {
	t       *testing.T
	keys    io.Writer
	printed chan string
	ended   chan struct{}
}

func (term terminal) Write(line []byte) (int, error) {
	term.printed <- string(line)
	return len(line), nil
}

func start(t *testing.T, args ...string) terminal {
	in, keys := io.Pipe()
	term := terminal{t, keys, make(chan string, 1000), make(chan struct{})}
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		defer close(term.ended)
		if err := errors.Join(run(ctx, args, in, log.New(term, "", 0)), in.Close()); err != nil {
			t.Errorf("%v: %v", args, err)
		}
	}()
	t.Cleanup(func() {
		stop()
		<-term.ended
	})
	return term
}

// await returns the rest of the next line that holds that text.
func (term terminal) await(want string) string {
	term.t.Helper()
	var passed []string
	for timeout := time.After(20 * time.Second); ; {
		select {
		case line := <-term.printed:
			if _, rest, found := strings.Cut(line, want); found {
				return strings.TrimSpace(rest)
			}
			passed = append(passed, line)
		case <-timeout:
			term.t.Fatalf("%q was not among %q", want, passed)
		}
	}
}

func (term terminal) do(line, want string) {
	term.t.Helper()
	if _, err := fmt.Fprintln(term.keys, line); err != nil {
		term.t.Fatal(err)
	}
	if want != "" {
		term.await(want)
	}
}

func TestTwoPeopleShareTheBoardOverSockets(t *testing.T) {
	address := start(t, "serve", "127.0.0.1:0").await("board join")
	ann := start(t, "join", address, "Ann")
	bob := start(t, "join", address, "Bob")
	ann.do("pin Grüße \x1b[2J", "saved: #1")
	bob.await(`entered: #1 at 500 500 500 "Grüße \x1b[2J"`)
	bob.do("edit 1 milk", `saved: #1 at 500 500 500 "milk"`)
	ann.await(`updated: #1 at 500 500 500 "milk"`)

	// It is 20 away on each axis: inside a square of radius 25, and outside a sphere.
	bob.do("move 1 520 520 520", "saved")
	ann.await("updated: #1 at 520 520 520")
	ann.do("list", `middle #1 at 520 520 520 "milk"`)
	ann.await(`near   the cursor of "Bob"`)

	bob.do("go 520 520 1000", "left: #1")
	ann.do("edit 1 eggs", "saved")
	bob.do("move 1 520 520 990", `saved: #1 at 520 520 990 "eggs"`) // The grant brought what Bob had not seen.
	ann.await("left: #1")
	ann.do("go 520 520 1000", `entered: #1 at 520 520 990 "eggs"`)
	ann.do("delete 1", "deleted")
	bob.await("destroyed: #1")
	bob.do("edit 1 late", "error: there is no such object")
}

func TestNotesOutlastEveryoneAndBadInput(t *testing.T) {
	address := start(t, "serve", "127.0.0.1:0").await("board join")
	ann := start(t, "join", address)
	ann.do("pin keep", "saved")
	long := strings.Repeat("é", 61)
	for line, want := range map[string]string{
		"dance": "not a command", "go 1 2": "three numbers", "go 1 2 NaN": "whole number", "move 1 0 0 1001": "from 0 to 1000",
		"delete 7": "number of a note", "edit": "number of a note", "pin": "needs some text", "edit 1": "refused the change: a note needs",
		"pin " + long: "122 bytes", "edit 1 " + long: "122 bytes", "pin \xff": "UTF-8",
	} {
		ann.do(line, want)
	}
	ann.do("quit", "")
	<-ann.ended
	start(t, "join", address).await(`entered: #1 at 500 500 500 "keep"`)

	for _, args := range [][]string{nil, {"join"}, {"serve", "a", "b"}} {
		if err := run(t.Context(), args, nil, nil); !errors.Is(err, errUsage) {
			t.Errorf("%q gave %v", args, err)
		}
	}
}

func TestTheBoardImportsNoEbitengine(t *testing.T) {
	list, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	if deps := string(list); err != nil || !strings.Contains(deps, "arcade/vfcnet\n") || strings.Contains(deps, "ebiten") {
		t.Errorf("%v; the dependencies are:\n%s", err, deps)
	}
}

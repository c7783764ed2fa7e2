//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/vfc-arcade/arcade/engine"
)

// Terminal is a command's output, and is safe for concurrent use. A result that cannot be written is an error. A
// failure to print anything else never stops the command.
type Terminal struct {
	Stdout, Stderr       io.Writer
	notes, announcements printQueue
	// alert shows a message and waits until it is dismissed. It is set only if the user cannot read Stderr.
	alert func(title, text string)
}

// canReplaceWindow reports whether the error says that there is no display, and the user can read this terminal instead.
func (t *Terminal) canReplaceWindow(err error) bool {
	return errors.Is(err, engine.ErrNoDisplay) && t.alert == nil
}

// Write writes to standard error. It never fails, since there is nowhere to say so.
func (t *Terminal) Write(text []byte) (int, error) {
	t.notes.print(string(text), t.writeStderr)
	return len(text), nil
}

func (t *Terminal) writeStderr(text string) { _, _ = io.WriteString(t.Stderr, text) }

// Note prints a line of progress or an error.
func (t *Terminal) Note(line string) { _, _ = fmt.Fprintln(t, line) }

// Report prints an error that does not end the command, if there is one.
func (t *Terminal) Report(err error) {
	if err != nil {
		t.Note(err.Error())
	}
}

// Result prints a line of the command's result.
func (t *Terminal) Result(line string) error {
	_, err := fmt.Fprintln(t.Stdout, line)
	return err
}

// announce prints text that is not a result on standard output. If that fails, it
// notes the reason and the summary on standard error.
func (t *Terminal) announce(text, summary string) {
	t.announcements.print(text, func(text string) {
		if _, err := fmt.Fprintln(t.Stdout, text); err != nil {
			t.Note(fmt.Sprintf("Cannot print on standard output (%v). %s", err, summary))
		}
	})
}

// flush waits for what is still to be printed, but only briefly once ctx has ended.
func (t *Terminal) flush(ctx context.Context) {
	t.announcements.flush(ctx)
	t.notes.flush(ctx)
}

// supportsColor reports whether standard output is a terminal that takes colours.
func (t *Terminal) supportsColor() bool {
	kind := os.Getenv("TERM")
	return kind != "" && kind != "dumb" && os.Getenv("NO_COLOR") == "" && IsScreen(t.Stdout)
}

// IsScreen reports whether a stream is a terminal, and not a file or a pipe.
func IsScreen(w io.Writer) bool {
	file, isFile := w.(*os.File)
	if !isFile {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

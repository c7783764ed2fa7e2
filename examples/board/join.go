//go:build !js

package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"log"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
)

// session is one user's session at the board.
type session struct {
	client *vfcnet.Client
	out    *log.Logger
	cursor vfcnet.ID
	at     vfcnet.Vec
	// numbered gives the notes short numbers, from 1, in the order in which they were first seen.
	numbered []vfcnet.ID
	// printed is what was last printed of each note in view.
	printed map[vfcnet.ID]string
	// job is the command that is waiting for a lock or for its release, if any.
	job     *job
	offline bool
}

// join connects to a board, and runs the commands read from in until they end or ctx does.
func join(ctx context.Context, address, name string, in io.Reader, out *log.Logger) error {
	client := vfcnet.Connect(rtc.Dialer(address), vfcnet.Join{Games: []*vfcnet.Game{board}, Name: name})
	defer client.Close()
	s := &session{client: client, out: out, at: vfcnet.Vec{X: side / 2, Y: side / 2, Z: side / 2}, printed: map[vfcnet.ID]string{}}
	notes.Listen(client, s.onNoteChange)

	lines := make(chan string)
	frames := time.Tick(vfcnet.Tick)
	var readErr error
	go func() {
		defer close(lines)
		readErr = readLines(ctx, in, lines)
	}()
	for client.Err() == nil {
		next := lines
		if s.cursor == 0 || s.job != nil || s.offline { // One command at a time, so that a script can be piped in.
			next = nil
		}
		select {
		case <-ctx.Done():
			return nil
		case now := <-frames:
			if err := s.update(now); err != nil {
				return err
			}
		case line, more := <-next:
			if !more {
				return readErr
			}
			if err := s.runCommand(line); err != nil {
				out.Print("error: ", err)
			}
		}
	}
	return client.Err()
}

func readLines(ctx context.Context, in io.Reader, lines chan<- string) error {
	scanner := bufio.NewScanner(in)
	for scanner.Scan() && scanner.Text() != "quit" {
		select {
		case lines <- scanner.Text():
		case <-ctx.Done():
			return nil
		}
	}
	if err := scanner.Err(); err != nil {
		return fmt.Errorf("reading commands: %w", err)
	}
	return nil
}

func (s *session) update(now time.Time) (err error) {
	s.client.Update(now)
	for _, refusal := range s.client.Refusals() {
		s.out.Print("error: ", refusal.Err)
	}
	if _, offline := s.client.Reconnecting(); offline != s.offline && s.client.Err() == nil {
		s.offline = offline
		if offline {
			s.out.Print("The connection has failed. Trying again")
		} else {
			s.out.Print("The connection is back")
		}
	}
	if s.job != nil {
		s.advanceJob()
	}
	if s.cursor != 0 || s.client.View() == nil {
		return nil
	}
	s.cursor, err = cursors.Publish(s.client, s.at, cursor{})
	if err == nil {
		s.client.SetPivot(phi.Pivot{Name: pivot, Object: s.cursor})
		s.out.Printf("Your cursor is at %s. Type help for the commands", place(s.at))
	}
	return err
}

// onNoteChange prints a change that the server sent for a note, unless the user has already seen it.
func (s *session) onNoteChange(change vfcnet.Change, r vfcnet.Replica[note]) {
	last, known := s.printed[r.ID]
	switch now := s.describe(r.ID, r.Pos, r.State); {
	case change == vfcnet.Entered || change == vfcnet.Updated:
		s.printed[r.ID] = now
		if now != last {
			s.out.Printf("%s: %s", change, now)
		}
	case known:
		delete(s.printed, r.ID)
		s.out.Printf("%s: %s", change, last)
	}
}

// describe quotes the text, so that an untrusted note cannot send control codes to the terminal.
func (s *session) describe(id vfcnet.ID, at vfcnet.Vec, n note) string {
	if !slices.Contains(s.numbered, id) {
		s.numbered = append(s.numbered, id)
	}
	return fmt.Sprintf("#%d at %s %q", slices.Index(s.numbered, id)+1, place(at), n.Text)
}

func place(at vfcnet.Vec) string { return fmt.Sprintf("%.0f %.0f %.0f", at.X, at.Y, at.Z) }

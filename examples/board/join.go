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
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// visit is one user's session at the board.
type visit struct {
	client *vfcnet.Client
	out    *log.Logger
	cursor vfcnet.ID
	at     vfcnet.Vec
	// numbered gives the notes short numbers, from 1, in the order in which they were first seen.
	numbered []vfcnet.ID
	// told is what was last printed of each note in view.
	told map[vfcnet.ID]string
	// job is the command that is waiting for a lock or for its release, if any.
	job     *job
	offline bool
}

// join connects to a board, and runs the commands read from in until they end or ctx does.
func join(ctx context.Context, address, name string, in io.Reader, out *log.Logger) error {
	client := vfcnet.Connect(socket.Dialer(address), vfcnet.Join{Games: []*vfcnet.Game{board}, Name: name})
	defer client.Close()
	v := &visit{client: client, out: out, at: vfcnet.Vec{X: side / 2, Y: side / 2, Z: side / 2}, told: map[vfcnet.ID]string{}}
	notes.Listen(client, v.hear)

	lines := make(chan string)
	frames := time.Tick(vfcnet.Tick)
	var readErr error
	go func() {
		defer close(lines)
		readErr = readLines(ctx, in, lines)
	}()
	for client.Err() == nil {
		next := lines
		if v.cursor == 0 || v.job != nil || v.offline { // One command at a time, so that a script can be piped in.
			next = nil
		}
		select {
		case <-ctx.Done():
			return nil
		case now := <-frames:
			if err := v.update(now); err != nil {
				return err
			}
		case line, more := <-next:
			if !more {
				return readErr
			}
			if err := v.obey(line); err != nil {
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

func (v *visit) update(now time.Time) (err error) {
	v.client.Update(now)
	for _, refusal := range v.client.Refusals() {
		v.out.Print("error: ", refusal.Err)
	}
	if _, offline := v.client.Reconnecting(); offline != v.offline && v.client.Err() == nil {
		v.offline = offline
		if offline {
			v.out.Print("The connection has failed. Trying again")
		} else {
			v.out.Print("The connection is back")
		}
	}
	if v.job != nil {
		v.followJob()
	}
	if v.cursor != 0 || v.client.View() == nil {
		return nil
	}
	v.cursor, err = cursors.Publish(v.client, v.at, cursor{})
	if err == nil {
		v.client.SetPivot(phi.Pivot{Name: pivot, Object: v.cursor})
		v.out.Printf("Your cursor is at %s. Type help for the commands", place(v.at))
	}
	return err
}

// hear prints a change that the server sent for a note, unless the user has already seen it.
func (v *visit) hear(change vfcnet.Change, r vfcnet.Replica[note]) {
	last, known := v.told[r.ID]
	switch now := v.describe(r.ID, r.Pos, r.State); {
	case change == vfcnet.Entered || change == vfcnet.Updated:
		v.told[r.ID] = now
		if now != last {
			v.out.Printf("%s: %s", change, now)
		}
	case known:
		delete(v.told, r.ID)
		v.out.Printf("%s: %s", change, last)
	}
}

// describe quotes the text, so that an untrusted note cannot send control codes to the terminal.
func (v *visit) describe(id vfcnet.ID, at vfcnet.Vec, n note) string {
	if !slices.Contains(v.numbered, id) {
		v.numbered = append(v.numbered, id)
	}
	return fmt.Sprintf("#%d at %s %q", slices.Index(v.numbered, id)+1, place(at), n.Text)
}

func place(at vfcnet.Vec) string { return fmt.Sprintf("%.0f %.0f %.0f", at.X, at.Y, at.Z) }

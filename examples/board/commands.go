//go:build !js

package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const help = `go X Y Z       move your cursor; each is from 0 to 1000
list           show the notes and cursors in view, with their zones
pin TEXT       pin a note at your cursor
edit N TEXT    give note N another text
move N X Y Z   move note N
delete N       take note N down
quit           leave`

func firstWord(text string) (word, rest string) {
	word, rest, _ = strings.Cut(strings.TrimSpace(text), " ")
	return word, strings.TrimSpace(rest)
}

func (s *session) runCommand(line string) error {
	switch command, rest := firstWord(line); command {
	case "":
	case "help":
		s.out.Print(help)
	case "list":
		s.list()
	case "go":
		return s.goTo(rest)
	case "pin":
		return s.pin(rest)
	case "edit":
		number, text := firstWord(rest)
		return s.begin(number, func(_ *vfcnet.Vec, n *note) { n.Text = text })
	case "move":
		number, where := firstWord(rest)
		to, err := parsePlace(where)
		if err != nil {
			return err
		}
		return s.begin(number, func(at *vfcnet.Vec, _ *note) { *at = to })
	case "delete":
		return s.begin(rest, nil)
	default:
		return fmt.Errorf("%q is not a command; type help", command)
	}
	return nil
}

func parsePlace(text string) (vfcnet.Vec, error) {
	var xyz []float64
	for word := range strings.FieldsSeq(text) {
		n, err := strconv.Atoi(word)
		if err != nil || n < 0 || n > side {
			return vfcnet.Vec{}, fmt.Errorf("%q is not a whole number from 0 to %d", word, side)
		}
		xyz = append(xyz, float64(n))
	}
	if len(xyz) != 3 {
		return vfcnet.Vec{}, errors.New("a place is three numbers, like 500 500 500")
	}
	return vfcnet.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]}, nil
}

func (s *session) goTo(where string) error {
	to, err := parsePlace(where)
	if err != nil {
		return err
	}
	s.at = to
	s.out.Printf("Your cursor is at %s", place(to))
	return cursors.Write(s.client, s.cursor, to, cursor{})
}

// list reads the replicas, which takes no lock and asks the server nothing.
func (s *session) list() {
	view := s.client.View()
	s.out.Printf("Round your cursor at %s:", place(s.at))
	byZone := func(a, b vfcnet.Replica[note]) int { return cmp.Compare(a.Zone, b.Zone) }
	for _, r := range slices.SortedStableFunc(notes.Replicas(view), byZone) {
		s.out.Printf("  %-6s %s", zoneNames[r.Zone], s.describe(r.ID, r.Pos, r.State))
	}
	for r := range cursors.Replicas(view) {
		if r.ID != s.cursor {
			s.out.Printf("  %-6s the cursor of %q at %s", zoneNames[r.Zone], s.client.Member(r.Owner).Name, place(r.Pos))
		}
	}
}

func (s *session) pin(text string) error {
	if text == "" {
		return errNoText
	}
	id, err := notes.Publish(s.client, s.at, note{text})
	if err != nil {
		return err
	}
	// The server grants a lock only after it has the note, so the grant confirms that the note was saved.
	s.printed[id] = s.describe(id, s.at, note{text})
	noChange := func(*vfcnet.Vec, *note) {}
	s.job = &job{id: id, lock: notes.Lock(s.client, id, lockWait), change: noChange}
	return nil
}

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

func (v *visit) obey(line string) error {
	switch command, rest := firstWord(line); command {
	case "":
	case "help":
		v.out.Print(help)
	case "list":
		v.list()
	case "go":
		return v.goTo(rest)
	case "pin":
		return v.pin(rest)
	case "edit":
		number, text := firstWord(rest)
		return v.begin(number, func(_ *vfcnet.Vec, n *note) { n.Text = text })
	case "move":
		number, where := firstWord(rest)
		to, err := parsePlace(where)
		if err != nil {
			return err
		}
		return v.begin(number, func(at *vfcnet.Vec, _ *note) { *at = to })
	case "delete":
		return v.begin(rest, nil)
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

func (v *visit) goTo(where string) error {
	to, err := parsePlace(where)
	if err != nil {
		return err
	}
	v.at = to
	v.out.Printf("Your cursor is at %s", place(to))
	return cursors.Write(v.client, v.cursor, to, cursor{})
}

// list reads the replicas, which takes no lock and asks the server nothing.
func (v *visit) list() {
	view := v.client.View()
	v.out.Printf("Round your cursor at %s:", place(v.at))
	byZone := func(a, b vfcnet.Replica[note]) int { return cmp.Compare(a.Zone, b.Zone) }
	for _, r := range slices.SortedStableFunc(notes.Replicas(view), byZone) {
		v.out.Printf("  %-6s %s", zoneNames[r.Zone], v.describe(r.ID, r.Pos, r.State))
	}
	for r := range cursors.Replicas(view) {
		if r.ID != v.cursor {
			v.out.Printf("  %-6s the cursor of %q at %s", zoneNames[r.Zone], v.client.Member(r.Owner).Name, place(r.Pos))
		}
	}
}

func (v *visit) pin(text string) error {
	if text == "" {
		return errNoText
	}
	id, err := notes.Publish(v.client, v.at, note{text})
	if err != nil {
		return err
	}
	// The server grants a lock only after it has the note, so the grant confirms that the note was saved.
	v.told[id] = v.describe(id, v.at, note{text})
	noChange := func(*vfcnet.Vec, *note) {}
	v.job = &job{id: id, lock: notes.Lock(v.client, id, lockWait), change: noChange}
	return nil
}

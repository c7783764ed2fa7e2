package launcher

import (
	"errors"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Notes keeps secret notes, over a reload of the page.
type Notes interface {
	// Load returns what was last saved under a key, or "".
	Load(key string) string
	// Save replaces that, or with "" forgets it.
	Save(key, note string)
}

// memoryNotes lasts until the program ends.
type memoryNotes map[string]string

func (n memoryNotes) Load(key string) string { return n[key] }

func (n memoryNotes) Save(key, note string) { n[key] = note }

// withNotes keeps in memory the notes for which the platform has no place.
func (c Config) withNotes() Config {
	if c.Seats == nil {
		c.Seats = memoryNotes{}
	}
	if c.Kicks == nil {
		c.Kicks = memoryNotes{}
	}
	return c
}

// heldSeat returns the match in which the player sat at a server before the
// page was reloaded, and the ticket for that seat. Both are empty if there is none.
func (c Config) heldSeat(url string) (match, ticket string) {
	if address, err := socket.ParseAddress(url); err == nil {
		match, ticket, _ = strings.Cut(c.Seats.Load(address.String()), "\n")
	}
	return match, ticket
}

// ticketFor returns the ticket of the seat that is held for the player, or else of one from which
// they were kicked. By that the server tells them from others at their address.
func (c Config) ticketFor(server string, join vfcnet.Join) string {
	if held, ticket := c.heldSeat(server); ticket != "" && held == join.Match && !join.Spectate {
		return ticket
	}
	return c.Kicks.Load(kickKey(server, join.Match))
}

// kickKey names the note of a kick from a match, or with "" of the latest kick at that server.
func kickKey(server, match string) string { return server + " " + match }

// remembered is a match whose seat is noted for as long as the player has it, and after a kick.
type remembered struct {
	*engine.Match
	seats, kicks Notes
	server, note string
	// The ticket that the player last had or showed, and its match.
	match, ticket string
}

func (r *remembered) Update(app *engine.App, dt float64) {
	r.Match.Update(app, dt)
	note := ""
	if match, ticket := r.Ticket(); ticket != "" {
		r.match = match
		r.ticket = ticket
		note = match + "\n" + ticket
	}
	if note != r.note {
		r.note = note
		r.seats.Save(r.server, note)
	}
	if r.ticket != "" && errors.Is(r.Err(), vfcnet.ErrKicked) {
		r.kicks.Save(kickKey(r.server, r.match), r.ticket)
		r.kicks.Save(kickKey(r.server, ""), r.ticket)
		r.ticket = ""
	}
}

func (r *remembered) Close() {
	r.seats.Save(r.server, "")
	r.Match.Close()
}

package launcher

import (
	"errors"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Notes is a key-value store for secret tickets that survives a reload of the page.
type Notes interface {
	// Load returns what was last saved under a key, or "".
	Load(key string) string
	// Save stores a value under a key. An empty value deletes the key.
	Save(key, note string)
}

// memoryNotes is a [Notes] that lasts until the program ends.
type memoryNotes map[string]string

func (n memoryNotes) Load(key string) string { return n[key] }

func (n memoryNotes) Save(key, note string) { n[key] = note }

// withNotes fills in an in-memory store for each one that the platform does not provide.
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

// ticketFor returns the ticket of the seat that is held for the player, or else of a seat from which they were
// kicked. That ticket lets the server tell a kicked player from other people at the same address.
func (c Config) ticketFor(server string, join vfcnet.Join) string {
	if held, ticket := c.heldSeat(server); ticket != "" && held == join.Match && !join.Spectate {
		return ticket
	}
	return c.Kicks.Load(kickKey(server, join.Match))
}

// kickKey returns the key for a kick from a match. With an empty match, it is the key for the latest kick at that
// server.
func kickKey(server, match string) string { return server + " " + match }

// remembered is a match that stores the player's ticket while they have a seat, and after they are kicked.
type remembered struct {
	*engine.Match
	seats, kicks Notes
	server       string
	note         string // what seats holds for this server
	// ticket is the last one that the player held or presented, and match is the match that it belongs to.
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

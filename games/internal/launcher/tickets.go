package launcher

import (
	"errors"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Store is a key-value store for secret tickets that survives a reload of the page.
type Store interface {
	// Load returns what was last saved under a key, or "".
	Load(key string) string
	// Save stores a value under a key. An empty value deletes the key.
	Save(key, value string)
}

// memoryStore is a [Store] that lasts until the program ends.
type memoryStore map[string]string

func (s memoryStore) Load(key string) string { return s[key] }

func (s memoryStore) Save(key, value string) { s[key] = value }

// withStores fills in an in-memory store for each one that the platform does not provide.
func (c Config) withStores() Config {
	if c.Seats == nil {
		c.Seats = memoryStore{}
	}
	if c.Kicks == nil {
		c.Kicks = memoryStore{}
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

// ticketedMatch is a match that stores the player's ticket while they have a seat, and after they are kicked.
type ticketedMatch struct {
	*engine.Match
	seats, kicks Store
	server       string
	stored       string // what seats holds for this server
	// ticket is the last one that the player held or presented, and match is the match that it belongs to.
	match, ticket string
}

func (m *ticketedMatch) Update(app *engine.App, dt float64) {
	m.Match.Update(app, dt)
	stored := ""
	if match, ticket := m.Ticket(); ticket != "" {
		m.match = match
		m.ticket = ticket
		stored = match + "\n" + ticket
	}
	if stored != m.stored {
		m.stored = stored
		m.seats.Save(m.server, stored)
	}
	if m.ticket != "" && errors.Is(m.Err(), vfcnet.ErrKicked) {
		m.kicks.Save(kickKey(m.server, m.match), m.ticket)
		m.kicks.Save(kickKey(m.server, ""), m.ticket)
		m.ticket = ""
	}
}

func (m *ticketedMatch) Close() {
	m.seats.Save(m.server, "")
	m.Match.Close()
}

package launcher

import (
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Seats keeps a secret note for each server, over a reload of the page.
type Seats interface {
	// Load returns what was last saved for a server, or "".
	Load(server string) string
	// Save replaces that, or with "" forgets it.
	Save(server, note string)
}

// heldSeat returns the match in which the player sat at a server before the
// page was reloaded, and the ticket for that seat. Both are empty if there is none.
func (c Config) heldSeat(url string) (match, ticket string) {
	if address, err := socket.ParseAddress(url); err == nil && c.Seats != nil {
		match, ticket, _ = strings.Cut(c.Seats.Load(address.String()), "\n")
	}
	return match, ticket
}

// remembered is a match whose seat is noted for as long as the player has it.
type remembered struct {
	*engine.Match
	seats        Seats
	server, note string
}

func (r *remembered) Update(app *engine.App, dt float64) {
	r.Match.Update(app, dt)
	note := ""
	if match, ticket := r.Ticket(); ticket != "" {
		note = match + "\n" + ticket
	}
	if note != r.note {
		r.note = note
		r.seats.Save(r.server, note)
	}
}

func (r *remembered) Close() {
	r.seats.Save(r.server, "")
	r.Match.Close()
}

package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/session"
)

// origin is the address and the name with which a player asked to join.
type origin struct {
	address string // such as an IP address, or "" if it is unknown
	name    string
}

// hash identifies the player to the kick list. It is "" for the default name, which many people at one address may have.
func (o origin) hash() string {
	if o.name == "" || o.name == sanitize.DefaultName {
		return ""
	}
	return session.HashOrigin(o.address, sanitize.NameKey(o.name))
}

// hash identifies an account to the kick list. It is "" if there is none.
func (c credentials) hash() string {
	if c.account == "" {
		return ""
	}
	return session.HashOrigin("account", c.account)
}

// kick empties a seat, and keeps its player out for the rest of the match.
func (m *match) kick(s *seat) {
	if !s.Bot {
		renamed := origin{address: s.origin.address, name: s.peer.name} // They may have changed their name.
		m.kicked.Add(s.peer.tokenHash, s.origin.hash(), renamed.hash(), s.credentials.hash())
	}
	m.drop(s.peer, ErrKicked)
}

package vfcnet

import (
	"cmp"
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Limits bound what untrusted clients can ask of a [Server]. A field left at zero has its default,
// which is well above what players need. An address is what [Server.Serve] is given.
// For the objects and locks of a client, see [Quotas].
type Limits struct {
	// Connections is the most that are open at once, by default 10,000.
	Connections int
	// AddressConnections is the most from one address: by default 256, or
	// twice the seats of a match if that is more.
	AddressConnections int
	// Matches is the most that run at once, by default 256, and
	// AddressMatches the most of them that one address has opened, by default 64.
	Matches, AddressMatches int
	// Spectators is the most in one match, by default 64.
	Spectators int
	// MessageRate and ByteRate are rate limits: the most that a client may send a second,
	// by default 1,000 and 256 KiB. It may save up four seconds' worth. Past either it loses its seat.
	MessageRate, ByteRate int
	// PasswordAttempts is how many wrong passwords an address may give a minute, by default 10.
	PasswordAttempts int
	// Greeting is how long a connection may take to ask for a seat, by default 10 s.
	Greeting time.Duration
	// Phi bounds the φ that a client may ask for: by default 16 zones, reaching no farther than the game's.
	Phi phi.Limits
}

// defaultLimits let a client split and tighten its zones, but see no farther.
var defaultLimits = Limits{
	Connections: 10_000, AddressConnections: 256, Matches: 256, AddressMatches: 64, Spectators: 64,
	MessageRate: 1000, ByteRate: 256 << 10, PasswordAttempts: 10, Greeting: 10 * time.Second,
	Phi: phi.Limits{Zones: 16, Reach: 1},
}

// resolve fills in the defaults, for a server whose largest match has that many seats.
func (l Limits) resolve(seats int) (Limits, error) {
	smallest := min(l.Connections, l.AddressConnections, l.Matches, l.AddressMatches, l.Spectators,
		l.MessageRate, l.ByteRate, l.PasswordAttempts, l.Phi.Zones)
	if smallest < 0 || l.Greeting < 0 || l.Phi.Reach < 0 {
		return l, errors.New("a limit cannot be negative")
	}
	defaults := defaultLimits
	defaults.AddressConnections = max(defaults.AddressConnections, 2*seats)
	l.Connections = cmp.Or(l.Connections, defaults.Connections)
	l.AddressConnections = cmp.Or(l.AddressConnections, defaults.AddressConnections)
	l.Matches = cmp.Or(l.Matches, defaults.Matches)
	l.AddressMatches = cmp.Or(l.AddressMatches, defaults.AddressMatches)
	l.Spectators = cmp.Or(l.Spectators, defaults.Spectators)
	l.MessageRate = cmp.Or(l.MessageRate, defaults.MessageRate)
	l.ByteRate = cmp.Or(l.ByteRate, defaults.ByteRate)
	l.PasswordAttempts = cmp.Or(l.PasswordAttempts, defaults.PasswordAttempts)
	l.Greeting = cmp.Or(l.Greeting, defaults.Greeting)
	l.Phi.Zones = cmp.Or(l.Phi.Zones, defaults.Phi.Zones)
	l.Phi.Reach = cmp.Or(l.Phi.Reach, defaults.Phi.Reach)
	return l, nil
}

// Limits returns the server's limits, with the defaults filled in.
func (s *Server) Limits() Limits { return s.config.Limits }

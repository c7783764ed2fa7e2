package vfcnet

import (
	"context"
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Listing is what a server offers.
type Listing struct {
	// Games names the games for which a new match can be opened.
	Games   []string
	Matches []Summary
	// RoundTrip is how long the server took to answer.
	RoundTrip time.Duration
}

// Summary describes a match in a list that a player chooses from.
type Summary struct {
	ID, Game string
	// Leader is the leader's name.
	Leader               string
	Phase                Phase
	Players, Bots, Seats int
	// Locked is whether it needs a password.
	Locked bool
}

// Seamless reports whether the match is a cluster's seamless world, which has no leader, lobby, end or spectators.
func (s Summary) Seamless() bool { return s.ID == clusterapi.WorldMatch }

// List asks a server for its matches, without taking a seat.
func List(ctx context.Context, dial Dialer) (Listing, error) {
	ctx, cancel := context.WithTimeout(ctx, joinTimeout)
	defer cancel()
	conn, err := dial(ctx)
	if err != nil {
		return Listing{}, err
	}
	context.AfterFunc(ctx, func() { transport.CloseQuietly(conn) })
	asked := time.Now()
	// A server that refuses the connection may close it before these arrive. The read then gives the reason.
	_ = errors.Join(conn.Write(wire.Encode(&hello)), conn.Write(wire.Encode(&wire.List{})))
	message, err := transport.ReadMessage(conn)
	if _, refused := message.(*wire.Cause); refused { // The reason follows in the next message.
		message, err = transport.ReadMessage(conn)
	}
	switch m := message.(type) {
	case *wire.Listing:
		return listingFromWire(m, time.Since(asked)), nil
	case *wire.Bye:
		return Listing{}, errors.New(sanitize.Text(m.Reason, sanitize.MaxReason))
	}
	return Listing{}, errors.Join(errNoAnswer, err)
}

func listingFromWire(m *wire.Listing, roundTrip time.Duration) Listing {
	l := Listing{Games: sanitize.Names(atMost(maxGames, m.Games)), RoundTrip: roundTrip}
	for _, s := range atMost(maxListedMatches, m.Matches) {
		l.Matches = append(l.Matches, Summary{
			ID:      sanitize.Name(s.ID),
			Game:    sanitize.Name(s.Game),
			Leader:  sanitize.OptionalName(s.Leader),
			Phase:   min(max(Phase(s.Phase), PhaseSetup), PhaseIdle),
			Players: s.Players,
			Bots:    s.Bots,
			Seats:   s.Seats,
			Locked:  s.Locked,
		})
	}
	return l
}

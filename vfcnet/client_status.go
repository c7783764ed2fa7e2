package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Status is the state of a client's match.
type Status struct {
	Match string
	Phase Phase
	// Leader is the seat that may start play and choose options.
	Leader Seat
	// Model is the name of the consistency model.
	Model string
	// Setup is what the next world will be made from.
	Setup Setup
	// Outcome is set in [PhaseIdle].
	Outcome Outcome
	// Locked is whether newcomers need a password.
	Locked, Paused bool
	// Fair is whether the server evens out the players' latency. See [Settings.Fair].
	Fair bool
	// Lab is whether the leader has allowed the lab. See [Settings.Lab].
	Lab        bool
	Spectators int
	// Teams is how many teams a player may choose from, or 0.
	Teams int
	// Games names the games that the leader can switch to.
	Games []string
}

// Status returns the state of the match.
func (c *Client) Status() Status { return c.status }

// Members returns the players and bots that have a seat, in order of seat.
func (c *Client) Members() (members []Member) {
	for _, m := range c.roster {
		if m.Seat != 0 {
			members = append(members, m)
		}
	}
	return members
}

// Member returns whoever is in a seat, or the zero Member.
func (c *Client) Member(seat Seat) Member { return c.roster.member(seat) }

func (c *Client) applyStatus(m *wire.Status) error {
	status, err := statusFromWire(c.game, m)
	if err != nil {
		return err
	}
	before := c.status
	status.Match = before.Match
	c.status = status
	c.joined = true
	switch {
	case status.Phase == PhaseSetup:
		c.view = nil
		c.resumingView = false
		c.inputs.end(errOrderAfterPlay)
		c.requests.end(errRequestBeforePlay)
	case status.Phase == PhaseIdle && c.view != nil:
		c.view.clock.freeze()
		c.inputs.end(errOrderAfterPlay)
		c.requests.end(errRequestAfterPlay)
		c.writes.Interrupt()
	}
	if c.autopilot.shouldSayReady(&before, &status) {
		c.SetReady(true)
	}
	return nil
}

func statusFromWire(g *Game, m *wire.Status) (Status, error) {
	setup, err := setupFromWire(g, m.Setup)
	if err != nil {
		return Status{}, err
	}
	if m.Phase < int(PhaseSetup) || m.Phase > int(PhaseIdle) {
		return Status{}, errOutOfTurn
	}
	outcome := Outcome{Headline: sanitize.Text(m.Headline, sanitize.MaxReason)}
	for _, seat := range atMost(g.maxSeats(), m.Winners) {
		outcome.Winners = append(outcome.Winners, Seat(seat))
	}
	return Status{
		Phase:      Phase(m.Phase),
		Leader:     Seat(m.Leader),
		Model:      sanitize.Name(m.Model),
		Setup:      setup,
		Outcome:    outcome,
		Locked:     m.Locked,
		Paused:     m.Paused,
		Fair:       m.Fair,
		Lab:        m.Lab,
		Spectators: m.Spectators,
		Teams:      max(0, min(m.Teams, Colors)),
		Games:      sanitize.Names(atMost(maxGames, m.Games)),
	}, nil
}

// rosterCopy is a client's copy of the match's roster, indexed by Seat-1. A free seat holds the zero Member.
type rosterCopy []Member

func (r rosterCopy) member(seat Seat) Member {
	if seat < 1 || int(seat) > len(r) {
		return Member{}
	}
	return r[seat-1]
}

// applyChanges takes the seats that have changed.
func (r *rosterCopy) applyChanges(changes *wire.Roster, maxSeats int) error {
	for _, m := range changes.Members {
		if m.Seat < 1 || m.Seat > maxSeats {
			return errOutOfTurn
		}
		for len(*r) < m.Seat {
			*r = append(*r, Member{})
		}
		var member Member
		if m.Taken {
			member = memberFromWire(m)
		}
		(*r)[m.Seat-1] = member
	}
	return nil
}

func (r rosterCopy) applyScores(m *wire.Scores) error {
	for pair := range slices.Chunk(m.Pairs, 2) {
		if len(pair) < 2 {
			return errOutOfTurn
		}
		seat := Seat(pair[0])
		// In a cluster, one node may send the score of a seat before another has announced the seat.
		if r.member(seat).Seat != 0 {
			r[seat-1].Score = pair[1]
		}
	}
	return nil
}

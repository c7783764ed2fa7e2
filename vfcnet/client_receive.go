package vfcnet

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var errOutOfTurn = errors.New("a message is out of turn or out of range")

// receive applies one message from the server, which is a stranger too.
func (c *Client) receive(data []byte) error {
	message, err := wire.DecodeNewer(data)
	if errors.Is(err, wire.ErrUnknownTag) {
		return nil
	}
	switch m := message.(type) {
	case nil:
	case *wire.Bye:
		if _, resuming := c.Reconnecting(); resuming && c.cause == retryableCause {
			c.cause = 0
			return nil
		}
		return disconnectError{sanitize.Text(m.Reason, sanitize.MaxReason), c.cause}
	case *wire.Cause:
		c.cause = m.Code
	case *wire.Welcome:
		return c.welcome(m)
	default:
		err = errOutOfTurn
		if c.game != nil {
			err = c.apply(message)
		}
	}
	if err != nil {
		return fmt.Errorf("the server sent something that this client cannot follow (%s)", sanitize.Text(err.Error(), sanitize.MaxChat))
	}
	return nil
}

func (c *Client) welcome(m *wire.Welcome) error {
	i := slices.IndexFunc(c.join.Games, func(g *Game) bool { return g.Name == m.Game })
	if i < 0 {
		return fmt.Errorf("the server is playing %q, which this client does not have", sanitize.Name(m.Game))
	}
	if m.Seat < 1 || m.Seat > c.join.Games[i].maxSeats() || len(m.Token) > maxWordBytes {
		return errOutOfTurn
	}
	if c.game == nil {
		c.clock.guess(m.Tick)
	}
	c.effort += layoutEffort
	another := c.game != c.join.Games[i] && c.game != nil
	if another { // nothing of the last game may be read as this one's
		c.pivots = nil
		c.view = nil
		m.Afresh = true
	}
	if m.Afresh {
		c.roster = nil
	}
	if last := ID(m.LastID); another || !c.writes.published(last) { // the seat is a new one
		c.writes.interrupt(ErrInterrupted)
		c.writes = pendingWrites{lastID: last, stage: c.writes.stage, batch: c.writes.batch}
	}
	c.resumed = m.Resumed && c.view != nil
	if m.Afresh && !c.resumed {
		c.view = nil
		c.status.Phase = PhaseSetup
	}
	if !c.outage.since.IsZero() {
		c.stats.Resumes++
		if !m.Resumed { // a failover may have taken the match's tick back
			c.clock.restart(m.Tick)
		}
	}
	c.inputs.suspend()
	o := &c.outage
	c.welcomed = true
	o.since = time.Time{}
	o.token = m.Token
	c.learn(m.Addresses)
	o.grace = time.Duration(max(0, min(m.Grace, 3_600_000))) * time.Millisecond
	c.game = c.join.Games[i]
	c.seat = Seat(m.Seat)
	c.spectating = m.Spectator
	c.status.Match = sanitize.Name(m.Match)
	if c.lab.open {
		c.send(&wire.Lab{Open: true})
	}
	return c.game.check()
}

func (c *Client) apply(message wire.Message) (err error) {
	switch m := message.(type) {
	case *wire.Pong:
		c.clock.pong(m.Sent, m.Tick)
		c.stats.Missed = m.Missed
		c.inputLag = max(0, min(m.Lag, TicksPerSecond))
		c.clock.hold = max(0, min(m.Hold, TicksPerSecond))
		return nil
	case *wire.Status:
		return c.applyStatus(m)
	case *wire.Chat:
		c.effort += chatHistory
		c.hear(m)
		return nil
	case *wire.Roster:
		return c.applyRoster(m)
	case *wire.Scores:
		for pair := range slices.Chunk(m.Pairs, 2) {
			if len(pair) < 2 {
				return errOutOfTurn
			}
			if c.Member(Seat(pair[0])).Seat != 0 { // one node of a cluster may know of a seat before another
				c.roster[pair[0]-1].Score = pair[1]
			}
		}
		return nil
	case *wire.Nodes:
		c.learn(m.Addresses)
		return nil
	case *wire.OrderCount:
		c.inputs.takeCount(m)
		return nil
	case *wire.Results:
		return c.hearResults(m)
	case *wire.Stage:
		c.effort += layoutEffort
		if m.Serial != c.writes.stage {
			c.writes.begin(m.Serial)
		} else if c.spectating { // it follows another seat, and no longer roams
			c.pivots = nil
		}
		for _, p := range c.pivots {
			c.sendPivot(p)
		}
		resumed := c.resumed && m.Serial == c.view.serial
		c.resumed = false
		if resumed {
			c.view.resume()
			c.inputs.beginStage(c.view)
			return c.view.retune(&wire.Retune{RoundTicks: m.Setup.RoundTicks, Estimation: m.Estimation, Phi: m.Phi})
		}
		c.view, err = newView(c, m)
		if err == nil {
			c.inputs.beginStage(c.view)
		}
		return err
	case *wire.Retune:
		c.effort += layoutEffort
		if c.view != nil {
			return c.view.retune(m)
		}
	case *wire.Report:
		return c.hearReport(m)
	case *wire.Pivots:
		if c.view != nil {
			c.view.setPivots(ID(m.Avatar), pivotsFromWire(m.Pivots))
			return nil
		}
	case wire.Round:
		if c.view != nil {
			return c.view.merge(m)
		}
	}
	return errOutOfTurn
}

func (c *Client) applyStatus(m *wire.Status) error {
	setup, err := setupFromWire(c.game, m.Setup)
	if err != nil {
		return err
	}
	if m.Phase < int(PhaseSetup) || m.Phase > int(PhaseIdle) {
		return errOutOfTurn
	}
	defer c.keepReady(c.status.Setup)
	ended := Phase(m.Phase) == PhaseIdle && c.status.Phase != PhaseIdle
	c.joined = true
	c.status = Status{
		Match: c.status.Match, Phase: Phase(m.Phase), Leader: Seat(m.Leader), Model: sanitize.Name(m.Model), Setup: setup,
		Outcome: Outcome{Headline: sanitize.Text(m.Headline, sanitize.MaxReason)},
		Locked:  m.Locked, Paused: m.Paused, Fair: m.Fair, Lab: m.Lab,
		Spectators: m.Spectators, Teams: max(0, min(m.Teams, Colors)), Games: sanitize.Names(atMost(maxGames, m.Games)),
	}
	for _, seat := range atMost(c.game.maxSeats(), m.Winners) {
		c.status.Outcome.Winners = append(c.status.Outcome.Winners, Seat(seat))
	}
	if c.status.Phase == PhaseSetup {
		c.view = nil
		c.resumed = false
		c.inputs.end(errOrderAfterPlay)
	}
	if c.status.Phase == PhaseIdle && c.view != nil {
		c.view.end()
		c.inputs.end(errOrderAfterPlay)
		c.writes.interrupt(ErrInterrupted)
	}
	if ended && c.autoplay {
		c.SetReady(true)
	}
	return nil
}

func (c *Client) applyRoster(roster *wire.Roster) error {
	for _, m := range roster.Members {
		if m.Seat < 1 || m.Seat > c.game.maxSeats() {
			return errOutOfTurn
		}
		c.roster = append(c.roster, make([]Member, max(0, m.Seat-len(c.roster)))...)
		c.roster[m.Seat-1] = Member{}
		if m.Taken {
			c.roster[m.Seat-1] = memberFromWire(m)
		}
	}
	return nil
}

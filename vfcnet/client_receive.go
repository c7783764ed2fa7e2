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

// receiveAll handles the messages that have arrived, or as many as one Update may. It reports whether more can come.
func (c *Client) receiveAll() (open bool) {
	c.budget = workBudget{}
	fetched := false
	for c.mayReceive() {
		message, ok := c.conn.Next()
		switch {
		case ok:
			c.receiveCounted(message)
		case fetched:
			return open
		default:
			open = c.conn.Fetch()
			fetched = true
		}
	}
	// Messages may still be waiting, so the connection is not silent.
	c.conn.MarkActive()
	return true
}

func (c *Client) mayReceive() bool {
	if c.err != nil || c.budget.exhausted() {
		return false
	}
	return c.view == nil || c.view.makeRoomForNews()
}

// receiveCounted handles one message, and counts its bytes and its work.
func (c *Client) receiveCounted(message []byte) {
	if !wire.OfLab(message) {
		c.traffic.countReceived(c.clock.Elapsed(), len(message))
		c.conn.received += int64(len(message))
	}
	updatesBefore := c.stats.Updates
	if err := c.receive(message); err != nil {
		c.fail(err)
	}
	c.budget.spend(messageWork + len(message) + updateWork*(c.stats.Updates-updatesBefore))
}

// receive decodes and applies one message. The server is untrusted, so every value in it is checked.
func (c *Client) receive(data []byte) error {
	message, err := wire.DecodeNewer(data)
	if errors.Is(err, wire.ErrUnknownTag) { // The server is of a later release.
		return nil
	}
	switch m := message.(type) {
	case nil:
		return protocolError(err)
	case *wire.Cause:
		c.disconnectCause = m.Code
		return nil
	case *wire.HasCollections:
		c.write(&wire.ReadsCollections{})
		return nil
	case *wire.Bye:
		return c.applyBye(m)
	case *wire.Welcome:
		return c.applyWelcome(m)
	}
	if c.game == nil {
		return protocolError(errOutOfTurn)
	}
	return protocolError(c.applyMatchMessage(message))
}

// protocolError describes a bad message for the player. It returns nil for nil.
func protocolError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the server sent something that this client cannot follow (%s)", sanitize.Text(err.Error(), sanitize.MaxChat))
}

func (c *Client) applyBye(m *wire.Bye) error {
	_, reconnecting := c.Reconnecting()
	if reconnecting && c.disconnectCause == retryableCause {
		c.disconnectCause = 0
		return nil
	}
	return disconnectError{reason: sanitize.Text(m.Reason, sanitize.MaxReason), cause: c.disconnectCause}
}

// applyWelcome takes a seat. The server sends a welcome on each connection, and again when the seat or the game changes.
func (c *Client) applyWelcome(m *wire.Welcome) error {
	i := slices.IndexFunc(c.join.Games, func(g *Game) bool { return g.Name == m.Game })
	if i < 0 {
		return fmt.Errorf("the server is playing %q, which this client does not have", sanitize.Name(m.Game))
	}
	game := c.join.Games[i]
	if m.Seat < 1 || m.Seat > game.maxSeats() || len(m.Token) > maxWordBytes {
		return errOutOfTurn
	}
	c.budget.spend(layoutWork)
	if c.game == nil {
		c.clock.Guess(m.Tick)
	}
	c.dropOutdatedState(m, game)
	if c.session.Down() {
		c.stats.Resumes++
		if !m.Resumed { // A failover may have moved the match's tick back.
			c.clock.Restart(m.Tick)
		}
	}
	graceMilliseconds := max(0, min(m.Grace, int(maxGrace.Milliseconds())))
	c.session.Established(m.Token, time.Duration(graceMilliseconds)*time.Millisecond)
	c.conn.welcomed = true
	c.routes.SetAddresses(addressesFromWire(m.Addresses))
	c.inputs.suspend()
	c.requests.suspend()

	c.game = game
	c.seat = Seat(m.Seat)
	c.spectating = m.Spectator
	c.status.Match = sanitize.Name(m.Match)
	if c.lab.open {
		c.send(&wire.Lab{Open: true})
	}
	return c.game.check()
}

// dropOutdatedState forgets whatever does not carry over to the game and the seat that a welcome gives.
func (c *Client) dropOutdatedState(m *wire.Welcome, game *Game) {
	gameChanged := c.game != nil && c.game != game
	if gameChanged { // Nothing of the last game may be read as if it were of this one.
		c.pivots = nil
		c.cones = coneSender{}
		c.view = nil
	}
	seatChanged := !c.writes.OwnsID(ID(m.LastID))
	if gameChanged || seatChanged {
		c.writes.Reset(ID(m.LastID))
		c.refusals = nil
	}
	c.resumingView = m.Resumed && c.view != nil
	if !gameChanged && !m.Afresh {
		return
	}
	c.roster = nil
	if !c.resumingView {
		c.view = nil
		c.status.Phase = PhaseSetup
	}
}

// applyMatchMessage handles the messages that may come only after a welcome.
func (c *Client) applyMatchMessage(message wire.Message) error {
	switch m := message.(type) {
	case *wire.Pong:
		c.applyPong(m)
	case *wire.Chat:
		c.budget.spend(maxChatLines)
		c.chat.add(m)
	case *wire.Nodes:
		c.routes.SetAddresses(addressesFromWire(m.Addresses))
	case *wire.OrderCount:
		c.inputs.applyOrderCount(m)
	case *wire.RequestCount:
		c.requests.applyCount(m)
	case *wire.Reply:
		return c.requests.applyReply(m)
	case *wire.Status:
		return c.applyStatus(m)
	case *wire.Roster:
		return c.roster.applyChanges(m, c.game.maxSeats())
	case *wire.Scores:
		return c.roster.applyScores(m)
	case *wire.Stage:
		return c.applyStage(m)
	case *wire.Report:
		return c.applyReport(m)
	default:
		return c.applyViewMessage(message)
	}
	return nil
}

// applyViewMessage handles the messages that may come only after a stage message.
func (c *Client) applyViewMessage(message wire.Message) error {
	if c.view == nil {
		return errOutOfTurn
	}
	switch m := message.(type) {
	case wire.Round:
		return c.view.applyRound(m)
	case *wire.Results:
		return c.applyResults(m)
	case *wire.Retune:
		c.budget.spend(layoutWork)
		return c.view.retune(m)
	case *wire.Pivots:
		c.view.avatar.follow(ID(m.Avatar))
		c.view.pivots.setFromServer(pivotsFromWire(m.Pivots))
		return nil
	}
	return errOutOfTurn
}

// applyStage begins a new view, or continues the current one after a reconnection.
func (c *Client) applyStage(m *wire.Stage) error {
	c.budget.spend(layoutWork)
	if m.Serial != c.writes.Stage() {
		c.writes.BeginStage(m.Serial)
	} else if c.spectating { // It now follows another seat, and no longer roams.
		c.pivots = nil
	}
	for _, p := range c.pivots {
		c.send(pivotToWire(p))
	}
	c.cones.beginStage()
	resumed := c.resumingView && m.Serial == c.view.serial
	c.resumingView = false
	if resumed {
		c.view.resume()
		c.inputs.beginStage(c.view)
		c.requests.beginStage(c.view)
		return c.view.retune(&wire.Retune{RoundTicks: m.Setup.RoundTicks, Estimation: m.Estimation, Phi: m.Phi})
	}
	view, err := newView(c, m)
	c.view = view
	if err != nil {
		return err
	}
	c.inputs.beginStage(view)
	c.requests.beginStage(view)
	return nil
}

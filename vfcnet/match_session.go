package vfcnet

import (
	"cmp"
	"crypto/rand"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/session"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// DefaultGrace is how long a seat waits for a player whose connection has failed.
const DefaultGrace = time.Minute

// lobbyGrace is the most that it waits in the setup phase, where there is nothing to lose.
const lobbyGrace = 20 * time.Second

var (
	errNoSeat   = errors.New("your seat is no longer held")
	errReplaced = errors.New("your seat has been taken up on another connection")
)

// peerSession is what lets a player resume their seat on a new connection.
type peerSession struct {
	// token is the player's secret. Only tokenHash is saved or passed to another peer,
	// so token is empty until the player has presented it.
	token, tokenHash string
	journal          *session.Journal
	// resumed is whether the client came with the token, and so is known to have it.
	resumed bool
	// expires is set in a bot that holds a seat for its player. It is the step at which the grace time ends.
	expires int
}

// newSession makes a token. In a seamless world it begins with the seat, by which any node can find the player.
func newSession(seat Seat, seamless bool) peerSession {
	token := rand.Text()
	if seamless {
		token = strconv.Itoa(int(seat)) + "." + token
	}
	return peerSession{token: token, tokenHash: secret.HashToken(token), journal: new(session.Journal)}
}

// seatOfToken returns the seat that a seamless world's token begins with, or 0.
func seatOfToken(token string) Seat {
	number, _, _ := strings.Cut(token, ".")
	seat, _ := strconv.Atoi(number)
	return Seat(seat)
}

// holdsSeat reports whether the peer is a bot that plays for someone whose connection has failed.
func (s *peerSession) holdsSeat() bool { return s.expires != 0 }

// graceSteps returns for how many steps the seat would wait, were the match to stop at that step.
func (s *peerSession) graceSteps(step int, grace time.Duration) int {
	if s.holdsSeat() {
		return s.expires - step
	}
	return int(grace / Tick)
}

// lose deals with a connection that has failed. A bot takes the seat over
// until its player resumes, or the grace time ends.
func (m *match) lose(p *peer, why error) {
	hasToken := p.acknowledged != 0 || p.resumed // A client that never answered may not have received it.
	if p.gone || p.fault != nil || !p.plays() || !hasToken {
		m.drop(p, cmp.Or(p.fault, why))
		return
	}
	m.attendance.note("connection lost", p)
	p.out.Close()
	grace := m.grace
	if m.phase == PhaseSetup {
		grace = min(grace, lobbyGrace)
	}
	bot := m.newBot(p.seat)
	bot.name = p.name
	bot.expires = m.steps + int(grace/Tick)
	m.roster.transferSession(bot)
	m.welcome(bot, false)
}

// transferSession gives a peer its seat and the session that goes with it. The player stays in the world.
func (r *matchRoster) transferSession(p *peer) {
	s := r.seat(p.seat)
	p.journal = s.peer.journal
	p.tokenHash = s.peer.tokenHash
	r.remove(s.peer)
	s.peer = p
	s.Connected = p.bot == nil
	r.add(p)
	r.touch(p.seat)
}

// resume gives a player their seat back, whether or not the match has noticed that they were gone.
func (m *match) resume(p *peer, request *wire.Join) error {
	r := &m.roster
	hash := secret.HashToken(request.Token)
	n := r.firstSeat(func(s seat) bool { return s.peer != nil && secret.Equal(s.peer.tokenHash, hash) })
	if n == 0 {
		return errNoSeat
	}
	s := r.seat(n)
	// An attempt that the client gave up may arrive after the one that worked. A reloaded page counts from the start again.
	reloaded := request.Stage < 0
	if !reloaded && request.Attempt <= s.attempt {
		return errReplaced
	}
	s.attempt = request.Attempt
	sayBye(s.peer.out, errReplaced)
	sameStage := m.stage != nil && request.Stage == m.stage.serial
	if sameStage {
		s.peer.journal.Resume(request.Stage, request.Heard)
	} else if reloaded {
		s.peer.journal.Restart()
	}
	p.seat = n
	p.name = s.peer.name
	p.spectator = false // A token is a player's, whatever else the request says.
	p.resumed = true
	p.token = request.Token
	r.transferSession(p)
	m.attendance.note("resumed", p)
	m.welcome(p, sameStage)
	if p.viewer != nil {
		for _, event := range p.journal.Pending() {
			p.queueCritical(event)
		}
	}
	new(rosterDelta).send(r, p)
	return nil
}

// setAddresses tells the clients where else they can resume, if that has changed.
func (m *match) setAddresses(addresses []string) {
	if slices.Equal(addresses, m.resumeAt) {
		return
	}
	m.resumeAt = addresses
	m.roster.broadcast(wire.Encode(&wire.Nodes{Addresses: addresses}))
}

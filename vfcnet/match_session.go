package vfcnet

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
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

// journal is a seat's critical events that its player has not acknowledged. It
// passes from peer to peer with the seat, so that across an outage none is lost
// and none comes twice.
type journal struct {
	stage  int // serial
	first  int // how many came before these
	events []*bits.Writer
}

func (j *journal) add(event *bits.Writer) {
	j.events = append(j.events, event)
	if len(j.events) > maxCriticalBacklog {
		j.acknowledge(j.stage, j.first+1)
	}
}

func (j *journal) acknowledge(stage, heard int) {
	if n := min(heard-j.first, len(j.events)); stage == j.stage && n > 0 {
		j.first += n
		j.events = j.events[n:]
	}
}

// lose deals with a connection that has failed. The game's bot plays the seat
// until its player resumes, or the grace time ends.
func (m *match) lose(p *peer, why error) {
	if p.gone || p.fault != nil || !p.plays() || (p.acknowledged == 0 && !p.returned) { // one that never answered may not have its token
		m.drop(p, cmp.Or(p.fault, why))
		return
	}
	p.out.Close()
	s := m.seat(p.seat)
	grace := m.grace
	if m.phase == PhaseSetup {
		grace = min(grace, lobbyGrace)
	}
	standIn := m.newBot(p.seat)
	standIn.name = p.name
	standIn.expires = m.steps + int(grace/Tick)
	m.handOver(s, standIn, false)
}

// handOver gives a seat to another peer, and leaves its player in the world.
func (m *match) handOver(s *seat, p *peer, resumed bool) {
	p.journal = s.peer.journal
	p.tokenHash = s.peer.tokenHash
	m.unplug(s.peer)
	s.peer = p
	s.Connected = p.bot == nil
	m.peers = append(m.peers, p)
	m.touch(s)
	m.welcome(p, resumed)
}

// resume gives a player their seat back, whether or not the match has noticed that they were gone.
func (m *match) resume(p *peer, request *wire.Join) error {
	hash := secret.HashToken(request.Token)
	i := slices.IndexFunc(m.seats, func(s seat) bool { return s.peer != nil && secret.Equal(s.peer.tokenHash, hash) })
	if i < 0 {
		return errNoSeat
	}
	s := &m.seats[i]
	// A try that the client gave up may arrive after the one that worked. A reloaded page counts afresh.
	if request.Stage >= 0 && request.Attempt <= s.attempt {
		return errReplaced
	}
	s.attempt = request.Attempt
	sayBye(s.peer.out, errReplaced)
	j, resumed := s.peer.journal, m.stage != nil && request.Stage == m.stage.serial
	if resumed {
		j.acknowledge(request.Stage, request.Heard)
		j.first = max(j.first, request.Heard) // which is more after a node has died
	} else if request.Stage < 0 { // a page that has been reloaded starts from now
		j.first = 0
		j.events = nil
	}
	p.seat = s.Seat
	p.name = s.peer.name
	p.returned = true
	p.token = request.Token
	m.handOver(s, p, resumed)
	if p.viewer != nil {
		for _, event := range j.events {
			p.queue(event)
		}
	}
	new(rosterDelta).tell(m, p)
	return nil
}

// electLeader passes the lead on from a leader who has gone or dropped. One who is
// away keeps it only while nobody else is there.
func (m *match) electLeader() {
	if m.shard != nil { // a seamless world has no leader
		return
	}
	if m.taken(m.leader) && m.seat(m.leader).peer.plays() {
		return
	}
	next := Seat(0)
	for _, p := range slices.Backward(m.peers) {
		if p.plays() || (p.expires != 0 && (next == 0 || !m.seat(next).peer.plays())) {
			next = p.seat
		}
	}
	if next != m.leader {
		m.leader = next
		m.statusChanged()
	}
}

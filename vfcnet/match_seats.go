package vfcnet

import (
	"cmp"
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Member is one seat of a match, as everyone sees it.
type Member struct {
	Seat Seat
	Name string
	// Bot is true for the server's own bots.
	Bot bool
	// Ready is whether the player is ready for the next start.
	Ready bool
	// Connected is false while a bot holds the seat for a player whose connection has failed.
	Connected bool
	// Color counts from 0, and is below [Colors].
	Color, Team, Score int
}

// seat outlives the peers that drive it.
type seat struct {
	Member
	peer    *peer // nil when the seat is free, or its player is on another node
	wish    int   // the team asked for
	origin  origin
	author  author
	orders  orders.Counter
	attempt int // its player's last at resuming
	// The revisions at which its score, and anything else, last changed.
	scored, changed int
}

var (
	errFull     = seatRefusal("that match is full")
	errUnderWay = seatRefusal("that match is under way, and has no seat to take over until it ends")
	// errWorldFull is not a seatRefusal, because a seamless world cannot be watched.
	errWorldFull = errors.New("that world is full")
)

// whyNoSeat returns the reason why a newcomer can have no seat now.
func (m *match) whyNoSeat() error {
	switch {
	case m.shard != nil:
		return errWorldFull
	case m.freeSeat() != 0 || slices.ContainsFunc(m.seats, func(s seat) bool { return s.Bot }):
		return errUnderWay
	}
	return errFull
}

func (m *match) seat(n Seat) *seat { return &m.seats[n-1] }

func (m *match) touch(s *seat) {
	m.revision++
	s.changed = m.revision
}

func (m *match) taken(n Seat) bool { return n >= 1 && int(n) <= len(m.seats) && m.seat(n).peer != nil }

// join is joinFrom for a client whose address is unknown.
func (m *match) join(out transport.Sender, request *wire.Join) (*peer, error) {
	return m.joinFrom("", out, request)
}

// joinFrom lets a client in. The first sets the password, if it gives one.
func (m *match) joinFrom(address string, out transport.Sender, request *wire.Join) (*peer, error) {
	p := &peer{
		out:       out,
		name:      sanitize.Name(request.Name),
		spectator: request.Spectate,
		asked:     wire.ToPhi(request.Phi),
		heard:     m.steps,
		tally:     &m.tally,
	}
	defer func() { m.pause(m.paused) }()
	from := origin{address, p.name}
	if m.kicked.hasToken(request.Token) {
		return nil, ErrKicked
	}
	if request.Token != "" && request.Retry {
		err := m.resume(p, request)
		if err == nil {
			m.seat(p.seat).origin = from
		}
		return p, err
	}
	if m.kicked.hasOrigin(from) {
		return nil, ErrKicked
	}
	if !m.password.Accepts(request.Password) {
		return nil, ErrPassword
	}
	if len(p.asked) > 0 {
		if _, err := m.game.Layout(m.settings.Setup).Phi.Adopt(p.asked, m.limits.Phi); err != nil {
			return nil, err
		}
	}
	if p.spectator {
		return p, m.admit(p)
	}
	// A bot gives up its seat if no other is to be had.
	p.seat = cmp.Or(m.openSeat(), m.botSeat())
	if p.seat == 0 {
		return nil, m.whyNoSeat()
	}
	m.pause(false)
	m.sit(p)
	m.seat(p.seat).origin = from
	if m.leader == 0 && m.shard == nil {
		m.leader = p.seat
		m.password = secret.NewPassword(request.Password)
		m.statusChanged()
		m.addBots()
	}
	if request.Start && m.leader == p.seat && m.phase != PhaseActive {
		m.start()
	}
	return p, nil
}

// openSeat returns a free seat that can be taken now, or 0.
func (m *match) openSeat() Seat {
	if m.game.TakeOver && m.phase == PhaseActive {
		return 0
	}
	return m.freeSeat()
}

func (m *match) freeSeat() Seat {
	return Seat(1 + slices.IndexFunc(m.seats, func(s seat) bool { return s.Seat == 0 }))
}

// addBots brings in the bots that the settings ask for, once.
func (m *match) addBots() {
	for ; m.settings.Bots > 0 && m.freeSeat() != 0; m.settings.Bots-- {
		m.seatBot(m.freeSeat())
	}
	m.settings.Bots = 0
}

func (m *match) seatBot(n Seat) { m.sit(m.newBot(n)) }

func (m *match) newBot(n Seat) *peer {
	p := &peer{seat: n, name: botName(n)}
	p.bot = newClient(Join{Games: []*Game{m.game}}, transport.NewClientConn(direct{m, p}))
	p.bot.Autoplay()
	p.out = p.bot.conn.Inbox()
	return p
}

// direct carries a bot's messages to its own match, on the match's goroutine.
type direct struct {
	match *match
	peer  *peer
}

func (d direct) Send(message []byte) { d.match.receive(d.peer, message) }
func (d direct) Close()              { d.peer.fault = errLeft }

// sit puts a peer in its seat, in place of whoever was there.
func (m *match) sit(p *peer) {
	s := m.seat(p.seat)
	inherits := s.peer != nil && m.game.TakeOver
	if s.peer != nil {
		m.unplug(s.peer)
		if !inherits {
			m.act(opLeave, p.seat, nil)
		}
	}
	if !inherits {
		*s = seat{author: m.newAuthor()}
		s.Member = Member{Seat: p.seat, Color: m.freeColor(p.seat)}
		m.act(opJoin, p.seat, nil)
	}
	s.Name = ""
	s.attempt = 0 // so that it is not its own rival, nor counted with the last player's tries
	s.Name = m.uniqueName(p.name)
	s.Bot = p.bot != nil
	s.Ready = p.bot != nil
	s.Connected = true
	s.peer = p
	s.orders = orders.Counter{}
	m.touch(s)
	if p.bot == nil && p.token == "" {
		p.token = m.newToken(p.seat)
		p.tokenHash = secret.HashToken(p.token)
		p.journal = new(journal)
	}
	m.peers = append(m.peers, p)
	m.welcome(p, false)
}

// welcome tells a peer its seat, and shows it the world from there.
func (m *match) welcome(p *peer, resumed bool) {
	welcome := wire.Welcome{
		Game: m.game.Name, Match: m.id, Seat: int(p.seat), Tick: m.tick, Spectator: p.spectator, Afresh: p.toldRoster == 0,
		Resumed: resumed, Token: p.token, Grace: int(m.grace.Milliseconds()), Addresses: m.resumeAt,
	}
	if !p.spectator {
		welcome.LastID = int64(m.seat(p.seat).author.last)
	}
	p.send(wire.Encode(&welcome))
	if !p.spectator {
		m.act(opReleaseControls, p.seat, nil)
	}
	if m.stage != nil {
		p.watch(m.stage, m.limits.Phi)
		m.sendOrderCount(p, m.phase != PhaseActive)
	}
}

func (m *match) unplug(p *peer) {
	m.peers = slices.DeleteFunc(m.peers, func(other *peer) bool { return other == p })
	p.gone = true
	p.unwatch()
}

// drop ends a peer's part in the match.
func (m *match) drop(p *peer, why error) {
	if p.gone {
		return
	}
	sayBye(p.out, why)
	switch {
	case p.spectator:
		m.unplug(p)
		m.releaseName(p.shownName)
	case m.game.TakeOver && m.phase == PhaseActive:
		m.seatBot(p.seat)
	default:
		m.unplug(p)
		m.act(opLeave, p.seat, nil)
		*m.seat(p.seat) = seat{}
		m.touch(m.seat(p.seat))
	}
	m.electLeader()
	m.statusChanged()
}

func (m *match) setReady(n Seat, ready bool) {
	if s := m.seat(n); !s.Bot && s.Ready != ready {
		s.Ready = ready
		m.touch(s)
	}
}

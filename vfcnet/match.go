package vfcnet

import (
	"runtime"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Phase is where a match is in its life.
type Phase int

// The phases.
const (
	PhaseSetup  Phase = iota // players gather; there is no world yet
	PhaseActive              // the world runs, and rounds are sent
	PhaseIdle                // play has ended, and the results stand until a rematch
)

// String returns "setup", "active" or "idle".
func (p Phase) String() string { return nameOf(p, "setup", "active", "idle") }

// match is a company of players and the worlds that they play in, one after
// another. It does no I/O and reads no clock: its owner calls step once a tick.
type match struct {
	id       string
	game     *Game
	settings Settings
	offers   []gameConfig
	password secret.Password
	kicked   kickList
	limits   Limits
	grace    time.Duration
	resumeAt []string
	recorder *recorder // or nil
	shard    *shard    // or nil unless the match is a share of a seamless world
	auditor  *auditor  // or nil; a server's
	// afterTick, when set, is told of each tick of play, and whether it sent a round.
	afterTick func(round bool)

	steps    int // which go on while the match is paused
	tick     int
	paused   bool
	stages   int
	authors  int // counts the seats taken
	phase    Phase
	stage    *stage // nil in setup
	seats    []seat // by Seat-1
	peers    []*peer
	leader   Seat
	revision int                // rises with each change to the roster or the status
	status   int                // the revision of the last change to the status
	viewers  []*schedule.Viewer // scratch for a round
	message  []byte
	tally    counters
	late     lateInputs
}

// newMatch takes settings that are already resolved.
func newMatch(id string, g *Game, settings Settings) *match {
	m := &match{
		id:       id,
		game:     g,
		settings: settings,
		offers:   []gameConfig{{g, settings}},
		limits:   defaultLimits,
		grace:    DefaultGrace,
		seats:    make([]seat, settings.Seats),
	}
	m.statusChanged()
	return m
}

func (m *match) statusChanged() {
	m.revision++
	m.status = m.revision
}

// start begins a new stage with everyone seated.
func (m *match) start() {
	m.endOrders()
	m.stages++
	if m.stages > 1 {
		m.settings.Seed++
	}
	m.phase = PhaseSetup
	m.stage = nil
	m.paused = false
	for len(m.peers)-m.spectators() < m.game.MinPlayers {
		m.seatBot(m.freeSeat())
	}
	m.settings.Players = len(m.peers) - m.spectators()
	s, err := m.settings.schema(m.game)
	if err != nil {
		m.dismiss(err)
		return
	}
	m.stage = newStage(newWorld(s, nil), m.settings.Model, m.stages, m.tick)
	m.phase = PhaseActive
	m.statusChanged()
	m.recorder.begin(m.stage.World)
	for _, s := range m.dealTeams() {
		m.act(opJoin, s.Seat, []int64{int64(s.Team)})
		m.setReady(s.Seat, false)
		s.orders = orders.Counter{}
	}
	m.noteScores()
	for _, p := range m.peers {
		p.watch(m.stage, m.limits.Phi)
		m.sendOrderCount(p, false)
	}
	for _, p := range m.peers {
		m.publishStaged(p)
	}
}

func (m *match) act(v opcode, seat Seat, input []int64) {
	if m.phase == PhaseActive {
		m.stage.apply(command{verb: v, seat: seat, input: input})
	}
}

// step runs one tick.
func (m *match) step() {
	m.steps++
	m.equaliseLatency()
	m.housekeep()
	if m.paused {
		m.round()
		return
	}
	m.tick++
	playing := m.phase == PhaseActive
	due := m.tick%m.settings.roundTicks() == 0
	if playing {
		m.play()
		due = m.stage.tick%m.settings.roundTicks() == 0 || m.phase == PhaseIdle
	}
	if due {
		m.round()
	}
	if due && playing {
		m.tally.rounds++
	}
	if playing && m.afterTick != nil {
		m.afterTick(due)
	}
}

// housekeep drops the peers that must go, lets the bots think, and starts play once all are ready.
func (m *match) housekeep() {
	for i := len(m.peers) - 1; i >= 0; i-- {
		switch p := m.peers[i]; {
		case p.fault != nil:
			m.drop(p, p.fault)
		case p.expires != 0 && m.steps >= p.expires:
			m.drop(p, errNoSeat)
		case p.bot == nil:
			m.checkPresence(p)
		}
	}
	m.electLeader()
	m.tendEdits()
	for _, p := range m.peers {
		if p.bot != nil {
			p.bot.Update(tickTime(m.tick))
		} else if p.spectator && !m.taken(p.seat) {
			m.follow(p, m.leader)
		}
	}
	unready := func(p *peer) bool { return p.plays() && !m.isReady(p) }
	if m.phase != PhaseActive && slices.ContainsFunc(m.peers, m.isReady) && !slices.ContainsFunc(m.peers, unready) {
		m.start()
	}
}

func (m *match) play() {
	s := m.stage
	m.takeLate()
	m.retune()
	m.applyPhiRequests()
	m.applyInputs()
	s.advance(m.window(), m.peers, m.recorder)
	// Each client hears every score, so a crowd hears them less often.
	if s.outcome != nil || s.tick%(TicksPerSecond/2+len(m.peers)/8) == 1 {
		m.noteScores()
	}
	if s.outcome != nil {
		m.endOrders()
		m.phase = PhaseIdle
		m.statusChanged()
	}
}

// round tells each peer what it is due. An ended world still has rounds, for
// late joiners and for those who are behind.
func (m *match) round() {
	var news rosterDelta
	for _, p := range m.peers {
		if p.budget() > 0 {
			news.tell(m, p)
		}
	}
	if m.stage != nil {
		m.stage.beginRound()
		defer m.stage.pool.EndRound()
		m.sendRounds()
		if m.shard != nil {
			m.shard.exchange()
		}
	}
	var status []byte
	for _, p := range m.peers {
		if p.toldStatus < m.status && p.budget() > 0 {
			if status == nil {
				status = wire.Encode(m.describe())
			}
			p.toldStatus = m.status
			p.send(status)
		}
	}
	if m.stage != nil {
		m.serveLabs()
	}
}

func (m *match) sendRounds() {
	m.viewers = m.viewers[:0]
	for _, p := range m.peers {
		p.prepareViewer(m.stage)
		m.tally.missed -= int64(p.viewer.Missed)
		p.viewer.Body = nil
		if !m.shard.holdsBack(p) {
			m.viewers = append(m.viewers, p.viewer)
		}
	}
	m.stage.pool.Plan(m.viewers, runtime.GOMAXPROCS(0))
	for _, p := range m.peers {
		m.tally.missed += int64(p.viewer.Missed)
		p.lab.roundBytes = 0
		if len(p.viewer.Body) > 0 {
			m.message = wire.Round(p.viewer.Body).AppendTo(m.message[:0])
			p.send(m.message)
			p.owed = p.owed[:0]
			p.lab.roundBytes = len(m.message)
		}
	}
}

func (m *match) describe() *wire.Status {
	status := &wire.Status{
		Phase: int(m.phase), Leader: int(m.leader), Model: m.settings.Model.Name(), Setup: m.settings.toWire(),
		Locked: m.password.IsSet(), Paused: m.paused, Fair: m.settings.Fair, Lab: m.settings.Lab,
		Spectators: m.spectators(), Teams: m.teams(), Games: gameNames(m.offers),
	}
	if m.phase == PhaseIdle {
		status.Headline = m.stage.outcome.Headline
		for _, seat := range m.stage.outcome.Winners {
			status.Winners = append(status.Winners, int(seat))
		}
	}
	return status
}

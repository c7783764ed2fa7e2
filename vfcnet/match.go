package vfcnet

import (
	"math"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/session"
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

// match is a group of players and the worlds that they play in, one after another. Each world
// is a stage. A match does no I/O and reads no clock: its owner calls step once a tick.
type match struct {
	id string
	matchConfig
	limits   Limits
	grace    time.Duration // how long a seat waits for a player whose connection has failed
	resumeAt []string      // other addresses at which a client can resume
	// serverLocked is whether the server has a password, which it checks before a request reaches the match.
	serverLocked bool

	steps   int // like tick, but it also counts while the match is paused
	tick    int
	paused  bool
	phase   Phase
	stage   *stage // nil in setup
	stages  int    // how many have begun
	authors int    // how many seats have been taken

	roster  matchRoster
	kicked  session.KickList
	late    lateInputs
	rounds  roundSender
	tally   counters
	results resultOutlet

	simulated  bool // it runs in a Simulation
	watcher    mistakeWatcher
	recorder   *recorder   // or nil
	auditor    *auditor    // or nil
	attendance *attendance // or nil
	// afterTick, when set, is called after each tick of play, with whether it sent a round.
	afterTick func(round bool)
	// partition is nil unless the match is one node's share of a seamless world.
	partition worldPartition
}

// worldPartition is all that a match knows of the seamless world that it is a part of.
// Such a match has no leader, no pause, no rollback and no tuning in play.
type worldPartition interface {
	// delaysRound reports whether a peer must miss the round under way.
	delaysRound(*peer) bool
	// afterRound is called when the clients have been served, while the round is still open.
	afterRound()
	// shareChat sends an encoded line of chat to the other nodes.
	shareChat(message []byte)
	// describeParts returns each node's rectangle, for the lab.
	describeParts() []wire.Part
}

// newMatch takes settings that are already resolved.
func newMatch(id string, g *Game, settings Settings) *match {
	m := &match{
		id:          id,
		matchConfig: matchConfig{game: g, settings: settings, offers: []gameConfig{{g, settings}}},
		limits:      defaultLimits,
		grace:       DefaultGrace,
		results:     resultOutlet{source: id},
	}
	m.roster.reset(settings.Seats)
	m.roster.revisions.StatusChanged()
	return m
}

// start begins a new stage with everyone seated.
func (m *match) start() {
	m.flushEffects()
	m.attendance.end(m, reasonRestarted, Outcome{})
	m.endStage()
	m.stages++
	if m.stages > 1 {
		m.settings.Seed++
	}
	seated := len(m.roster.peers) - m.roster.spectators()
	for ; seated < m.game.MinPlayers; seated++ {
		m.sit(m.newBot(m.roster.freeSeat()))
	}
	m.settings.Players = seated
	laid, err := m.settings.schema(m.game)
	if err != nil {
		m.attendance.close(reasonFault)
		m.dismiss(err)
		return
	}
	laid.mistakes = m.watcher.log
	m.stage = newStage(newWorld(laid, nil, m.game.newSecretKey(m.settings.Seed, m.simulated)), m.settings.Model, m.stages, m.tick)
	m.phase = PhaseActive
	m.roster.revisions.StatusChanged()
	m.attendance.begin()
	m.results.beginStage(m.stages)
	m.recorder.begin(m.stage.World)
	for _, s := range m.roster.dealTeams(m.teams()) {
		m.joinWorld(s, []int64{int64(s.Team)})
		m.roster.setReady(s.Seat, false)
		s.orders = orders.Counter{}
		s.replies = replies.Journal{}
	}
	m.roster.copyScores(m.stage.confirmedWorld())
	for _, p := range m.roster.peers {
		p.beginStage(m.stage, m.limits.Phi)
		p.sendOrderCount(m.game, m.roster.seat(p.seat), false)
		p.sendRequestCount(m.game, m.roster.seat(p.seat), false)
	}
	for _, p := range m.roster.peers {
		m.editor().publishStaged(p)
	}
}

// endStage drops the stage, if there is one, and returns to the setup phase.
func (m *match) endStage() {
	if m.phase == PhaseActive {
		endOrders(m.stage, &m.roster)
		endRequests(m.game, &m.roster)
	}
	m.phase = PhaseSetup
	m.stage = nil
	m.paused = false
}

// act gives the world a command, if it is in play.
func (m *match) act(op opcode, seat Seat, input []int64) {
	if m.phase == PhaseActive {
		m.stage.apply(command{op: op, seat: seat, input: input})
	}
}

// step runs one tick, and sends a round if one is due.
func (m *match) step() {
	m.steps++
	equaliseLatency(m.roster.peers, m.steps, m.settings.Fair)
	m.housekeep()
	m.watcher.step(m)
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
	r := &m.roster
	for i := len(r.peers) - 1; i >= 0; i-- {
		switch p := r.peers[i]; {
		case p.fault != nil:
			m.drop(p, p.fault)
		case p.holdsSeat() && m.steps >= p.expires:
			m.drop(p, errNoSeat)
		case p.bot == nil && !p.checkPresence(m.steps):
			m.lose(p, errSilent)
		}
	}
	if !m.seamless() {
		r.electLeader()
	}
	if m.phase == PhaseActive && len(m.game.Writable) > 0 {
		m.editor().housekeep()
	}
	for _, p := range r.peers {
		if p.bot != nil {
			p.bot.Update(tickTime(m.tick))
		} else if p.spectator && !r.taken(p.seat) {
			m.follow(p, r.leader)
		}
	}
	if m.phase != PhaseActive {
		if ready := r.count(r.isReady); ready > 0 && ready == r.count((*peer).plays) {
			m.start()
		}
	}
}

// play runs the world for one tick.
func (m *match) play() {
	s := m.stage
	r := &m.roster
	m.late.handle(s, r, m.settings.Policy, m.tick)
	if next := s.tuner.takeDue(s.tick); next != nil {
		m.retune(next)
	}
	applyPhiRequests(s, r.peers, m.limits.Phi)
	updateIdentities(s, r)
	applyInputs(s, r)
	applyRequests(s, r)
	window := 0
	if !m.seamless() {
		window = m.late.window(s, m.tick)
	}
	s.advance(window, r.peers, m.recorder)
	m.handOutEffects()
	// Each client is sent every score, so a crowd is sent them less often.
	scoreInterval := TicksPerSecond/2 + len(r.peers)/8
	if s.outcome != nil || s.tick%scoreInterval == 1 {
		r.copyScores(s.confirmedWorld())
	}
	m.attendance.update(m)
	if s.outcome != nil {
		m.attendance.end(m, reasonFinished, *s.outcome)
		endOrders(s, r)
		endRequests(m.game, r)
		m.phase = PhaseIdle
		r.revisions.StatusChanged()
	}
}

// pause pauses or continues play. Only a player who is alone can pause.
func (m *match) pause(paused bool) {
	paused = paused && m.roster.clients() == 1 && !m.seamless() && m.phase == PhaseActive
	if paused != m.paused {
		m.paused = paused
		m.roster.revisions.StatusChanged()
	}
}

// dismiss sends everyone the final scores and the reason why the match is over,
// and hangs up. It runs no rules, so it is safe after they have panicked.
func (m *match) dismiss(why error) {
	r := &m.roster
	if m.phase == PhaseActive {
		endRequests(m.game, r)
		r.copyScores(m.stage.confirmedWorld())
	}
	var delta rosterDelta
	for _, p := range r.peers {
		delta.send(r, p)
		p.sendHeld(math.MaxInt)
		sayBye(p.out, why)
		p.gone = true
	}
	r.reset(len(r.seats))
}

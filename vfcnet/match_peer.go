package vfcnet

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/session"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// maxCriticalBacklog is how many critical events may wait for a slow client before it loses its connection.
const maxCriticalBacklog = session.MaxBacklog

// Rate limits on what a client asks for. A new world or a new view costs the match far more than a line of chat.
var (
	chatRate    = ratelimit.TickRate{Burst: 5, Interval: TicksPerSecond}
	renewalRate = ratelimit.TickRate{Burst: 10, Interval: TicksPerSecond / 4}
)

// peer is the server's end of whatever plays or watches a seat: a connection or a bot.
type peer struct {
	peerLink
	peerSession
	peerView

	seat      Seat    // for a spectator, the one that it follows
	bot       *Client // set for the server's own bots
	spectator bool
	name      string // as the client gave it
	address   string // as Server.Serve was given it
	// credentials are those that it came with. Its seat keeps them from then on.
	credentials credentials
	shownName   string  // a spectator's name, made unique
	ownPhi      phi.Phi // the φ that the client has asked for, if any
	// fault is why the peer must go. The match drops it at its next tick.
	fault error
	gone  bool

	chat, renewals ratelimit.Limiter
	// The revisions that the client has been sent.
	rosterRevision, statusRevision int

	lab         labSubscription
	handover    handoverState
	collections collectionsQuery
}

// handoverState is set for a player who has come from another node of a seamless world.
type handoverState struct {
	// received is the number of each node's last critical event that the player got before they came.
	received map[string]int
	// awaitedFlush is the flush of ghosts that their first round here waits for, or 0.
	awaitedFlush int
	arrived      int  // the tick
	subscribed   bool // the node has subscribed with their pivots
}

// peerView is a peer's state for one stage.
type peerView struct {
	viewer        *schedule.Viewer
	sees          func(schedule.Slot) bool
	inputs        inputs.Queue
	lastInputTick int
	ownPivots     []phi.Pivot // those that the client places
	aims          clientAims
	cones         coneWidener
	// The pivots and the avatar that the client has been sent.
	sentPivots   []phi.Pivot
	sentAvatar   ID
	unsentEvents []*bits.Writer // the critical events that wait in the viewer
	unsentRetune *wire.Retune
	wantsNewPhi  bool
	edits        editReplies
	requests     peerRequests
}

// plays reports whether the peer is a client with a seat of its own.
func (p *peer) plays() bool { return p.bot == nil && !p.spectator }

// notify tells a peer why something that it asked for was not done.
func (p *peer) notify(err error) {
	if p.budget() > 0 {
		p.send(wire.Encode(&wire.Chat{Text: Sentence(err)}))
	}
}

// mayRenew reports whether a peer may have a new world or a new view now, and tells it if not.
func (p *peer) mayRenew(step int) bool {
	allowed := p.renewals.AllowAtTick(renewalRate, step)
	if !allowed {
		p.notify(errors.New("that was asked for too often; wait a moment"))
	}
	return allowed
}

// sendCritical queues a critical event, and keeps it in case the player must resume.
func (p *peer) sendCritical(event *bits.Writer) {
	if p.journal != nil {
		p.journal.Add(event)
	}
	if p.viewer != nil {
		p.queueCritical(event)
	}
}

// queueCritical puts a critical event in the next round. A client that lets too many wait loses its connection.
func (p *peer) queueCritical(event *bits.Writer) {
	p.unsentEvents = append(p.unsentEvents, event)
	if p.lab.open {
		p.lab.events = append(p.lab.events, event)
	}
	if p.viewer.QueueCritical(event) > maxCriticalBacklog {
		p.fault = errors.New("your connection fell too far behind the match")
	}
}

// beginStage gives the peer a new view of a stage, and tells its client.
func (p *peer) beginStage(s *stage, limits phi.Limits) {
	p.closeViewer()
	if p.journal != nil {
		p.journal.Begin(s.serial)
	}
	sets, err := s.layout.Phi.Adopt(p.ownPhi, limits)
	if err != nil {
		p.notify(err)
		sets = s.layout.Phi
	}
	sets = sets.Under(s.model)
	p.peerView = peerView{viewer: s.pool.NewViewer(sets), sees: s.visibility(p.viewpoint(s.game)), lastInputTick: s.tick}
	p.collections.ask(p, s.schema)
	begin := s.describe()
	begin.Setup.RoundTicks = s.roundTicks
	begin.Serial = s.serial
	begin.Origin = s.origin
	begin.Phi = wire.FromPhi(sets)
	p.send(wire.Encode(&begin))
}

// renewViewer gives the peer a new viewer in the same stage, with the critical events that it has yet to be sent.
func (p *peer) renewViewer(s *stage, limits phi.Limits) {
	sets, err := s.layout.Phi.Adopt(p.ownPhi, limits)
	if err != nil { // its own φ reaches farther than the match's now does
		sets = s.layout.Phi
	}
	sets = sets.Under(s.model)
	missed := p.viewer.Missed
	p.viewer = s.pool.NewViewer(sets)
	p.viewer.Missed = missed
	for _, event := range p.unsentEvents {
		p.viewer.QueueCritical(event)
	}
	p.unsentRetune = &wire.Retune{RoundTicks: s.roundTicks, Estimation: int(s.estimation), Phi: wire.FromPhi(sets)}
}

// viewpoint returns the seat whose secrets the peer may see, or 0 for none.
func (p *peer) viewpoint(g *Game) Seat {
	if p.spectator && g.HiddenInformation {
		return 0
	}
	return p.seat
}

func (p *peer) closeViewer() {
	if p.viewer != nil {
		p.viewer.Close()
	}
}

// prepareViewer sets up the peer's interest management for the round under way: its pivots, its
// visibility filter and its budget. It first tells the client of any new pivots or tuning.
func (p *peer) prepareViewer(s *stage) {
	var player Player
	if seated := s.Player(p.seat); seated != nil {
		player = *seated
	}
	pivotsChanged := player.Avatar != p.sentAvatar || !slices.EqualFunc(player.Pivots, p.sentPivots, samePlace)
	if pivotsChanged && p.budget() > 0 {
		p.sentAvatar = player.Avatar
		p.sentPivots = append(p.sentPivots[:0], player.Pivots...)
		p.send(wire.Encode(&wire.Pivots{Avatar: int64(player.Avatar), Pivots: wire.FromPivots(player.Pivots)}))
	}
	if p.unsentRetune != nil && p.budget() > 0 {
		p.send(wire.Encode(p.unsentRetune))
		p.unsentRetune = nil
	}
	v := p.viewer
	v.Pivots = s.pivotsOf(v.Pivots[:0], p)
	p.cones.observe(v.Pivots, s.tick, p.coneLead(roundOf(s.roundTicks)))
	p.cones.widen(v.Pivots)
	v.Pivots = s.locate(v.Pivots)
	v.Inputs = p.inputs.Applied()
	if s.layout.Avatar != nil && !p.spectator {
		v.Avatar = player.Avatar
	}
	v.Load = p.load()
	v.Sees = nil
	if s.hidesObjects {
		v.Sees = p.sees
	}
	v.Budget = p.roundBudget(roundOf(s.roundTicks))
}

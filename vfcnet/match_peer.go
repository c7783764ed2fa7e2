package vfcnet

import (
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	// sendWindow is the most bytes that a client may have unacknowledged. Socket
	// buffers hide a slow reader for megabytes, so only acknowledgements count.
	sendWindow = 256 << 10
	// maxCriticalBacklog is how many critical events may wait for a slow client
	// before it loses its connection.
	maxCriticalBacklog = 8192
)

// peer is the server's end of whatever drives a seat: a connection or a bot.
type peer struct {
	out   transport.Sender
	seat  Seat
	asked phi.Phi // the client's own φ, if any
	bot   *Client // set for the server's own bots
	name  string
	// A spectator's seat is the one that it follows.
	spectator bool
	shownName string // a spectator's name, made unique
	// fault is why the peer must go. The match drops it at its next tick.
	fault error
	gone  bool
	// heard is the match's step at which it was last heard from.
	heard          int
	chat, renewals ratelimit.Limiter

	// token lets its player resume. Only tokenHash is saved or passed on, so token is
	// empty in a peer that the player has not given it to.
	token, tokenHash string
	// journal is what the player must be told on resuming.
	journal *journal
	// returned is whether it came with the token, and so is known to have it.
	returned bool
	// expires is the step at which a bot that stands in for a player gives the seat up, or 0.
	expires int

	tally              *counters // its match's, or nil for a bot
	sent, acknowledged int64
	rtt, jitter        time.Duration // as it reports them
	pacer              pacer
	// For fair play-out: the match's step, the steps by which messages are held, and those that are.
	now, hold int
	held      []heldMessage
	// The revisions of the match that it has been told of.
	toldRoster, toldStatus int

	// In a seamless world: the critical events of each node that it was told before it came here, and
	// the flush that its first round has awaited since that tick, once the shard has subscribed for it.
	heardFrom       map[string]int
	awaits, arrived int
	subscribed      bool

	lab subscription
	watching
}

// watching is a peer's state for one stage.
type watching struct {
	viewer     *schedule.Viewer
	sees       func(schedule.Slot) bool
	inputs     inputQueue
	gave       int            // the tick of its last input
	own        []phi.Pivot    // those that the client places
	told       []phi.Pivot    // those that it has been told of
	toldAvatar ID             // the avatar that it has been told of
	owed       []*bits.Writer // the critical events that wait in the viewer
	asking     bool           // it has asked for another φ
	// batch is the last of its edits that has been applied, and results what it is yet to be told of them.
	batch     int
	answerDue bool
	results   []wire.Result
	retuned   *wire.Retune // what it has yet to be told of a change of tuning
}

// plays reports whether the peer is a client with a seat of its own.
func (p *peer) plays() bool { return p.bot == nil && !p.spectator }

func (p *peer) budget() int { return sendWindow - int(p.sent-p.acknowledged) }

func (p *peer) tell(event *bits.Writer) {
	if p.journal != nil {
		p.journal.add(event)
	}
	if p.viewer != nil {
		p.queue(event)
	}
}

// queue puts a critical event in the next round.
func (p *peer) queue(event *bits.Writer) {
	p.owed = append(p.owed, event)
	if p.lab.open {
		p.lab.events = append(p.lab.events, event)
	}
	if p.viewer.QueueCritical(event) > maxCriticalBacklog {
		p.fault = errors.New("your connection fell too far behind the match")
	}
}

// watch begins a stage for the peer.
func (p *peer) watch(s *stage, limits phi.Limits) {
	p.unwatch()
	if p.journal != nil && p.journal.stage != s.serial {
		*p.journal = journal{stage: s.serial}
	}
	sets, err := s.layout.Phi.Adopt(p.asked, limits)
	if err != nil {
		p.notify(err)
		sets = s.layout.Phi
	}
	sets = sets.Under(s.model)
	p.watching = watching{viewer: s.pool.NewViewer(sets), sees: s.sight(p.seat), gave: s.tick}
	begin := s.describe()
	begin.Setup.RoundTicks = s.pace
	begin.Serial = s.serial
	begin.Origin = s.origin
	begin.Phi = wire.FromPhi(sets)
	p.send(wire.Encode(&begin))
}

func (p *peer) unwatch() {
	if p.viewer != nil {
		p.viewer.Close()
	}
}

// prepareViewer tells the peer of its pivots, and readies its viewer for the round under way.
func (p *peer) prepareViewer(s *stage) {
	var player Player
	if seated := s.Player(p.seat); seated != nil {
		player = *seated
	}
	if (player.Avatar != p.toldAvatar || !slices.Equal(player.Pivots, p.told)) && p.budget() > 0 {
		p.toldAvatar = player.Avatar
		p.told = append(p.told[:0], player.Pivots...)
		p.send(wire.Encode(&wire.Pivots{Avatar: int64(player.Avatar), Pivots: wire.FromPivots(player.Pivots)}))
	}
	if p.retuned != nil && p.budget() > 0 {
		p.send(wire.Encode(p.retuned))
		p.retuned = nil
	}
	v := p.viewer
	v.Pivots = s.locate(s.pivotsOf(v.Pivots[:0], p))
	v.Inputs = p.inputs.applied
	if s.layout.Avatar != nil && !p.spectator {
		v.Avatar = player.Avatar
	}
	v.Load = p.load()
	v.Sees = nil
	if s.secrets {
		v.Sees = p.sees
	}
	v.Budget = min(p.budget(), p.pacer.allowance(p.now, p.sent, roundOf(s.pace)))
}

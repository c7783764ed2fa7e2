package vfcnet

import (
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/gateway"
	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/session"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// forwardSteps is how long a node goes on forwarding messages for a player who has left it.
const forwardSteps = 10 * TicksPerSecond

// migratingSession is a player, who changes nodes with their avatar.
type migratingSession struct {
	member               Member
	pivots               []phi.Pivot
	input                []int64
	viewDelay            inputs.ViewDelay `save:"sight"`
	name                 string
	credentials          credentials
	heading, fieldOfView float64
	// token is a hash, unless the first release saved it: then hashed is false.
	token   string
	hashed  bool
	orders  int // how many have been applied
	replies replies.Journal
	attempt int
	grace   int // the steps for which a bot would hold the seat
	journal session.Journal
	// received is the number of each node's last critical event that the player has got.
	received   map[string]int       `save:"heard"`
	connection *migratingConnection `save:"line"` // or nil
}

// migratingConnection is all that another node needs to go on speaking to a client.
type migratingConnection struct {
	visit              gateway.VisitState
	sent, acknowledged int64
	rtt                time.Duration `save:"trip"`
	jitter             time.Duration
	resumed            bool `save:"returned"`
	lab                bool
	missed             int
	inputs             inputs.Queue
	requests           peerRequests
	ownPivots          []phi.Pivot `save:"own"`
	aims               clientAims
	ownPhi             phi.Phi        `save:"asked"`
	unsentEvents       []*bits.Writer `save:"owed"`
	// hasStatus is whether the client has been sent the roster and the status. One that has only just joined has not.
	hasStatus bool `save:"briefed"`
	resumeAt  []string
}

func newMigratingSession(s *seat, player *Player) *migratingSession {
	member := s.Member
	member.Score = player.Score
	member.Team = player.Team
	return &migratingSession{
		member: member, pivots: player.Pivots, input: player.input, viewDelay: player.viewDelay, name: s.peer.name,
		token: s.peer.tokenHash, hashed: true, orders: s.orders.Applied, attempt: s.attempt, journal: *s.peer.journal,
		replies:     s.replies,
		credentials: s.credentials,
		heading:     player.Heading, fieldOfView: player.FieldOfView,
	}
}

func newMigratingConnection(p *peer, v *gateway.Visit, resumeAt []string) *migratingConnection {
	return &migratingConnection{
		visit: v.State, sent: p.sent, acknowledged: p.acknowledged, rtt: p.rtt, jitter: p.jitter, resumed: p.resumed,
		lab: p.lab.open, missed: p.viewer.Missed, inputs: p.inputs, ownPivots: p.ownPivots, ownPhi: p.ownPhi,
		unsentEvents: p.unsentEvents, hasStatus: p.statusRevision > 0, resumeAt: resumeAt, aims: p.aims, requests: p.requests,
	}
}

// restore copies the connection's state into a peer that has begun the stage.
func (c *migratingConnection) restore(p *peer, step int) {
	p.sent = c.sent
	p.acknowledged = c.acknowledged
	p.rtt = c.rtt
	p.jitter = c.jitter
	p.resumed = c.resumed
	p.inputs = c.inputs
	p.requests = c.requests
	p.ownPivots = c.ownPivots
	p.aims = c.aims
	p.unsentEvents = c.unsentEvents
	p.lab.open = c.lab
	p.viewer.Missed = c.missed
	p.pacer.Reset(stepTime(step), c.acknowledged)
}

// depart takes a player out of the shard, and adds their connection to their session.
func (h *shard) depart(n Seat, leaving *migratingSession, to string) {
	p := h.roster.seat(n).peer
	if v, connected := p.out.(*gateway.Visit); connected {
		if p.fault == nil {
			leaving.connection = newMigratingConnection(p, v, h.match.resumeAt)
		} else {
			v.Close()
			leaving.grace = 0
		}
		v.MoveTo(to, h.match.steps+forwardSteps)
	}
	h.match.attendance.forget(n)
	h.roster.remove(p)
	h.roster.seat(n).peer = nil
	i, _ := h.stage.find(n)
	h.stage.players = slices.Delete(h.stage.players, i, i+1)
	*h.global.home(n) = home{node: to, tick: h.stage.tick}
	h.load.Crossings++
}

// arrive seats a player who has come from another node. If their connection has not survived, a bot holds the seat.
func (h *shard) arrive(coming *migratingSession, avatar ID) {
	m := h.match
	n := coming.member.Seat
	i, _ := h.stage.find(n)
	h.stage.players = slices.Insert(h.stage.players, i, &Player{
		Seat: n, Team: coming.member.Team, Score: coming.member.Score, Avatar: avatar, Pivots: coming.pivots,
		Heading: coming.heading, FieldOfView: coming.fieldOfView,
		world: h.stage.World, input: coming.input, viewDelay: coming.viewDelay,
	})
	c := coming.connection
	connected := c != nil && (c.visit.Key.Gateway == h.mesh.self || h.mesh.neighbour(c.visit.Key.Gateway) != nil)
	p := &peer{seat: n, peerLink: peerLink{out: transport.Discard{}, heard: m.steps, tally: &m.tally}}
	if !connected {
		p = m.newBot(n)
		p.expires = m.steps + max(1, coming.grace)
	}
	p.name = coming.name
	p.tokenHash = coming.token
	if !coming.hashed {
		p.tokenHash = secret.HashToken(coming.token)
	}
	p.journal = &coming.journal
	p.handover.received = coming.received

	seat := h.roster.seat(n)
	seat.Member = coming.member
	seat.Connected = connected
	seat.peer = p
	seat.credentials = coming.credentials
	h.stage.Player(n).Identity = seat.identity()
	m.attendance.adopt(m, n)
	seat.orders = orders.Counter{Applied: coming.orders}
	seat.replies = coming.replies
	seat.attempt = coming.attempt
	*h.global.home(n) = home{node: h.mesh.self}
	h.roster.add(p)
	h.roster.touch(n)
	if connected {
		h.reconnect(p, c)
	} else {
		m.welcome(p, false)
	}
	h.global.deliverMissed(p)
}

// reconnect goes on speaking to a client. Its view starts again, once the shard's ghosts
// are as new as anything that it can have seen.
func (h *shard) reconnect(p *peer, c *migratingConnection) {
	m := h.match
	v := h.gateway.NewVisit(c.visit)
	v.Tap = h.inspector.tap(func() *peer { return p })
	p.ownPhi = c.ownPhi

	// The client has had its welcome, so this one goes only to the auditor, and must not release the controls.
	if v.Tap != nil {
		p.out = v.Tap
	}
	player := h.stage.Player(p.seat)
	before := *player
	m.welcome(p, false)
	player.input = before.input
	player.viewDelay = before.viewDelay

	p.out = v
	c.restore(p, m.steps)
	if c.hasStatus {
		p.rosterRevision = h.global.oldRevision
		p.statusRevision = h.roster.revisions.Status()
	}
	if !slices.Equal(c.resumeAt, m.resumeAt) {
		p.send(wire.Encode(&wire.Nodes{Addresses: m.resumeAt}))
	}
	p.renewViewer(h.stage, m.limits.Phi)
	p.send(wire.Encode(p.unsentRetune))
	p.unsentRetune = nil
	p.handover.awaitedFlush = h.border.requestFlush()
	p.handover.arrived = h.stage.tick
	acceptVisit(v, m, p)
}

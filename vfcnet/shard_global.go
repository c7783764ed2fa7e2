package vfcnet

import (
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// eventHistorySteps is how long a shard keeps critical events, for players who missed them while changing nodes.
const eventHistorySteps = 3 * TicksPerSecond

// globalState replicates what all the players of a seamless world share: the roster, scores and critical events.
type globalState struct {
	stage  *stage
	roster *matchRoster
	mesh   *mesh

	homes          []home // by Seat-1
	sharedRevision int    // the roster's revision that the other nodes have been sent
	// oldRevision is from one or two seconds ago, so a player who comes from another node has surely seen it.
	// recentRevision takes its place each second.
	oldRevision, recentRevision int

	received map[string]int // the number of each node's last critical event
	history  []pastBroadcast
}

// home is the node that has a seat's player, as of that tick.
type home struct {
	node string
	tick int
}

// memberUpdate is those of a node's own seats that have changed.
type memberUpdate struct {
	Tick int
	List []wire.Member
}

// reliableBroadcast is a critical event. Each node numbers its own.
type reliableBroadcast struct {
	Number, Kind int
	Only         Seat
	Row          []int64
}

type pastBroadcast struct {
	*reliableBroadcast
	from string
	step int
}

func newGlobalState(s *stage, r *matchRoster, nodes *mesh) globalState {
	return globalState{stage: s, roster: r, mesh: nodes, homes: make([]home, len(r.seats)), received: map[string]int{}}
}

func (g *globalState) home(seat Seat) *home { return &g.homes[seat-1] }

// ownMembers returns this node's seats that have changed after a revision.
func (g *globalState) ownMembers(since int) *memberUpdate {
	update := &memberUpdate{Tick: g.stage.tick}
	for i, at := range g.homes {
		if at.node == g.mesh.self && g.roster.revisions.ChangedSince(i+1, since) {
			update.List = append(update.List, g.roster.wireMember(i+1))
		}
	}
	return update
}

// shareRoster tells the other nodes of changes to this node's seats.
func (g *globalState) shareRoster(step int) {
	latest := g.roster.revisions.Latest()
	if step%TicksPerSecond == 0 {
		g.oldRevision = g.recentRevision
		g.recentRevision = latest
	}
	if latest == g.sharedRevision {
		return
	}
	update := g.ownMembers(g.sharedRevision)
	g.sharedRevision = latest
	if len(update.List) > 0 {
		g.mesh.sendAll(item{Members: update})
	}
	for _, m := range update.List {
		if !m.Taken {
			*g.home(Seat(m.Seat)) = home{tick: g.stage.tick}
		}
	}
}

// receiveMembers ignores what is older than this node knows, and what is about its own players.
func (g *globalState) receiveMembers(from string, update *memberUpdate) {
	for _, m := range update.List {
		n := Seat(m.Seat)
		if m.Seat < 1 || m.Seat > len(g.homes) || g.roster.taken(n) || update.Tick < g.home(n).tick {
			continue
		}
		var now Member
		*g.home(n) = home{tick: update.Tick}
		if m.Taken {
			now = memberFromWire(m)
			g.home(n).node = from
		}
		g.roster.setScore(n, now.Score)
		s := g.roster.seat(n)
		renamed := s.Name != now.Name
		if s.Member != now {
			s.Member = now
			g.roster.touch(n)
		}
		if renamed && m.Taken {
			g.resolveNameClash(s)
		}
	}
}

// resolveNameClash deals with two nodes that gave out one name at the same time. The lower seat keeps it.
func (g *globalState) resolveNameClash(remote *seat) {
	key := sanitize.NameKey(remote.Name)
	for _, p := range g.roster.peers {
		if p.seat > remote.Seat && sanitize.NameKey(g.roster.seat(p.seat).Name) == key {
			g.roster.showName(p)
		}
	}
}

// freeLostSeats frees the seats that dead nodes gave out after their last checkpoints.
// If such a player is on a living node after all, that node says so again.
func (g *globalState) freeLostSeats(dead []string) {
	for i, at := range g.homes {
		if slices.Contains(dead, at.node) {
			g.homes[i].node = g.mesh.self
			g.roster.vacate(Seat(i + 1))
		}
	}
}

// sendAwards passes on the points that the rules have given to other nodes' players.
func (g *globalState) sendAwards() {
	share := g.stage.share
	for _, a := range share.awards {
		g.award(a)
	}
	share.awards = share.awards[:0]
}

// award adds to a player's score, or sends the points on to their node.
func (g *globalState) award(a award) {
	if p := g.stage.Player(a.Seat); p != nil {
		p.Score += a.Points
		return
	}
	a.Hops++
	if a.Hops <= maxMessageHops && a.Seat >= 1 && int(a.Seat) <= len(g.homes) {
		g.mesh.send(g.home(a.Seat).node, item{Award: &a})
	}
}

// broadcastEvent sends one of this node's critical events to every node.
func (g *globalState) broadcastEvent(e emission, step int) {
	event := &reliableBroadcast{Number: g.received[g.mesh.self] + 1, Kind: e.kind, Only: e.only, Row: e.row}
	g.mesh.sendAll(item{Event: event})
	g.deliverEvent(g.mesh.self, event, step)
}

// deliverEvent gives a critical event to this node's players.
func (g *globalState) deliverEvent(from string, e *reliableBroadcast, step int) {
	g.received[from] = e.Number
	g.history = append(g.history, pastBroadcast{reliableBroadcast: e, from: from, step: step})
	event := g.stage.pool.Critical(e.Kind, e.Row)
	for _, p := range g.roster.peers {
		if e.dueTo(p, from) {
			p.sendCritical(event)
		}
	}
}

// dueTo reports whether the event is meant for a player, and they did not get it on another node.
func (e *reliableBroadcast) dueTo(p *peer, from string) bool {
	return (e.Only == 0 || e.Only == p.seat) && e.Number > p.handover.received[from]
}

// deliverMissed gives a player who has come the critical events that had not reached their last node.
func (g *globalState) deliverMissed(p *peer) {
	for _, e := range g.history {
		if e.dueTo(p, e.from) {
			p.sendCritical(g.stage.pool.Critical(e.Kind, e.Row))
		}
	}
}

// receivedBy returns the number of each node's last critical event that a player has got, or joined too late for.
func (g *globalState) receivedBy(p *peer) map[string]int {
	received := maps.Clone(g.received)
	for node, number := range p.handover.received {
		if g.mesh.part(node) != nil {
			received[node] = max(received[node], number)
		}
	}
	return received
}

func (g *globalState) forgetEvents(step int) {
	g.history = slices.DeleteFunc(g.history, func(e pastBroadcast) bool { return step > e.step+eventHistorySteps })
}

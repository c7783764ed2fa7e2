package vfcnet

import (
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// recall is how many steps back a shard can tell a player who arrives what they missed on the way.
const recall = 3 * TicksPerSecond

// globalState is what all the players of a seamless world share: the roster, scores, critical events and chat.
type globalState struct {
	homes    []home // by Seat-1
	gossiped int    // the revision that the other nodes have been told of
	// lately is the roster's revision of a second or two ago, and sooner that of up to one.
	lately, sooner int
	// heard is the number of each node's last critical event, and proclaimed those of late.
	heard      map[string]int
	proclaimed []pastBroadcast
}

// home is the node that has a seat's player, as of that tick.
type home struct {
	node string
	tick int
}

// members are those of a node's own seats that have changed.
type members struct {
	Tick int
	List []wire.Member
}

// reliableBroadcast is a node's critical event of that number.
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

func (h *shard) ownMembers(since int) *members {
	news := &members{Tick: h.match.tick}
	for i := range h.roster.seats {
		if h.homes[i].node == h.self && h.roster.revisions.ChangedSince(i+1, since) {
			news.List = append(news.List, h.roster.wireMember(i+1))
		}
	}
	return news
}

func (h *shard) gossip() {
	if h.match.steps%TicksPerSecond == 0 {
		h.lately = h.sooner
		h.sooner = h.roster.revisions.Latest()
	}
	if h.roster.revisions.Latest() == h.gossiped {
		return
	}
	news := h.ownMembers(h.gossiped)
	h.gossiped = h.roster.revisions.Latest()
	if len(news.List) > 0 {
		h.tellAll(item{Members: news})
	}
	for _, m := range news.List {
		if !m.Taken {
			h.homes[m.Seat-1] = home{tick: h.match.tick}
		}
	}
}

// hearMembers passes over what is older than it knows, and what is about its own players.
func (h *shard) hearMembers(from string, news *members) {
	for _, m := range news.List {
		if m.Seat < 1 || m.Seat > len(h.roster.seats) || h.roster.taken(Seat(m.Seat)) || news.Tick < h.homes[m.Seat-1].tick {
			continue
		}
		s, now := &h.roster.seats[m.Seat-1], Member{}
		h.homes[m.Seat-1] = (home{tick: news.Tick})
		if m.Taken {
			now = memberFromWire(m)
			h.homes[m.Seat-1].node = from
		}
		h.roster.setScore(Seat(m.Seat), now.Score)
		renamed := s.Name != now.Name
		if s.Member != now {
			s.Member = now
			h.roster.touch(Seat(m.Seat))
		}
		if renamed && m.Taken {
			h.settleName(s)
		}
	}
}

// settleName deals with two nodes that gave out one name at the same time. The lower seat keeps it.
func (h *shard) settleName(remote *seat) {
	key := sanitize.NameKey(remote.Name)
	for _, p := range h.roster.peers {
		if p.seat > remote.Seat && sanitize.NameKey(h.roster.seat(p.seat).Name) == key {
			h.roster.showName(p)
		}
	}
}

func (h *shard) award(a award) {
	if p := h.stage.Player(a.Seat); p != nil {
		p.Score += a.Points
	} else if a.Hops++; a.Hops <= letterHops && a.Seat >= 1 && int(a.Seat) <= len(h.homes) {
		h.tell(h.homes[a.Seat-1].node, item{Award: &a})
	}
}

// proclaim tells all nodes of one of this one's critical events.
func (h *shard) proclaim(e emission) {
	event := &reliableBroadcast{h.heard[h.self] + 1, e.kind, e.only, e.row}
	h.tellAll(item{Event: event})
	h.announce(h.self, event)
}

func (h *shard) announce(from string, e *reliableBroadcast) {
	h.heard[from] = e.Number
	h.proclaimed = append(h.proclaimed, pastBroadcast{e, from, h.match.steps})
	event := h.stage.pool.Critical(e.Kind, e.Row)
	for _, p := range h.roster.peers {
		if e.concerns(p, from) {
			p.sendCritical(event)
		}
	}
}

func (e *reliableBroadcast) concerns(p *peer, from string) bool {
	return (e.Only == 0 || e.Only == p.seat) && e.Number > p.handover.received[from]
}

// catchUp tells a player who has arrived the critical events that had not reached their last node.
func (h *shard) catchUp(p *peer) {
	for _, e := range h.proclaimed {
		if e.concerns(p, e.from) {
			p.sendCritical(h.stage.pool.Critical(e.Kind, e.Row))
		}
	}
}

// heardBy returns the number of each node's last critical event that a peer has been told, or was too late for.
func (h *shard) heardBy(p *peer) map[string]int {
	heard := maps.Clone(h.heard)
	for node, number := range p.handover.received {
		if h.part(node) != nil {
			heard[node] = max(heard[node], number)
		}
	}
	return heard
}

// forget drops what can no longer be asked for.
func (h *shard) forget() {
	h.tendGateway()
	h.proclaimed = slices.DeleteFunc(h.proclaimed, func(e pastBroadcast) bool { return h.match.steps > e.step+recall })
	if h.match.steps%TicksPerSecond == 0 {
		h.forgetSightings()
		h.forgetGraves()
	}
}

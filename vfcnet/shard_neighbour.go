package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/reliable"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// idleGap is the ticks between packets to a node for which there is nothing.
const idleGap = 10

// neighbour is another node of the world. All that passes between two nodes is in one order.
type neighbour struct {
	name string
	line reliable.Channel
	// tick and version are its own and its map's, as of its last packet.
	tick, version int
	// whole is its tick as of the last packet before which none is missing.
	whole   int
	greeted int  // the step of the last packet to it
	owed    bool // an acknowledgement
	// unsaved are the objects handed to it that are not yet in its checkpoint, and saved is
	// how many of its items are in ours.
	unsaved []handoverBatch
	saved   int

	feed     feed
	audience audience
}

// handoverBatch is objects that were handed over together, as that item of the line.
type handoverBatch struct {
	item    int
	parcels []migratingEntity
}

// packet is what one node sends another.
type packet struct {
	From                 string
	Tick, Version, Saved int
	reliable.Packet
}

// item is one thing that a node tells another. Only one field is set.
type item struct {
	Watch     *watch
	Round     *borderRound
	Parcels   []byte
	Letter    *nodeMessage
	Award     *award
	Event     *reliableBroadcast
	Members   *members
	Chat      []byte
	Relay     *relay
	Testimony []byte
	Obituary  *deleteNotice
}

func (h *shard) neighbour(name string) *neighbour {
	if i := slices.IndexFunc(h.neighbours, func(n *neighbour) bool { return n.name == name }); i >= 0 {
		return h.neighbours[i]
	}
	return nil
}

func (h *shard) meet(name string) {
	n := &neighbour{name: name}
	n.feed.open(h, n)
	h.neighbours = append(h.neighbours, n)
	n.tell(item{Members: h.ownMembers(0)})
}

func (n *neighbour) tell(i item) int { return n.line.Push(wire.Pack(&i)) }

// tell reports whether there is such a node.
func (h *shard) tell(node string, i item) bool {
	n := h.neighbour(node)
	if n != nil {
		n.tell(i)
	}
	return n != nil
}

func (h *shard) tellAll(i item) {
	packed := wire.Pack(&i)
	for _, n := range h.neighbours {
		n.line.Push(packed)
	}
}

// flush sends what is waiting, and after a step also acknowledgements and signs of life.
func (h *shard) flush(stepped bool) {
	for _, n := range h.neighbours {
		greet := stepped && (n.owed || h.match.steps >= n.greeted+idleGap || h.match.steps <= h.mapped+1)
		for next := n.line.Next(h.match.steps); len(next.Items) > 0 || greet; next = n.line.Next(h.match.steps) {
			h.post.Send(n.name, wire.Pack(&packet{h.self, h.match.tick, h.partitions.Version, n.saved, next}))
			n.greeted = h.match.steps
			n.owed = false
			greet = false
		}
	}
}

// receive ignores a node that is not on the map. If it is new, it will send again.
func (h *shard) hear(data []byte) error {
	p, err := wire.Unpack[packet](data)
	if err != nil {
		return err
	}
	n := h.neighbour(p.From)
	if n == nil {
		return nil
	}
	h.chase(p.Tick)
	if !h.live() {
		return nil
	}
	n.tick = max(n.tick, p.Tick)
	n.version = max(n.version, p.Version)
	n.owed = n.owed || len(p.Items) > 0
	n.unsaved = slices.DeleteFunc(n.unsaved, func(c handoverBatch) bool { return c.item <= p.Saved })
	for _, packed := range n.line.Take(p.Packet, h.match.steps) {
		i, err := wire.Unpack[item](packed)
		if err == nil {
			err = h.take(n, i)
		}
		if err != nil {
			return err
		}
	}
	if n.line.Received() >= p.First+len(p.Items) {
		n.whole = max(n.whole, p.Tick)
	}
	return nil
}

func (h *shard) take(n *neighbour, i *item) error {
	switch {
	case i.Watch != nil:
		n.audience.watch = *i.Watch
	case i.Round != nil:
		return n.feed.apply(i.Round)
	case i.Parcels != nil:
		return h.takeParcels(n, i.Parcels)
	case i.Obituary != nil:
		h.bury(i.Obituary.Tick, i.Obituary.IDs...)
	case i.Letter != nil:
		h.letters = append(h.letters, *i.Letter)
	case i.Award != nil:
		h.award(*i.Award)
	case i.Event != nil:
		h.announce(n.name, i.Event)
	case i.Members != nil:
		h.hearMembers(n.name, i.Members)
	case i.Chat != nil:
		h.roster.broadcast(i.Chat)
	case i.Relay != nil:
		h.takeRelay(i.Relay)
	case i.Testimony != nil:
		return h.hearTestimony(n.name, i.Testimony)
	}
	return nil
}

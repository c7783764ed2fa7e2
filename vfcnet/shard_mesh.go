package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/gateway"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/reliable"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// heartbeatSteps is the time between packets to a node for which there is nothing to send.
	heartbeatSteps = 10
	// maxBacklog is the most bytes that may wait for a node. Past it, its rounds are merged, as a slow client's are.
	maxBacklog = 1 << 20
)

// mesh is a node's view of the cluster: the partition map, and a reliable channel to each other node.
type mesh struct {
	node       clusterapi.Node
	self       string
	partitions partition.Map
	parts      []partition.Part // the map's rectangles, oldest node first
	mappedAt   int              // the step at which the map last changed
	neighbours []*neighbour
}

// neighbour is any other node of the world. All that passes between two nodes keeps its order.
type neighbour struct {
	name    string
	channel reliable.Channel
	// tick and mapVersion are from its latest packet.
	tick, mapVersion int
	// completeTick is its tick in the last packet before which nothing is missing.
	completeTick int
	lastSent     int // the step of the last packet to it
	ackDue       bool
	// unsaved are the objects handed to it that are not yet in its checkpoint.
	unsaved []handoverBatch
	// saved is how many of its items are in this node's checkpoint.
	saved int

	feed       *feed      // this node's subscription to it
	subscriber subscriber // its subscription to this node
}

// packet is what one node sends another. Its fields, like an item's, are encoded by position.
type packet struct {
	From                 string
	Tick, Version, Saved int
	reliable.Packet
}

// item is one thing that a node tells another. Only one field is set.
type item struct {
	Subscription *subscription
	Round        *borderRound
	Handover     []byte // saved migratingEntity values
	Message      *nodeMessage
	Award        *award
	Event        *reliableBroadcast
	Members      *memberUpdate
	Chat         []byte
	Relay        *gateway.Relay
	Report       []byte // a saved recovery.Report
	Deleted      *deleteNotice
}

// part returns a node's rectangle, or nil if it has none.
func (m *mesh) part(node string) *partition.Part {
	if i := slices.IndexFunc(m.parts, func(p partition.Part) bool { return p.Node == node }); i >= 0 {
		return &m.parts[i]
	}
	return nil
}

// live reports whether this node may change its world.
func (m *mesh) live() bool { return m.part(m.self) != nil && m.node.Leased() }

func (m *mesh) neighbour(name string) *neighbour {
	if i := slices.IndexFunc(m.neighbours, func(n *neighbour) bool { return n.name == name }); i >= 0 {
		return m.neighbours[i]
	}
	return nil
}

// send queues an item for a node, and reports whether there is such a node.
func (m *mesh) send(node string, i item) bool {
	n := m.neighbour(node)
	if n != nil {
		n.send(i)
	}
	return n != nil
}

func (m *mesh) sendRelay(node string, r *gateway.Relay) bool { return m.send(node, item{Relay: r}) }

func (m *mesh) sendAll(i item) {
	packed := wire.Pack(&i)
	for _, n := range m.neighbours {
		n.channel.Push(packed)
	}
}

// flush sends the items that are waiting. After a step it also sends acknowledgements and heartbeats.
func (m *mesh) flush(step, tick int, stepped bool) {
	for _, n := range m.neighbours {
		evenIfEmpty := stepped && (n.ackDue || step >= n.lastSent+heartbeatSteps || step <= m.mappedAt+1)
		for next := n.channel.Next(step); len(next.Items) > 0 || evenIfEmpty; next = n.channel.Next(step) {
			m.node.Send(n.name, wire.Pack(&packet{From: m.self, Tick: tick, Version: m.partitions.Version, Saved: n.saved, Packet: next}))
			n.lastSent = step
			n.ackDue = false
			evenIfEmpty = false
		}
	}
}

// send queues an item, and returns its number on the channel.
func (n *neighbour) send(i item) int { return n.channel.Push(wire.Pack(&i)) }

func (n *neighbour) congested() bool { return n.channel.Backlog() >= maxBacklog }

// receive takes a packet, and hands on the items that are now in order.
func (n *neighbour) receive(p *packet, step int, handle func(*neighbour, *item) error) error {
	n.tick = max(n.tick, p.Tick)
	n.mapVersion = max(n.mapVersion, p.Version)
	n.ackDue = n.ackDue || len(p.Items) > 0
	n.unsaved = slices.DeleteFunc(n.unsaved, func(b handoverBatch) bool { return b.item <= p.Saved })
	for _, packed := range n.channel.Take(p.Packet, step) {
		i, err := wire.Unpack[item](packed)
		if err != nil {
			return err
		}
		if err := handle(n, i); err != nil {
			return err
		}
	}
	if n.channel.Received() >= p.First+len(p.Items) {
		n.completeTick = max(n.completeTick, p.Tick)
	}
	return nil
}

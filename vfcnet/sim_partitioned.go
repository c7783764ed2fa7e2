package vfcnet

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/gateway"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/reconnect"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// Partitioned is a [Simulation] of a seamless world: its nodes and their clients, on a
// virtual clock. The nodes exchange the same packets as over a network, with no delay.
type Partitioned struct {
	game       *Game
	settings   Settings
	audited    bool
	partitions partition.Map
	nodes      []*simulatedNode
	links      []*guestLink
	now        time.Duration
	err        error
	// See Replicate and Exchange.
	replicated bool
	exchanged  *Exchange
	// For tests: the chance that a packet is lost, and who is given each report of ownership.
	loss        float64
	random      *rand.Rand
	onOwnership func(clusterapi.OwnershipReport)
}

type simulatedNode struct {
	*shard
	world  *Partitioned
	name   string
	inbox  [][]byte
	work   time.Duration
	halted bool
	// stored is its last checkpoint.
	stored []byte
}

// guestLink is a client and its present connection.
type guestLink struct {
	simulatedLink
	node  *simulatedNode // the one that it is connected to
	guest *gateway.Guest
}

// NewPartitioned returns a game's seamless world, cut into equal parts. If it is audited,
// each node runs the auditor on what it sends its clients and its neighbours.
func NewPartitioned(g *Game, settings Settings, columns, rows int, audited bool) (*Partitioned, error) {
	settings, err := settings.resolve(g)
	if err != nil {
		return nil, err
	}
	if columns < 1 || rows < 1 {
		return nil, errors.New("a world needs a column and a row at least")
	}
	p := &Partitioned{game: g, settings: settings, audited: audited, random: rand.New(rand.NewPCG(uint64(settings.Seed), 3))}
	p.partitions = partition.Grid(g.layout(settings.Setup).Space.Size, columns, rows, nodeName)
	for range columns * rows {
		if err := p.addNode(); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func nodeName(i int) string { return fmt.Sprint("node ", i+1) }

func (p *Partitioned) addNode() (err error) {
	n := &simulatedNode{world: p, name: nodeName(len(p.nodes))}
	n.shard, err = newShard(p.game, p.settings, n, len(p.nodes) == 0)
	if err == nil {
		p.nodes = append(p.nodes, n)
	}
	return err
}

func (n *simulatedNode) Name() string  { return n.name }
func (n *simulatedNode) Leased() bool  { return !n.halted }
func (n *simulatedNode) Audited() bool { return n.world.audited }

func (n *simulatedNode) ReportOwnership(c clusterapi.OwnershipReport) {
	if n.world.onOwnership != nil {
		n.world.onOwnership(c)
	}
}

func (n *simulatedNode) Send(node string, packet []byte) {
	if n.world.exchanged != nil {
		n.world.exchanged.count(packet)
	}
	for _, to := range n.world.nodes {
		if to.name == node && !to.halted && n.world.random.Float64() >= n.world.loss {
			to.inbox = append(to.inbox, packet)
		}
	}
}

// Join connects a client to the next node in turn, behind that round trip. It has its seat once Advance has run.
func (p *Partitioned) Join(join Join, roundTrip time.Duration) *Client {
	profile := link.Profile{Delay: roundTrip / 2}
	turn := len(p.links)
	l := &guestLink{simulatedLink: simulatedLink{upLine: link.NewLine(profile, 0), downLine: link.NewLine(profile, 0)}}
	dial := func(reconnect.Attempt) *transport.ClientConn {
		l.node = p.nodes[turn%len(p.nodes)]
		l.guest = nil
		turn++
		if p.replicated && l.client != nil { // it resumes
			l.node = p.nodes[max(0, slices.IndexFunc(p.nodes, func(n *simulatedNode) bool { return n.roster.taken(l.client.seat) }))]
		}
		return l.connect(&p.now)
	}
	join.Games = []*Game{p.game}
	l.client = newClient(join, dial(reconnect.Attempt{}))
	l.client.redial = dial
	l.client.greet(join.toWire())
	p.links = append(p.links, l)
	return l.client
}

// Advance runs the world for that long, in whole ticks.
func (p *Partitioned) Advance(d time.Duration) {
	for range d / Tick {
		p.now += Tick
		for _, l := range p.links {
			l.reachGateway()
		}
		for _, n := range p.nodes {
			n.setMap(p.partitions)
			if n.mesh.live() {
				n.timed(n.step)
			}
		}
		p.exchange()
		for _, l := range p.links {
			if !l.down.Deliver(l.client.conn.Deliver) || l.node.halted {
				l.client.conn.Inbox().Close()
			}
			l.client.Update(tickTime(0).Add(p.now))
		}
		if p.now%time.Second == 0 {
			p.store()
		}
	}
}

// timed runs some of the node's work, and adds up the real time that it takes.
func (n *simulatedNode) timed(do func()) {
	began := time.Now()
	do()
	n.work += time.Since(began)
}

func (l *guestLink) reachGateway() {
	h := l.node
	if h.halted {
		return
	}
	h.timed(func() {
		open := l.up.Deliver(func(data []byte) {
			if l.guest != nil {
				h.gateway.FromGuest(l.guest, bytes.Clone(data))
			} else if message, _ := wire.Decode(data); message != nil {
				if request, joins := message.(*wire.Join); joins {
					l.guest = h.gateway.Admit(l.down, wire.Encode(request))
				}
			}
		})
		if !open && l.guest != nil {
			h.gateway.FromGuest(l.guest, nil)
		}
	})
}

func (p *Partitioned) exchange() {
	for slices.ContainsFunc(p.nodes, func(n *simulatedNode) bool { return len(n.inbox) > 0 }) {
		for _, n := range p.nodes {
			inbox := n.inbox
			n.inbox = nil
			n.timed(func() {
				for _, packet := range inbox {
					p.err = errors.Join(p.err, n.receive(packet))
				}
				n.flush(false)
			})
		}
	}
}

// store takes each node's checkpoint, as its cluster does once a second.
func (p *Partitioned) store() {
	for _, n := range p.nodes {
		if !n.halted {
			n.timed(func() {
				c := n.checkpoint()
				n.stored = c.Data
				c.Stored()
			})
		}
	}
}

// Worlds returns each node's share of the truth.
func (p *Partitioned) Worlds() (worlds []*World) {
	for _, n := range p.nodes {
		if !n.halted {
			worlds = append(worlds, n.stage.World)
		}
	}
	return worlds
}

// NodeTotals is for this project's benchmarks, and games do not need it.
// It counts what one node of a seamless world has done.
type NodeTotals struct {
	// Updates counts the objects that it has sent to other nodes, whole or as a change.
	Updates int
	// Handovers counts the objects that it has handed over, and Crossings the players.
	Handovers, Crossings int
	// Work is the real time that it has taken: rules, rounds, checkpoints and passing messages on.
	Work  time.Duration
	Audit Audit
}

// Totals returns each node's, and any fault in what they have sent each other.
func (p *Partitioned) Totals() (totals []NodeTotals, err error) {
	for _, n := range p.nodes {
		load := n.inspector.addTo(n.load)
		totals = append(totals, NodeTotals{
			Updates: load.Updates, Handovers: load.Handovers, Crossings: load.Crossings, Work: n.work,
			Audit: Audit{Checked: load.Checked, Violations: load.Violations, Examples: load.Examples},
		})
	}
	return totals, p.err
}

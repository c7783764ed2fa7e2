package vfcnet

import (
	"errors"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Replicate is for this project's benchmarks, and games do not need it.
// It turns the world into what partitions are compared with: fully replicated servers.
// Each node keeps for good the objects and players that it has, and in each round sends
// every change to every other node. Each client resumes on its player's node, so nothing is relayed.
func (p *Partitioned) Replicate() error {
	if p.audited {
		return errors.New("replicated servers cannot be audited")
	}
	p.replicated = true
	for _, n := range p.nodes {
		n.replicate()
	}
	for _, l := range p.links {
		l.down.Close()
	}
	return nil
}

func (n *simulatedNode) replicate() {
	s := n.stage
	for i := range n.mesh.parts { // so that nothing ever leaves its part
		n.mesh.parts[i].Low = Vec{}
		n.mesh.parts[i].High = s.Space().Size
	}
	everything := slices.Clone(s.layout.Phi.Under(s.model))
	for i := range everything {
		everything[i].Zones = nil
		everything[i].Beyond = new(phi.Exact(0))
	}
	n.border.reach = math.Inf(-1) // so that it never subscribes
	for _, other := range n.mesh.neighbours {
		other.subscriber.close()
		other.subscriber = subscriber{subscription: subscription{Pivots: make([]wire.Pivot, 1)}, viewer: s.pool.NewViewer(everything)}
		other.subscriber.viewer.Sees = n.border.exports
		other.feed = newFeed(&n.ghosts, other.name)
	}
}

// Exchange is for this project's benchmarks, and games do not need it.
// It counts what the nodes of a seamless world have sent each other.
type Exchange struct {
	// Subscriptions counts the messages that open, renew or end one.
	Subscriptions int
	// Bytes is the size of all their packets, and Relayed that of the clients' messages in them.
	Bytes, Relayed int
}

// Exchange looks into every packet from now on, and returns its counts, which it keeps up to date.
func (p *Partitioned) Exchange() *Exchange {
	p.exchanged = new(Exchange)
	return p.exchanged
}

// count skips what cannot be read, which the receiver reports.
func (e *Exchange) count(data []byte) {
	e.Bytes += len(data)
	p, err := wire.Unpack[packet](data)
	if err != nil {
		return
	}
	for _, packed := range p.Items {
		i, err := wire.Unpack[item](packed)
		if err != nil {
			continue
		}
		switch {
		case i.Subscription != nil:
			e.Subscriptions++
		case i.Relay != nil:
			e.Relayed += len(packed)
		}
	}
}

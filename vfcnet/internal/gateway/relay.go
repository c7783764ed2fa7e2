package gateway

import "slices"

// Key names a connection in the whole cluster.
type Key struct {
	Gateway string // the node that has the socket
	Guest   int
}

// Relay carries one of a connection's messages between nodes. With no message it ends the connection.
// The first one from the client is its request to join.
type Relay struct {
	Key Key
	// From is the node that sends it to the client. It is empty on the way from the client.
	From         string
	Number, Hops int
	Message      []byte
}

// severed is the Number of a relay that ends a connection at once, whatever is missing before it.
const severed = -1

// sequence puts one direction's relays back in order, since they may come through different nodes.
type sequence struct {
	next  int
	early []*Relay
}

// add takes a relay, and delivers those that are now in order.
func (q *sequence) add(r *Relay, deliver func(*Relay)) {
	q.early = append(q.early, r)
	for {
		i := slices.IndexFunc(q.early, func(r *Relay) bool { return r.Number == q.next })
		if i < 0 {
			return
		}
		due := q.early[i]
		q.early = slices.Delete(q.early, i, i+1)
		q.next++
		deliver(due)
	}
}

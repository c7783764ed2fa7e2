package gateway

import (
	"bytes"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// VisitState is what goes with a player to another node.
type VisitState struct {
	Key  Key `save:"key"`
	sent int
	up   sequence
}

// FirstVisit returns the state of a connection whose request to join has just come.
func FirstVisit(key Key) VisitState { return VisitState{Key: key, up: sequence{next: 1}} }

// Visit is a connection, on the node that has its player. It is a [transport.Sender] to the client.
type Visit struct {
	State VisitState
	// Tap, when set, is also sent each message for the client.
	Tap transport.Sender

	gateway *Gateway
	receive func(message []byte)
	closed  bool
}

// NewVisit returns a visit that can send. It receives nothing until [Visit.Accept].
func (g *Gateway) NewVisit(state VisitState) *Visit { return &Visit{State: state, gateway: g} }

// Accept has receive called with each of the client's messages in order, and with nil when its connection ends.
func (v *Visit) Accept(receive func(message []byte)) {
	v.receive = receive
	v.gateway.visits[v.State.Key] = v
	delete(v.gateway.moved, v.State.Key)
}

// MoveTo forwards what still arrives for the visit to another node, until that step.
func (v *Visit) MoveTo(node string, until int) {
	delete(v.gateway.visits, v.State.Key)
	v.gateway.moved[v.State.Key] = forwarding{node: node, until: until}
}

// Send sends the client a message.
func (v *Visit) Send(message []byte) {
	v.relay(bytes.Clone(message))
	if v.Tap != nil {
		v.Tap.Send(message)
	}
}

// Close ends the connection.
func (v *Visit) Close() {
	v.relay(nil)
	v.closed = true
	delete(v.gateway.visits, v.State.Key)
}

func (v *Visit) relay(message []byte) {
	if v.closed {
		return
	}
	r := &Relay{Key: v.State.Key, From: v.gateway.self, Number: v.State.sent, Message: message}
	v.State.sent++
	v.gateway.Send(r.Key.Gateway, r)
}

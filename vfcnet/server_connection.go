package vfcnet

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Dial is a [Dialer] that reaches the server in memory, for the host's own player.
// The limits on connections and rates do not apply to it. It has a datagram lane, for use with [Over].
func (s *Server) Dial(ctx context.Context) (Conn, error) {
	client, server := transport.NewPipe()
	open, accept := lane.InMemory()
	go s.serve(s.lanes.Wrap(server, lane.Offer{Accept: accept}), connSource{mayForward: true})
	return lane.Attach(ctx, client, open), nil
}

// Serve speaks to one client until it leaves or the server closes, and then closes the connection.
// Clients with the same address, such as an IP address, share its [Limits]. With "" there are none.
func (s *Server) Serve(conn Conn, address string) {
	from := connSource{address: address, query: queryOf(conn), mayForward: true, limited: true}
	s.serve(s.lanes.Wrap(conn, laneOfferOf(conn)), from)
}

// connSource says where a connection has come from.
type connSource struct {
	address string
	query   url.Values
	// mayForward is whether the connection may be passed on to another node.
	mayForward bool
	// limited is whether this server's limits on connections and rates apply to it.
	limited bool
}

func (s *Server) serve(conn Conn, from connSource) {
	out := transport.NewMailbox()
	if from.limited {
		if err := s.admission.enter(from.address); err != nil {
			s.log.refused(from.address, nil, err)
			refuse(conn, err)
			return
		}
		defer s.admission.leave(from.address)
		conn = s.admission.limitRate(conn, out)
	}
	if !s.begin(func() { out.Pump(conn) }) {
		refuse(conn, errClosing)
		return
	}
	defer out.Close()
	message, err := s.greet(conn, out)
	switch request := message.(type) {
	case *wire.List:
		out.Send(wire.Encode(s.listing()))
	case *wire.Join:
		if err := s.auth.prepare(request, from.query); err != nil {
			s.turnAway(out, from.address, request, err)
			return
		}
		s.route(conn, out, request, from)
	case *wire.Beat: // The client is measuring the round trip of this route.
		out.Send(wire.Encode(&wire.Here{Node: s.name}))
	default:
		if err == nil {
			err = errUnexpected
		}
		s.turnAway(out, from.address, nil, err)
	}
}

// route serves a request to join: on another node, in the seamless world, or in a match here. The node that serves it admits it.
func (s *Server) route(conn Conn, out *transport.Mailbox, request *wire.Join, from connSource) {
	if from.mayForward && s.cluster != nil && s.forward(conn, out, request, from.address) {
		return
	}
	r := s.world(request)
	if r == nil {
		s.servePlayer(conn, out, request, from.address)
		return
	}
	// Only the node that has a ticket's player can tell whether it is still good. So admission comes
	// first, and a client that is refused may take that seat back but not join as a new player.
	if err := s.admit(out, request, from.address); err != nil {
		if request.Token == "" {
			s.turnAway(out, from.address, request, err)
			return
		}
		if errors.Is(err, ErrPassword) {
			request.Password = "" // See needsPassword.
		}
		request.Retry = true
		request.Stage = -1
	}
	r.entrance.serve(conn, out, request)
}

// turnAway logs a refusal, and tells the client. The request is nil if it has not asked for a seat.
func (s *Server) turnAway(out transport.Sender, address string, request *wire.Join, why error) {
	s.log.refused(address, request, why)
	sayBye(out, why)
}

func refuse(conn Conn, why error) {
	out := transport.NewMailbox()
	sayBye(out, why)
	out.Pump(conn)
}

// servePlayer seats a client, and passes its messages to its match.
func (s *Server) servePlayer(conn Conn, out *transport.Mailbox, request *wire.Join, address string) {
	r, p, err := s.seat(out, request, address)
	if err != nil {
		s.turnAway(out, address, request, err)
		return
	}
	defer r.dismissIfAbandoned(out)()
	for {
		message, err := conn.Read()
		if errors.Is(err, errFlooding) {
			r.call(func() { r.match.drop(p, err) })
			return
		}
		if err != nil || !r.post(func() { r.match.receive(p, message) }) {
			r.call(func() { r.match.lose(p, errHungUp) })
			return
		}
	}
}

// greet reads a client's first two messages.
func (s *Server) greet(conn Conn, out *transport.Mailbox) (wire.Message, error) {
	greeted := make(chan struct{})
	defer close(greeted)
	go func() {
		select {
		case <-greeted:
		case <-s.closing:
			sayBye(out, errClosing)
		case <-time.After(s.config.Limits.Greeting):
			sayBye(out, retryableError("the client took too long to ask for a seat"))
		}
	}()
	message, err := transport.ReadMessage(conn)
	first, ok := message.(*wire.Hello)
	if !ok || first.Magic != wire.Magic {
		return nil, err
	}
	if first.Version != ProtocolVersion {
		const format = "the server speaks protocol version %d and this client speaks %d, so update the older of the two"
		return nil, fmt.Errorf(format, ProtocolVersion, first.Version)
	}
	return transport.ReadMessage(conn)
}

var (
	hello         = wire.Hello{Magic: wire.Magic, Version: ProtocolVersion}
	errHungUp     = errors.New("the connection has ended")
	errUnexpected = errors.New("that is not how a client begins")
)

//go:build !js

package webrtc

import (
	"context"
	"crypto/rand"
	"net"
	"net/netip"
	"slices"
	"sync"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

// Server accepts the channels of all clients on one UDP socket. Its methods are safe for concurrent use.
type Server struct {
	socket   *net.UDPConn
	public   []netip.AddrPort
	agent    *agent
	identity func() (identity, error)

	// running ends when the server stops. mu orders that with additions to lanes.
	running context.Context
	stop    context.CancelFunc
	mu      sync.Mutex
	lanes   sync.WaitGroup
	reader  sync.WaitGroup
}

// NewServer starts to read the socket, and stops when the socket is closed. public lists addresses at which clients
// reach the socket, such as those of a router that forwards to it. The caller must refuse more than [MaxAddresses].
func NewServer(socket *net.UDPConn, public []netip.AddrPort) *Server {
	s := &Server{socket: socket, public: slices.Clone(public), agent: newAgent(socket), identity: sync.OnceValues(newIdentity)}
	s.running, s.stop = context.WithCancel(context.Background())
	if addressOf(socket.LocalAddr()).Addr().IsUnspecified() {
		reportDestinations(socket)
	}
	s.reader.Go(func() {
		readPackets(socket, s.agent.handle)
		s.closeLanes()
	})
	return s
}

// Close closes all channels and the socket, and waits for the server's goroutines. It may be called more than once.
func (s *Server) Close() {
	s.closeLanes() // This comes first, so that the clients are told.
	_ = s.socket.Close()
	s.reader.Wait()
}

func (s *Server) closeLanes() {
	s.mu.Lock()
	s.stop()
	s.mu.Unlock()
	s.lanes.Wait()
}

// addLane reports false if the server has stopped.
func (s *Server) addLane() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.running.Err() != nil {
		return false
	}
	s.lanes.Add(1)
	return true
}

// Acceptor returns the acceptor for one client. local is the server's own address on that client's TCP connection,
// or the zero value if it is unknown.
func (s *Server) Acceptor(local netip.Addr) lane.Acceptor {
	return func(ctx context.Context, text string, reply func(string)) (lane.Channel, error) {
		remote, err := parseOffer(text)
		if err != nil {
			return nil, err
		}
		if !s.addLane() {
			return nil, net.ErrClosed
		}
		c, p, err := s.accept(ctx, remote, local, reply)
		if err != nil {
			s.lanes.Done()
			return nil, err
		}
		go func() {
			defer s.lanes.Done()
			select {
			case <-s.running.Done():
			case <-p.closed:
			}
			_ = c.Close()
		}()
		return c, nil
	}
}

func (s *Server) accept(ctx context.Context, remote offer, local netip.Addr, reply func(string)) (lane.Channel, *path, error) {
	ctx, cancel := context.WithTimeout(ctx, openTimeout)
	defer cancel()
	defer context.AfterFunc(s.running, cancel)()
	self, err := s.identity()
	if err != nil {
		return nil, nil, err
	}
	bound := addressOf(s.socket.LocalAddr())
	response := answer{
		ufrag: newUfrag(), password: rand.Text(), fingerprint: self.fingerprint,
		port: bound.Port(), addresses: advertised(s.public, bound, local),
	}
	client := s.agent.expect(credentialsOf(remote, response))
	reply(response.String())
	select {
	case <-client.found:
	case <-ctx.Done():
		s.agent.forget(client)
		return nil, nil, ctx.Err()
	}
	c, err := openChannel(ctx, client.path, remote.fingerprint, self.server)
	return c, client.path, err
}

// advertised lists the addresses for an answer: the public ones, and then local if the socket listens there.
func advertised(public []netip.AddrPort, bound netip.AddrPort, local netip.Addr) []netip.AddrPort {
	var list []netip.AddrPort
	for _, address := range public {
		list = append(list, netip.AddrPortFrom(address.Addr().WithZone(""), address.Port()))
	}
	local = local.Unmap().WithZone("")
	listens := bound.Addr().IsUnspecified() || bound.Addr().Unmap() == local
	if listens && local.IsGlobalUnicast() {
		list = append(list, netip.AddrPortFrom(local, bound.Port()))
	}
	return list[:min(len(list), MaxAddresses)]
}

//go:build !js

package discovery

import (
	"errors"
	"net"
	"net/netip"
	"sync"
	"time"

	"github.com/miekg/dns"
	"golang.org/x/net/ipv4"
	"golang.org/x/net/ipv6"
)

const (
	// maxPacket is the largest multicast DNS message, in bytes.
	maxPacket = 9000
	// hopLimit is the IP time to live that RFC 6762 asks for, in section 11.
	hopLimit = 255
	// readRetryDelay keeps a socket that fails every read from using a whole core.
	readRetryDelay = 10 * time.Millisecond
)

// incoming is a message that was received.
type incoming struct {
	*dns.Msg
	from netip.AddrPort
}

// outgoing is a message to send on a link, to its group or to one asker.
type outgoing struct {
	*dns.Msg
	link link
	to   netip.AddrPort
}

// parse returns the message in a packet, or nil if multicast DNS must ignore the packet.
// It clears the cache-flush bits, so that records can be compared.
func parse(packet []byte) *dns.Msg {
	var message dns.Msg
	if message.Unpack(packet) != nil || message.Opcode != dns.OpcodeQuery || message.Rcode != dns.RcodeSuccess {
		return nil
	}
	for _, section := range [][]dns.RR{message.Answer, message.Ns, message.Extra} {
		for _, record := range section {
			record.Header().Class &^= cacheFlushBit
		}
	}
	return &message
}

// multicastOptions is what [ipv4.PacketConn] and [ipv6.PacketConn] have in common.
type multicastOptions interface {
	JoinGroup(*net.Interface, net.Addr) error
	SetMulticastInterface(*net.Interface) error
	SetMulticastLoopback(bool) error
}

type udpSocket struct {
	*net.UDPConn
	multicastOptions
}

// sockets holds a UDP socket for each version of IP in use. It is for one goroutine at a time.
type sockets struct {
	// shared selects port 5353, which the machine's other responders use too. Otherwise the system picks a port,
	// and only unicast answers arrive.
	shared   bool
	received chan incoming
	byGroup  map[netip.AddrPort]udpSocket
	ready    map[string]bool // by the link's name
	closing  chan struct{}
	readers  sync.WaitGroup
}

func newSockets(shared bool) *sockets {
	return &sockets{
		shared: shared, received: make(chan incoming), closing: make(chan struct{}),
		byGroup: map[netip.AddrPort]udpSocket{}, ready: map[string]bool{},
	}
}

// open prepares a link for sending and receiving, unless that is done already.
func (s *sockets) open(l link) error {
	if s.isOpen(l) {
		return nil
	}
	if _, found := s.byGroup[l.group]; !found {
		opened, err := listenUDP(l.group, s.shared)
		if err != nil {
			return err
		}
		s.byGroup[l.group] = opened
		s.readers.Go(func() { s.read(opened) })
	}
	if s.shared {
		if err := s.byGroup[l.group].JoinGroup(l.netInterface(), net.UDPAddrFromAddrPort(l.group)); err != nil {
			return err
		}
	}
	s.ready[l.String()] = true
	return nil
}

func (s *sockets) isOpen(l link) bool { return s.ready[l.String()] }

func listenUDP(group netip.AddrPort, shared bool) (udpSocket, error) {
	network := "udp6"
	if group.Addr().Is4() {
		network = "udp4"
	}
	var local *net.UDPAddr
	if shared {
		// Given a group, Go binds its port on every address, and lets other sockets share it.
		local = net.UDPAddrFromAddrPort(group)
	}
	conn, err := net.ListenUDP(network, local)
	if err != nil {
		return udpSocket{}, err
	}
	opened := udpSocket{UDPConn: conn}
	// A system that refuses these options still reaches the other machines, so their errors are ignored.
	if group.Addr().Is4() {
		options := ipv4.NewPacketConn(conn)
		_ = options.SetTTL(hopLimit)
		_ = options.SetMulticastTTL(hopLimit)
		opened.multicastOptions = options
	} else {
		options := ipv6.NewPacketConn(conn)
		_ = options.SetHopLimit(hopLimit)
		_ = options.SetMulticastHopLimit(hopLimit)
		opened.multicastOptions = options
	}
	// Programs on one machine hear each other only with loopback. Unix applies the sender's setting, and Windows the
	// receiver's, so every socket has it. net.ListenMulticastUDP would turn it off.
	_ = opened.SetMulticastLoopback(true)
	return opened, nil
}

func (s *sockets) read(from udpSocket) {
	packet := make([]byte, maxPacket)
	for {
		length, sender, err := from.ReadFromUDPAddrPort(packet)
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil { // Windows reports a packet that is too long as an error.
			time.Sleep(readRetryDelay)
			continue
		}
		if message := parse(packet[:length]); message != nil {
			select {
			case s.received <- incoming{message, sender}:
			case <-s.closing:
				return
			}
		}
	}
}

// send sends a message. It opens the link if necessary.
func (s *sockets) send(out outgoing) error {
	if err := s.open(out.link); err != nil {
		return err
	}
	out.Compress = true
	packet, err := out.Pack()
	if err != nil {
		return err
	}
	conn := s.byGroup[out.link.group]
	if chosen := out.link.netInterface(); chosen != nil && out.to == out.link.group {
		if err := conn.SetMulticastInterface(chosen); err != nil {
			return err
		}
	}
	_, err = conn.WriteToUDPAddrPort(packet, out.to)
	return err
}

func (s *sockets) close() {
	close(s.closing)
	for _, conn := range s.byGroup {
		_ = conn.Close()
	}
	s.readers.Wait()
}

//go:build e2e && linux

package rig

import (
	byteorder "encoding/binary"
	"net/netip"
	"sync"

	"golang.org/x/sys/unix"
)

// router stands between a machine and the [Link], and translates its address (NAT).
type router struct {
	private, public netip.Addr
	// masquerades is whether it also gives each flow a port of its own, and lets in only that flow's replies.
	// This is a symmetric NAT, the hardest kind for WebRTC.
	masquerades bool

	mutex       sync.Mutex
	publicPorts map[flow]uint16
	flows       map[uint16]flow // by public port
}

// flow is the traffic between one port of the private machine and one port of another.
type flow struct {
	udp           bool
	local, remote netip.AddrPort
}

const firstPublicPort = 20000

func newRouter(private, public netip.Addr, masquerades bool) *router {
	return &router{private: private, public: public, masquerades: masquerades, publicPorts: map[flow]uint16{}, flows: map[uint16]flow{}}
}

// sendOut gives a packet its public source.
func (r *router) sendOut(p packet) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	port := p.address(sourceEnd).Port()
	if r.masquerades {
		f := flow{udp: p.isUDP(), local: p.address(sourceEnd), remote: p.address(destinationEnd)}
		if _, known := r.publicPorts[f]; !known {
			next := uint16(firstPublicPort + len(r.flows))
			r.publicPorts[f] = next
			r.flows[next] = f
		}
		port = r.publicPorts[f]
	}
	p.setAddress(sourceEnd, netip.AddrPortFrom(r.public, port))
}

// letIn gives a packet its private destination, and reports whether it has one.
func (r *router) letIn(p packet) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	destination := p.address(destinationEnd)
	if destination.Addr() != r.public {
		return false
	}
	if !r.masquerades {
		p.setAddress(destinationEnd, netip.AddrPortFrom(r.private, destination.Port()))
		return true
	}
	f, known := r.flows[destination.Port()]
	if !known || f.udp != p.isUDP() || f.remote != p.address(sourceEnd) {
		return false
	}
	p.setAddress(destinationEnd, f.local)
	return true
}

// packet is an IP packet, as the kernel made it.
type packet []byte

// end says where the source or the destination is: the address in the IPv4 header, and the port in the next header.
type end struct{ addressOffset, portOffset int }

var (
	sourceEnd      = end{addressOffset: 12, portOffset: 0}
	destinationEnd = end{addressOffset: 16, portOffset: 2}
)

// Offsets within each protocol's header.
const (
	ipFragmentOffset  = 6
	ipProtocolOffset  = 9
	ipChecksumOffset  = 10
	udpChecksumOffset = 6
	tcpChecksumOffset = 16
)

// isTCPOrUDP reports whether this is a whole IPv4 packet of those protocols. Like many routers, a link drops fragments.
func (p packet) isTCPOrUDP() bool {
	const fragmentBits = 0x3fff
	if p[0]>>4 != 4 || byteorder.BigEndian.Uint16(p[ipFragmentOffset:])&fragmentBits != 0 {
		return false
	}
	return p.isUDP() || p[ipProtocolOffset] == unix.IPPROTO_TCP
}

func (p packet) isUDP() bool { return p[ipProtocolOffset] == unix.IPPROTO_UDP }

// payload returns what follows the IP header.
func (p packet) payload() []byte { return p[4*int(p[0]&0x0f):] }

func (p packet) address(e end) netip.AddrPort {
	ip := netip.AddrFrom4([4]byte(p[e.addressOffset:]))
	return netip.AddrPortFrom(ip, byteorder.BigEndian.Uint16(p.payload()[e.portOffset:]))
}

func (p packet) setAddress(e end, to netip.AddrPort) {
	payloadChecksum := p.payload()[udpChecksumOffset:]
	if !p.isUDP() {
		payloadChecksum = p.payload()[tcpChecksumOffset:]
	}
	ip := to.Addr().AsSlice()
	replaceWord(p[e.addressOffset:], byteorder.BigEndian.Uint16(ip), p[ipChecksumOffset:], payloadChecksum)
	replaceWord(p[e.addressOffset+2:], byteorder.BigEndian.Uint16(ip[2:]), p[ipChecksumOffset:], payloadChecksum)
	replaceWord(p.payload()[e.portOffset:], to.Port(), payloadChecksum)
}

// replaceWord changes 16 bits, and updates the checksums that cover them as RFC 1624 describes.
func replaceWord(word []byte, value uint16, checksums ...[]byte) {
	old := byteorder.BigEndian.Uint16(word)
	byteorder.BigEndian.PutUint16(word, value)
	for _, checksum := range checksums {
		sum := uint32(^byteorder.BigEndian.Uint16(checksum)) + uint32(^old) + uint32(value)
		for sum > 0xffff {
			sum = sum&0xffff + sum>>16
		}
		byteorder.BigEndian.PutUint16(checksum, ^uint16(sum))
	}
}

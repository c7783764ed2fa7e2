//go:build !js

package discovery

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/miekg/dns"
	"golang.org/x/net/ipv4"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

const (
	// answerTimeout is how long a query waits for answers.
	answerTimeout = 400 * time.Millisecond
	// maxPacket is the largest multicast DNS message, in bytes.
	maxPacket = 9000
	// maxServers bounds a list, whatever the LAN answers.
	maxServers = 64
	// maxCandidates bounds the addresses that are tried for one server.
	maxCandidates = 3
)

// group is where multicast DNS queries go.
var group = netip.MustParseAddrPort("224.0.0.251:5353")

var errNoNetwork = errors.New("this machine is on no network that can be searched")

// addressesByID holds the addresses to try for each server, by its id.
type addressesByID map[string][]netip.AddrPort

// query asks once on each adapter, and gathers the answers. It is a one-shot
// query (RFC 6762, section 5.1), which is answered by unicast. The mdns library's client is not
// used, because it must join the multicast group, which fails on a LAN with no default route.
func query(ctx context.Context, to netip.AddrPort, adapters []host.Adapter) (addressesByID, error) {
	question, err := (&dns.Msg{Question: []dns.Question{{Name: serviceName, Qtype: dns.TypePTR, Qclass: dns.ClassINET}}}).Pack()
	if err != nil {
		return nil, err
	}
	conn, err := net.ListenUDP("udp4", nil)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	if !slices.Contains(sendOnEach(conn, question, to, adapters), nil) {
		return nil, errNoNetwork
	}
	ctx, cancel := context.WithTimeout(ctx, answerTimeout)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	seen := addressesByID{}
	packet := make([]byte, maxPacket)
	for ctx.Err() == nil && len(seen) < maxServers {
		if length, from, err := conn.ReadFromUDPAddrPort(packet); err == nil {
			seen.read(packet[:length], from.Addr().Unmap(), adapters)
		}
	}
	return seen, nil
}

// sendOnEach sends a packet on each adapter. It returns each adapter's error, which is nil on success.
func sendOnEach(conn *net.UDPConn, packet []byte, to netip.AddrPort, adapters []host.Adapter) []error {
	failures := make([]error, len(adapters))
	for i, adapter := range adapters {
		if chosen := interfaceOf(adapter); chosen != nil {
			failures[i] = ipv4.NewPacketConn(conn).SetMulticastInterface(chosen)
		}
		if failures[i] == nil {
			_, failures[i] = conn.WriteToUDPAddrPort(packet, to)
		}
	}
	return failures
}

// read notes the server in an answer, if there is one.
func (s addressesByID) read(packet []byte, from netip.Addr, adapters []host.Adapter) {
	var answer dns.Msg
	if answer.Unpack(packet) != nil || !answer.Response {
		return
	}
	var instance *dns.SRV
	texts := map[string][]string{}
	for _, record := range slices.Concat(answer.Answer, answer.Extra) {
		switch record := record.(type) {
		case *dns.SRV:
			if strings.HasSuffix(record.Hdr.Name, "."+serviceName) && record.Port != 0 {
				instance = record
			}
		case *dns.TXT:
			texts[record.Hdr.Name] = record.Txt
		}
	}
	if instance == nil {
		return
	}
	id := instance.Hdr.Name
	for _, ip := range candidates(texts[id], from, adapters) {
		if address := netip.AddrPortFrom(ip, instance.Port); len(s[id]) < maxCandidates && !slices.Contains(s[id], address) {
			s[id] = append(s[id], address)
		}
	}
}

// candidates returns the addresses that a TXT record lists: first the one that
// the answer came from, and then those on this machine's subnets. So an answer
// cannot send the browser beyond the LAN. This machine's own addresses count only if the
// server is on this machine, since every host with Docker has the same bridge address.
func candidates(texts []string, from netip.Addr, adapters []host.Adapter) (ips []netip.Addr) {
	var networks []netip.Prefix
	for _, adapter := range adapters {
		networks = append(networks, adapter.Networks...)
	}
	fromThisMachine := isOwnAddress(networks, from)
	for _, ip := range parseAddresses(texts) {
		near := slices.ContainsFunc(networks, func(network netip.Prefix) bool { return network.Contains(ip) })
		switch {
		case ip == from && !fromThisMachine:
			ips = slices.Insert(ips, 0, ip)
		case near && isOwnAddress(networks, ip) == fromThisMachine:
			ips = append(ips, ip)
		}
	}
	return ips
}

// parseAddresses returns the addresses in a TXT record.
func parseAddresses(texts []string) (ips []netip.Addr) {
	for _, text := range texts {
		if list, found := strings.CutPrefix(text, addressesKey); found {
			for item := range strings.SplitSeq(list, ",") {
				if ip, err := netip.ParseAddr(item); err == nil {
					ips = append(ips, ip)
				}
			}
		}
	}
	return ips
}

//go:build !js

package discovery

import (
	"net"
	"net/netip"
	"slices"
	"strings"

	"github.com/miekg/dns"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

const (
	// enumerationName lists the types of service on a network (RFC 6763, section 9).
	enumerationName = "_services._dns-sd._udp.local."
	// maxAddresses bounds each list of addresses. It keeps the TXT record within its 255 bytes.
	maxAddresses = 12

	// Times to live, in seconds (RFC 6762, sections 10 and 6.7).
	hostTTL    = 120 // of records that hold a host's name
	serviceTTL = 4500
	oneShotTTL = 10

	// cacheFlushBit, in a record's class, says that the record replaces all others of its name and type.
	cacheFlushBit = 1 << 15
	// unicastBit, in a question's class, asks for a unicast answer.
	unicastBit = 1 << 15
)

// advertisement is what a server advertises, and where.
type advertisement struct {
	// addresses has the best address first.
	addresses []netip.AddrPort
	links     []link
}

// newAdvertisement returns the addresses at which a listener can be reached over the adapters' links, and those links.
func newAdvertisement(listener net.Listener, adapters []host.Adapter) (ad advertisement) {
	links := linksOf(adapters)
	bound, _ := netip.ParseAddrPort(listener.Addr().String())
	for _, address := range host.Addresses(listener, adapters) {
		if address.Addr().Is4() || bound.Addr().Is6() {
			ad.add(address, links)
		}
	}
	if len(ad.addresses) > 0 || bound.Addr() != netip.IPv6Unspecified() {
		return ad
	}
	// With no router, an IPv6 LAN has only link-local addresses. The desktop client can use those.
	for _, l := range links {
		for _, network := range l.Networks {
			if l.carries(network.Addr()) && network.Addr().IsLinkLocalUnicast() {
				ad.add(netip.AddrPortFrom(network.Addr(), bound.Port()), []link{l})
			}
		}
	}
	return ad
}

// add adds an address and its link, if it belongs to one of the links.
func (ad *advertisement) add(address netip.AddrPort, links []link) {
	i := slices.IndexFunc(links, func(l link) bool { return l.carries(address.Addr()) && l.owns(address.Addr()) })
	if i < 0 {
		return
	}
	if !slices.Contains(ad.addresses, address) {
		ad.addresses = append(ad.addresses, address)
	}
	if !slices.ContainsFunc(ad.links, func(l link) bool { return l.String() == links[i].String() }) {
		ad.links = append(ad.links, links[i])
	}
}

// records returns the records for one of the links. The address records hold only that adapter's addresses.
func (ad advertisement) records(id string, l link) []dns.RR {
	instance := id + "." + serviceName
	hostName := id + ".local."
	var listed []string
	var v4, v6 []dns.RR
	for _, address := range ad.addresses {
		ip := address.Addr()
		if ip.Is4() && len(listed) < maxAddresses {
			listed = append(listed, ip.String())
		}
		switch {
		case !l.owns(ip):
		case ip.Is4() && len(v4) < maxAddresses:
			v4 = append(v4, &dns.A{Hdr: header(hostName, dns.TypeA, hostTTL), A: ip.AsSlice()})
		case ip.Is6() && len(v6) < maxAddresses:
			v6 = append(v6, &dns.AAAA{Hdr: header(hostName, dns.TypeAAAA, hostTTL), AAAA: ip.AsSlice()})
		}
	}
	var hostTypes []uint16
	for _, record := range slices.Concat(v4, v6) {
		hostTypes = append(hostTypes, record.Header().Rrtype)
	}
	return slices.Concat([]dns.RR{
		pointer(serviceName, instance),
		&dns.SRV{Hdr: header(instance, dns.TypeSRV, hostTTL), Port: ad.addresses[0].Port(), Target: hostName},
		&dns.TXT{Hdr: header(instance, dns.TypeTXT, serviceTTL), Txt: []string{addressesKey + strings.Join(listed, ",")}},
	}, v4, v6, []dns.RR{
		pointer(enumerationName, serviceName),
		// An NSEC record lists the types that a name has, so that nobody waits for the others.
		&dns.NSEC{Hdr: header(instance, dns.TypeNSEC, hostTTL), NextDomain: instance, TypeBitMap: []uint16{dns.TypeTXT, dns.TypeSRV}},
		&dns.NSEC{Hdr: header(hostName, dns.TypeNSEC, hostTTL), NextDomain: hostName, TypeBitMap: slices.Compact(hostTypes)},
	})
}

func header(name string, recordType uint16, ttl uint32) dns.RR_Header {
	return dns.RR_Header{Name: name, Rrtype: recordType, Class: dns.ClassINET, Ttl: ttl}
}

func pointer(name, target string) dns.RR {
	return &dns.PTR{Hdr: header(name, dns.TypePTR, serviceTTL), Ptr: target}
}

// findRecord returns the record that equals wanted apart from its time to live, or nil.
func findRecord(records []dns.RR, wanted dns.RR) dns.RR {
	for _, record := range records {
		if dns.IsDuplicate(record, wanted) {
			return record
		}
	}
	return nil
}

func newResponse() *dns.Msg {
	return &dns.Msg{MsgHdr: dns.MsgHdr{Response: true, Authoritative: true}}
}

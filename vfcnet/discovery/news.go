//go:build !js

package discovery

import (
	"cmp"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/miekg/dns"
)

// maxCandidates bounds the addresses that are tried for one server.
const maxCandidates = 3

// sighting says where a server may be.
type sighting struct {
	// id is the name of the DNS-SD instance, and host that of its address records. Both are in lower case.
	id, host  string
	addresses []netip.AddrPort
}

// hostAddress is what an address record says.
type hostAddress struct {
	host string
	ip   netip.Addr
}

// news is what one response says about servers.
type news struct {
	seen []sighting
	// goneIDs and goneAddresses were withdrawn by a goodbye.
	goneIDs       []string
	goneAddresses []hostAddress
}

// readNews reads a response. It ignores queries, and senders beyond the links.
func readNews(in incoming, links []link) (n news) {
	i := linkFrom(links, in.from.Addr())
	if !in.Response || i < 0 || in.from.Port() != links[i].group.Port() {
		return n
	}
	var instances []*dns.SRV
	listed := map[string][]netip.Addr{} // by the name of the TXT or address record
	for _, record := range slices.Concat(in.Answer, in.Extra) {
		name := strings.ToLower(record.Header().Name)
		gone := record.Header().Ttl == 0
		var ip netip.Addr
		switch record := record.(type) {
		case *dns.PTR:
			if gone && name == serviceName {
				n.goneIDs = append(n.goneIDs, strings.ToLower(record.Ptr))
			}
		case *dns.SRV:
			if !gone && strings.HasSuffix(name, "."+serviceName) && record.Port != 0 {
				instances = append(instances, record)
			}
		case *dns.TXT:
			if !gone {
				listed[name] = parseAddresses(record.Txt)
			}
		case *dns.A:
			ip, _ = netip.AddrFromSlice(record.A.To4())
		case *dns.AAAA:
			ip, _ = netip.AddrFromSlice(record.AAAA)
		}
		if ip.IsValid() && gone {
			n.goneAddresses = append(n.goneAddresses, hostAddress{name, ip})
		} else if ip.IsValid() {
			listed[name] = append(listed[name], ip)
		}
	}
	for _, instance := range instances {
		s := sighting{id: strings.ToLower(instance.Hdr.Name), host: strings.ToLower(instance.Target)}
		for _, ip := range candidates(slices.Concat(listed[s.id], listed[s.host]), in.from.Addr(), links[i], links) {
			s.addresses = append(s.addresses, netip.AddrPortFrom(ip, instance.Port))
		}
		s.addresses = bestAddresses(s.addresses)
		if len(s.addresses) > 0 {
			n.seen = append(n.seen, s)
		}
	}
	return n
}

// candidates returns the listed addresses that are worth trying: first the one that
// the answer came from, and then those on this machine's subnets. So an answer
// cannot send the browser beyond the LAN. This machine's own addresses count only if the
// server is on this machine, since every host with Docker has the same bridge address.
func candidates(listed []netip.Addr, from netip.Addr, over link, links []link) (ips []netip.Addr) {
	isOwn := func(ip netip.Addr) bool { return slices.ContainsFunc(links, func(l link) bool { return l.owns(ip) }) }
	fromThisMachine := isOwn(from)
	for _, ip := range listed {
		near := slices.ContainsFunc(links, func(l link) bool { return l.isNear(ip) })
		if !near || isOwn(ip) != fromThisMachine {
			continue
		}
		isSender := ip == from.WithZone("")
		if ip.Is6() && ip.IsLinkLocalUnicast() {
			// The zone is a number, because an adapter's name on Windows may not fit in a URL.
			ip = ip.WithZone(from.Zone())
			if over.Index != 0 {
				ip = ip.WithZone(strconv.Itoa(over.Index))
			}
		}
		if isSender && !fromThisMachine {
			ips = slices.Insert(ips, 0, ip)
		} else {
			ips = append(ips, ip)
		}
	}
	return ips
}

// bestAddresses returns the first few different addresses: IPv4, then IPv6, and then link-local IPv6.
func bestAddresses(addresses []netip.AddrPort) (best []netip.AddrPort) {
	rank := func(address netip.AddrPort) int {
		switch {
		case address.Addr().Is4():
			return 0
		case !address.Addr().IsLinkLocalUnicast():
			return 1
		}
		return 2
	}
	byRank := func(a, b netip.AddrPort) int { return cmp.Compare(rank(a), rank(b)) }
	for _, address := range slices.SortedStableFunc(slices.Values(addresses), byRank) {
		if len(best) < maxCandidates && !slices.Contains(best, address) {
			best = append(best, address)
		}
	}
	return best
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

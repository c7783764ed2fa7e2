//go:build !js

package discovery

import (
	"net/netip"
	"testing"

	"github.com/miekg/dns"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// Whatever the LAN answers, a browser gets only a few addresses to try, and none beyond the LAN.
func FuzzAnswer(f *testing.F) {
	from := netip.MustParseAddr("192.0.2.7")
	network := netip.MustParsePrefix("192.0.2.1/24")
	var ad advertisement
	for _, address := range []string{"192.0.2.7:7117", "198.51.100.1:7117", "192.0.2.8:7117", "192.0.2.9:7117", "192.0.2.10:7117"} {
		ad.addresses = append(ad.addresses, netip.MustParseAddrPort(address))
	}
	records, err := ad.records("arcade-test")
	must(f, err)
	answer := dns.Msg{MsgHdr: dns.MsgHdr{Response: true}, Answer: records.Records(dns.Question{Name: serviceName, Qtype: dns.TypePTR})}
	valid, err := answer.Pack()
	must(f, err)
	f.Add(valid)
	f.Fuzz(func(t *testing.T, packet []byte) {
		seen := addressesByID{}
		seen.read(packet, from, []host.Adapter{adapter("eth0", lan, network.String())})
		if string(packet) == string(valid) && len(seen) != 1 {
			t.Fatalf("a valid answer gave %v", seen)
		}
		for id, addresses := range seen {
			for _, address := range addresses {
				if len(addresses) > maxCandidates || !network.Contains(address.Addr()) || address.Port() == 0 {
					t.Fatalf("%s is to be tried at %v", id, addresses)
				}
			}
		}
	})
}

//go:build !js

package discovery

import (
	"net/netip"
	"testing"
	"time"

	"github.com/miekg/dns"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// Whatever the LAN answers, a browser gets only a few addresses to try, and none beyond the LAN.
func FuzzAnswer(f *testing.F) {
	from := netip.MustParseAddrPort("192.0.2.7:5353")
	network := netip.MustParsePrefix("192.0.2.1/24")
	links := linksOf([]host.Adapter{adapter("eth0", lan, network.String())})
	valid := answer(f, "arcade-test", "192.0.2.7:7117", "198.51.100.1:7117", "192.0.2.8:7117", "192.0.2.9:7117", "192.0.2.10:7117",
		"[2001:db8::7]:7117")
	for length := range len(valid) + 1 {
		f.Add(valid[:length])
	}
	f.Fuzz(func(t *testing.T, packet []byte) {
		var seen []sighting
		if message := parse(packet); message != nil {
			seen = readNews(incoming{message, from}, links).seen
		}
		if string(packet) == string(valid) && len(seen) != 1 {
			t.Fatalf("a valid answer gave %v", seen)
		}
		for _, s := range seen {
			for _, address := range s.addresses {
				if len(s.addresses) > maxCandidates || !network.Contains(address.Addr()) || address.Port() == 0 {
					t.Fatalf("%s is to be tried at %v", s.id, s.addresses)
				}
			}
		}
	})
}

// Whatever a server hears, it sends only to its groups and to the sender, and then falls silent.
func FuzzQuery(f *testing.F) {
	s := newSimulation(f)
	seeds := []*dns.Msg{question(serviceName, dns.TypePTR), question(s.host(), dns.TypeANY), question(s.instance(), dns.TypeMX), s.rival()}
	for _, out := range append(s.run(time.Minute), s.advertise()...) {
		seeds = append(seeds, out.Msg)
	}
	for _, seed := range seeds {
		packet, err := seed.Pack()
		must(f, err)
		f.Add(packet, uint16(5353))
		f.Add(packet, uint16(40000))
	}
	f.Fuzz(func(t *testing.T, packet []byte, port uint16) {
		message := parse(packet)
		if message == nil {
			return
		}
		s := settledSimulation(t)
		from := netip.AddrPortFrom(netip.MustParseAddr("192.168.1.5"), port)
		for _, out := range append(s.receive(s.now, incoming{message, from}), s.run(time.Minute)...) {
			if out.to != from && out.to != out.link.group {
				t.Errorf("a message went to %v", out.to)
			}
		}
		if next := s.nextDue(); !next.IsZero() {
			t.Errorf("more is due at %v", next)
		}
	})
}

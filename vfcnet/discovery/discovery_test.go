//go:build !js

package discovery

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http/httptest"
	"net/netip"
	"testing"
	"testing/synctest"
	"time"

	"github.com/miekg/dns"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// These tests send no multicast: their queries go to a port on loopback. The
// end-to-end tests cover the rest, in network namespaces.

const lan = net.FlagRunning | net.FlagMulticast

func adapter(name string, flags net.Flags, networks ...string) host.Adapter {
	a := host.Adapter{Interface: net.Interface{Name: name, Flags: flags}}
	for _, network := range networks {
		a.Networks = append(a.Networks, netip.MustParsePrefix(network))
	}
	return a
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// boundTo is a listener that only has an address.
type boundTo struct {
	net.Listener
	address string
}

func (b boundTo) Addr() net.Addr { return net.TCPAddrFromAddrPort(netip.MustParseAddrPort(b.address)) }

func TestWhatIsAdvertisedAndWhere(t *testing.T) {
	adapters := []host.Adapter{
		adapter("lo", lan|net.FlagLoopback, "127.0.0.1/8"),
		adapter("docker0", lan, "172.17.0.1/16"),
		adapter("tun0", lan|net.FlagPointToPoint, "10.8.0.2/24"),
		adapter("eth0", net.FlagMulticast, "192.168.5.5/24"),
		adapter("eth1", lan, "2001:db8::1/64"),
		adapter("veth1", lan, "fe80::1/64"),
		adapter("wlan0", lan, "2001:db8::2/64", "192.168.1.20/24", "192.168.1.21/24"),
	}
	for bound, want := range map[string]string{
		"[::]:80": "[192.168.1.20:80 192.168.1.21:80 [2001:db8::1]:80 [2001:db8::2]:80 172.17.0.1:80] " +
			"[wlan0 over IPv4 eth1 over IPv6 wlan0 over IPv6 docker0 over IPv4]",
		"0.0.0.0:80":       "[192.168.1.20:80 192.168.1.21:80 172.17.0.1:80] [wlan0 over IPv4 docker0 over IPv4]",
		"192.168.1.21:80":  "[192.168.1.21:80] [wlan0 over IPv4]",
		"[2001:db8::1]:80": "[[2001:db8::1]:80] [eth1 over IPv6]",
		"10.8.0.2:7117":    "[] []",
		"127.0.0.1:7117":   "[] []",
		"[::1]:7117":       "[] []",
	} {
		ad := newAdvertisement(boundTo{address: bound}, adapters)
		got := fmt.Sprint(ad.addresses, ad.links)
		if got != want {
			t.Errorf("listening on %s: got %s, want %s", bound, got, want)
		}
	}
}

// answer returns what a server at the addresses says when it is asked for.
func answer(t testing.TB, id string, addresses ...string) []byte {
	var ad advertisement
	var l link
	for _, text := range addresses {
		address := netip.MustParseAddrPort(text)
		ad.addresses = append(ad.addresses, address)
		l.Networks = append(l.Networks, netip.PrefixFrom(address.Addr(), 24))
	}
	replies := newZone(l, ad.records(id, l), nil).answerOneShot(incoming{Msg: question(serviceName, dns.TypePTR)})
	packet, err := replies[0].Pack()
	must(t, err)
	return packet
}

func TestOnlyAddressesOnTheLANAreTried(t *testing.T) {
	wlan := adapter("Wi-Fi 2", lan, "192.168.1.5/24", "2001:db8::5/128", "fe80::5/64")
	wlan.Index = 4
	links := linksOf([]host.Adapter{wlan, adapter("docker0", lan, "172.17.0.1/16")})
	v4 := answer(t, "den", "203.0.113.9:80", "192.168.1.20:80", "172.17.0.1:80", "127.0.0.1:80", "192.168.1.21:80")
	v6 := answer(t, "den", "[fe80::9]:80", "[2001:db8:1::9]:80", "[2001:db8::9]:80", "[::1]:80")
	for _, c := range []struct {
		packet     []byte
		from, want string
	}{
		{v4, "192.168.1.21:5353", "[192.168.1.21:80 192.168.1.20:80]"},
		{v4, "203.0.113.9:5353", ""},
		{v4, "192.168.1.21:4000", ""},
		{v6, "[fe80::9%Wi-Fi 2]:5353", "[[2001:db8::9]:80 [fe80::9%4]:80]"},
		{v6, "[fe80::9%4]:5353", "[[2001:db8::9]:80 [fe80::9%4]:80]"},
		{v6, "[fe80::9%tun0]:5353", ""},
	} {
		got := ""
		for _, s := range readNews(incoming{parse(c.packet), netip.MustParseAddrPort(c.from)}, links).seen {
			got += fmt.Sprint(s.addresses)
		}
		if got != c.want {
			t.Errorf("from %s: got %s, want %s", c.from, got, c.want)
		}
	}
}

func TestAQueryGathersAnswersAndIgnoresTheRest(t *testing.T) {
	responder, err := net.ListenUDP("udp4", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	must(t, err)
	defer responder.Close()
	at := responder.LocalAddr().(*net.UDPAddr).AddrPort()
	if err := queryOnce(t.Context(), nil, nil); !errors.Is(err, errNoNetwork) {
		t.Errorf("with no adapter: %v", err)
	}

	printer, err := (&dns.Msg{MsgHdr: dns.MsgHdr{Response: true}, Answer: []dns.RR{
		&dns.SRV{Hdr: dns.RR_Header{Name: "a._ipp._tcp.local.", Rrtype: dns.TypeSRV, Ttl: 9}, Port: 631, Target: "a.local."},
		&dns.TXT{Hdr: dns.RR_Header{Name: "a._ipp._tcp.local.", Rrtype: dns.TypeTXT, Ttl: 9}, Txt: []string{"addresses=127.0.0.1"}},
	}}).Pack()
	must(t, err)
	replies := [][]byte{[]byte("noise"), printer, answer(t, "den", "127.0.0.1:7117")}
	go func() {
		_, asker, _ := responder.ReadFromUDP(make([]byte, maxPacket))
		for _, reply := range replies {
			_, _ = responder.WriteToUDP(reply, asker)
		}
	}()
	var seen []sighting
	err = queryOnce(t.Context(), []link{{adapter("lo", lan, "127.0.0.1/8"), at}}, func(n news) { seen = append(seen, n.seen...) })
	got := ""
	for _, s := range seen {
		got += fmt.Sprint(s.id, " ", s.addresses)
	}
	want := "den._vfc-arcade._tcp.local. [127.0.0.1:7117]"
	if got != want || err != nil {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

// serving starts a server that nobody will play on.
func serving(t *testing.T) (netip.AddrPort, *httptest.Server) {
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{{
		Name: "idle", Seats: 2, Kinds: []vfcnet.Declaration{vfcnet.NewKind[struct{ Size int }]("stone")},
		NewRules: func(*vfcnet.World) vfcnet.Rules { return nil },
		Layout: func(vfcnet.Setup) vfcnet.Layout {
			return vfcnet.Layout{
				Space: deadreckon.Space{Size: vfcnet.Vec{X: 1, Y: 1}}, Precision: 1,
				Phi: phi.Phi{{Kinds: []string{"stone"}, Zones: []phi.Zone{{Radius: 1, Degree: phi.Exact(1)}}}},
			}
		},
	}}})
	must(t, err)
	t.Cleanup(server.Close)
	web := httptest.NewServer(host.Handler(server, host.Options{}))
	t.Cleanup(web.Close)
	return netip.MustParseAddrPort(web.Listener.Addr().String()), web
}

func TestAServerIsListedForAsLongAsItAnswers(t *testing.T) {
	live, web := serving(t)
	dead, gone := serving(t)
	gone.Close()
	type addressesByID map[string][]netip.AddrPort
	browser := NewBrowser(func() []host.Adapter { return nil })
	sweep := func(when string, heard addressesByID, want int) {
		t.Helper()
		browser.ask = func(_ context.Context, hear func(news)) error {
			for id, addresses := range heard {
				hear(news{seen: []sighting{{id: id, addresses: addresses}}})
			}
			return nil
		}
		servers, err := browser.Sweep(t.Context())
		if err != nil || len(servers) != want || want > 0 && (servers[0].Address != live || len(servers[0].Games) != 1) {
			t.Errorf("%s: got %+v, %v", when, servers, err)
		}
	}
	sweep("at its second address", addressesByID{"a": {dead, live}, "b": {dead}}, 1)
	sweep("with the multicast lost", nil, 1)
	sweep("under a new id", addressesByID{"c": {live}}, 1)
	web.Close()
	sweep("once stopped", addressesByID{"c": {live}}, 0)
}

func TestAWatchFollowsAnnouncementsAndGoodbyesAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		links := linksOf([]host.Adapter{adapter("eth0", lan, "192.168.1.5/24")})
		multicast := make(chan incoming)
		browser := NewBrowser(nil)
		browser.ask = func(context.Context, func(news)) error { return nil }
		browser.listen = func(_ context.Context, _ func() []string, hear func(news)) {
			for in := range multicast {
				hear(readNews(in, links))
			}
		}
		defer close(multicast)
		silent := netip.MustParseAddrPort("192.168.1.66:7117")
		browser.fetch = func(ctx context.Context, addresses []netip.AddrPort) Server {
			if addresses[0] == silent {
				<-ctx.Done()
				return Server{}
			}
			return Server{Address: addresses[0]}
		}
		shown := make(chan []Server, 100)
		go browser.Watch(t.Context(), func(servers []Server) { shown <- servers })
		deliver := func(what string, out []outgoing, want string) {
			t.Helper()
			time.Sleep(3 * sweepInterval / 2)
			synctest.Wait()
			for len(shown) > 0 {
				<-shown
			}
			multicast <- incoming{overTheWire(t, out[0].Msg), netip.MustParseAddrPort("192.168.1.20:5353")}
			synctest.Wait()
			if len(shown) != 1 {
				t.Fatalf("%s: %d lists were shown", what, len(shown))
			}
			got := ""
			for _, server := range <-shown {
				got += server.Address.String()
			}
			if got != want {
				t.Errorf("%s: got %q, want %q", what, got, want)
			}
		}
		multicast <- incoming{parse(answer(t, "silent", silent.String())), netip.AddrPortFrom(silent.Addr(), 5353)}
		s := newSimulation(t)
		deliver("an announcement", s.run(time.Minute)[2*probes:], "192.168.1.20:7117")
		deliver("a change of address", s.advertise("192.168.1.30/24"), "")
		deliver("the next announcement", s.run(time.Minute)[probes:], "192.168.1.30:7117")
		deliver("a goodbye", s.advertise(), "")
	})
}

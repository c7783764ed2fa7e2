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
		adapter("wlan0", lan, "2001:db8::2/64", "192.168.1.20/24", "192.168.1.21/24"),
	}
	for bound, want := range map[string]string{
		"[::]:7117":       "[192.168.1.20:7117 192.168.1.21:7117 172.17.0.1:7117] wlan0 docker0",
		"192.168.1.21:80": "[192.168.1.21:80] wlan0",
		"10.8.0.2:7117":   "[]",
		"127.0.0.1:7117":  "[]",
		"[::1]:7117":      "[]",
	} {
		ad := newAdvertisement(host.Addresses(boundTo{address: bound}, adapters), adapters)
		got := fmt.Sprint(ad.addresses)
		for _, a := range ad.adapters {
			got += " " + a.Name
		}
		if got != want {
			t.Errorf("listening on %s: got %s, want %s", bound, got, want)
		}
	}
}

// answer returns what a server at the addresses says to a question.
func answer(t testing.TB, id, question string, addresses ...string) []byte {
	var ad advertisement
	for _, address := range addresses {
		ad.addresses = append(ad.addresses, netip.MustParseAddrPort(address))
	}
	zone, err := ad.records(id)
	must(t, err)
	records := zone.Records(dns.Question{Name: question, Qtype: dns.TypePTR})
	packet, err := (&dns.Msg{MsgHdr: dns.MsgHdr{Response: true}, Answer: records}).Pack()
	must(t, err)
	return packet
}

func TestOnlyAddressesOnTheLANAreTried(t *testing.T) {
	adapters := []host.Adapter{adapter("wlan0", lan, "192.168.1.5/24"), adapter("docker0", lan, "172.17.0.1/16")}
	packet := answer(t, "den", serviceName, "203.0.113.9:80", "192.168.1.20:80", "172.17.0.1:80", "127.0.0.1:80", "192.168.1.21:80")
	seen := addressesByID{}
	for length := range len(packet) + 1 {
		seen.read(packet[:length], netip.MustParseAddr("192.168.1.21"), adapters)
	}
	got := fmt.Sprint(seen)
	want := "map[den._vfc-arcade._tcp.local.:[192.168.1.21:80 192.168.1.20:80]]"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAQueryGathersAnswersAndIgnoresTheRest(t *testing.T) {
	responder, err := net.ListenUDP("udp4", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	must(t, err)
	defer responder.Close()
	at := responder.LocalAddr().(*net.UDPAddr).AddrPort()
	if _, err := query(t.Context(), at, nil); !errors.Is(err, errNoNetwork) {
		t.Errorf("with no adapter: %v", err)
	}

	printer, err := (&dns.Msg{MsgHdr: dns.MsgHdr{Response: true}, Answer: []dns.RR{
		&dns.SRV{Hdr: dns.RR_Header{Name: "a._ipp._tcp.local.", Rrtype: dns.TypeSRV}, Port: 631, Target: "a.local."},
		&dns.TXT{Hdr: dns.RR_Header{Name: "a._ipp._tcp.local.", Rrtype: dns.TypeTXT}, Txt: []string{"addresses=127.0.0.1"}},
	}}).Pack()
	must(t, err)
	replies := [][]byte{[]byte("noise"), printer, answer(t, "den", serviceName, "127.0.0.1:7117")}
	go func() {
		_, asker, _ := responder.ReadFromUDP(make([]byte, maxPacket))
		for _, reply := range replies {
			_, _ = responder.WriteToUDP(reply, asker)
		}
	}()
	seen, err := query(t.Context(), at, []host.Adapter{{}})
	got := fmt.Sprint(seen)
	want := "map[den._vfc-arcade._tcp.local.:[127.0.0.1:7117]]"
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
	browser := NewBrowser(func() []host.Adapter { return nil })
	sweep := func(when string, heard addressesByID, want int) {
		t.Helper()
		browser.ask = func(context.Context) (addressesByID, error) { return heard, nil }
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

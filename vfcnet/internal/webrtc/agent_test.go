//go:build !js

package webrtc

import (
	"bytes"
	"context"
	"errors"
	"net"
	"net/netip"
	"runtime"
	"testing"

	"github.com/pion/stun/v4"
)

func newCredentials() credentials {
	return credentialsOf(offer{ufrag: newUfrag()}, answer{ufrag: newUfrag(), password: newUfrag()})
}

func requestOf(t testing.TB, c credentials) *stun.Message {
	t.Helper()
	request, err := c.request()
	if err != nil {
		t.Fatal(err)
	}
	return request
}

func TestTheAgentRespondsOnlyOnALanesFirstRoute(t *testing.T) {
	a := newAgent(listen(t))
	home := route{remote: netip.MustParseAddrPort("127.0.0.1:1001")}
	away := route{remote: netip.MustParseAddrPort("127.0.0.1:1002")}
	first := a.expect(newCredentials())
	second := a.expect(newCredentials())
	expect := func(what string, c credentials, r route, want bool) {
		t.Helper()
		if _, response := a.admit(requestOf(t, c), r); (response != nil) != want {
			t.Errorf("%s: the response was %x", what, response)
		}
	}
	expect("an unknown lane", newCredentials(), away, false)
	expect("a wrong password", credentials{username: first.credentials.username, key: second.credentials.key}, away, false)
	expect("the first check", first.credentials, home, true)
	expect("a later check", first.credentials, home, true)
	expect("from another address", first.credentials, away, false)
	expect("to another address", first.credentials, route{remote: home.remote, local: netip.IPv6Loopback()}, false)
	expect("from another lane's address", second.credentials, home, false)

	a.handle([]byte{22, 1}, away.remote, nil)
	a.handle([]byte{99, 2}, home.remote, nil)
	a.handle([]byte{22, 3}, home.remote, nil)
	if packet := <-first.path.packets; !bytes.Equal(packet, []byte{22, 3}) {
		t.Errorf("the path was given %v", packet)
	}
	for range 2 * pathQueue {
		a.handle([]byte{22}, home.remote, nil) // A full queue must not stop the reader.
	}

	_ = first.path.Close()
	expect("a closed lane", first.credentials, home, false)
	expect("from a freed address", second.credentials, home, true)
}

func TestAResponseIsNeverLargerThanItsRequest(t *testing.T) {
	c := newCredentials()
	from := netip.MustParseAddrPort("[::1]:1001")
	if c.respond(requestOf(t, c), from) == nil {
		t.Error("our own request got no response")
	}
	short := stun.MustBuild(stun.TransactionID, stun.BindingRequest, stun.NewUsername(c.username), c.key)
	if response := c.respond(short, from); response != nil {
		t.Errorf("%d bytes got a response of %d", len(short.Raw), len(response))
	}
}

func TestAClientBelievesOnlyASignedResponseToItsRequest(t *testing.T) {
	c := newCredentials()
	request := requestOf(t, c)
	response := c.respond(request, netip.MustParseAddrPort("127.0.0.1:1001"))
	if !c.confirms(response, request) {
		t.Error("the true response was refused")
	}
	if c.confirms(request.Raw, request) || c.confirms(response, requestOf(t, c)) || newCredentials().confirms(response, request) {
		t.Error("a false response was believed")
	}
}

func TestAClientThatGetsNoResponseGivesUpAfterAFewChecks(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits for 3 seconds")
	}
	t.Parallel()
	deaf := listen(t)
	address := addressOf(deaf.LocalAddr())
	if _, err := findServer(t.Context(), []netip.AddrPort{address}, newCredentials()); !errors.Is(err, errBlocked) {
		t.Errorf("got %v", err)
	}
	_, _ = deaf.WriteToUDPAddrPort([]byte{0}, address)
	checks := 0
	for buffer := make([]byte, maxPacket); ; checks++ {
		if n, _ := deaf.Read(buffer); n <= 1 {
			break
		}
	}
	if checks != len(checkWaits) {
		t.Errorf("it sent %d checks", checks)
	}
}

func TestAClientFindsTheServerAtTheDialledPort(t *testing.T) {
	s := serve(t)
	deaf := addressOf(listen(t).LocalAddr())
	client, server := attempt{editAnswer: func(a *answer) { a.port = deaf.Port() }}.open(t, s)
	pass(t, client, server, []byte{1})
}

func TestAWildcardSocketRepliesFromTheAddressThatWasAsked(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux has more than one loopback address")
	}
	for _, network := range []string{"udp", "udp4"} {
		socket, err := net.ListenUDP(network, nil)
		if err != nil {
			t.Fatal(err)
		}
		s := NewServer(socket, nil)
		t.Cleanup(s.Close)
		client, server := attempt{opener: NewOpener("127.0.0.2", int(s.address().Port()))}.open(t, s)
		pass(t, server, client, []byte{1})
	}
}

func TestClosingTheSocketEndsAnOpeningAndRefusesLaterOnes(t *testing.T) {
	s := serve(t)
	accept := s.Acceptor(netip.Addr{})
	if _, err := accept(t.Context(), validOffer, func(string) { _ = s.socket.Close() }); !errors.Is(err, context.Canceled) {
		t.Errorf("the opening ended with %v", err)
	}
	if len(s.agent.byUsername) != 0 {
		t.Error("its credentials are still valid")
	}
	if _, err := accept(t.Context(), validOffer, func(string) { t.Error("a closed server answered") }); !errors.Is(err, net.ErrClosed) {
		t.Errorf("a later opening ended with %v", err)
	}
}

func FuzzSocketPackets(f *testing.F) {
	known := credentials{username: "SERVERID:CLIENTID", key: stun.NewShortTermIntegrity("password")}
	f.Add(requestOf(f, known).Raw)
	f.Add(requestOf(f, newCredentials()).Raw)
	f.Add(stun.MustBuild(stun.BindingRequest, stun.NewUsername(known.username)).Raw)
	f.Add([]byte{22, 0xfe, 0xfd})
	f.Add([]byte{})
	socket := listen(f)
	from := addressOf(listen(f).LocalAddr())
	f.Fuzz(func(t *testing.T, packet []byte) {
		a := newAgent(socket)
		p := a.expect(known)
		a.handle(packet, from, nil)
		if request, ok := decodeSTUN(packet, stun.BindingRequest); p.path != nil && (!ok || known.key.Check(request) != nil) {
			t.Error("an unsigned packet fixed the lane's route")
		}
	})
}

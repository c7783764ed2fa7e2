//go:build !js

package webrtc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"runtime"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func listen(t testing.TB) *net.UDPConn {
	t.Helper()
	socket, err := net.ListenUDP("udp", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = socket.Close() })
	return socket
}

func serve(t testing.TB) *Server {
	t.Helper()
	s := NewServer(listen(t), nil)
	t.Cleanup(s.Close)
	return s
}

func (s *Server) address() netip.AddrPort { return addressOf(s.socket.LocalAddr()) }

// end is the result of an opener or an acceptor.
type end struct {
	lane.Channel

	err error
}

// attempt opens both ends of a channel. The edits, if set, change the offer and the answer on their way.
type attempt struct {
	opener     lane.Opener
	editOffer  func(*offer)
	editAnswer func(*answer)
}

func (a attempt) run(t testing.TB, s *Server) (client, server end) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel() // The channels must outlive this context.
	if a.opener == nil {
		a.opener = NewOpener("127.0.0.1", int(s.address().Port()))
	}
	accepted := make(chan end, 1)
	client.Channel, client.err = a.opener(ctx, func(text string) (string, error) {
		answers := make(chan string, 1)
		text = edited(t, text, parseOffer, a.editOffer)
		go func() {
			c, err := s.Acceptor(netip.Addr{})(ctx, text, func(text string) { answers <- text })
			accepted <- end{c, err}
		}()
		return edited(t, <-answers, parseAnswer, a.editAnswer), nil
	})
	if client.err != nil {
		cancel()
	} else {
		t.Cleanup(func() { _ = client.Close() })
	}
	return client, <-accepted
}

func edited[T interface{ String() string }](t testing.TB, text string, parse func(string) (T, error), edit func(*T)) string {
	t.Helper()
	value, err := parse(text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	if edit != nil {
		edit(&value)
	}
	return value.String()
}

func (a attempt) open(t testing.TB, s *Server) (client, server lane.Channel) {
	t.Helper()
	opened, accepted := a.run(t, s)
	if err := errors.Join(opened.err, accepted.err); err != nil {
		t.Fatal(err)
	}
	return opened.Channel, accepted.Channel
}

func pass(t testing.TB, from, to lane.Channel, datagram []byte) {
	t.Helper()
	from.Send(datagram)
	got, err := to.Receive()
	if err != nil || !bytes.Equal(got, datagram) {
		t.Fatalf("sent %d bytes, received %d different ones, error %v", len(datagram), len(got), err)
	}
}

func TestEachClientsDatagramsCrossInBothDirections(t *testing.T) {
	s := serve(t)
	first, firstServer := attempt{}.open(t, s)
	second, secondServer := attempt{opener: NewOpener("localhost", int(s.address().Port()))}.open(t, s)
	for _, size := range []int{1, 110, 1300, lane.MaxDatagram} {
		pass(t, first, firstServer, bytes.Repeat([]byte{1}, size))
		pass(t, second, secondServer, bytes.Repeat([]byte{2}, size))
		pass(t, firstServer, first, bytes.Repeat([]byte{3}, size))
		pass(t, secondServer, second, bytes.Repeat([]byte{4}, size))
	}
}

func TestClosingEndsBothEndsAndFreesTheLane(t *testing.T) {
	for name, closeOne := range map[string]func(s *Server, client, server lane.Channel){
		"the client's end": func(_ *Server, client, _ lane.Channel) { _ = client.Close() },
		"the server's end": func(_ *Server, _, server lane.Channel) { _ = server.Close() },
		"the whole server": func(s *Server, _, _ lane.Channel) { s.Close() },
	} {
		t.Run(name, func(t *testing.T) {
			s := serve(t)
			client, server := attempt{}.open(t, s)
			closeOne(s, client, server)
			for _, c := range []lane.Channel{client, server} {
				if _, err := c.Receive(); err == nil {
					t.Error("Receive returned no error")
				}
				c.Send([]byte{1})
			}
			s.lanes.Wait()
			if left := len(s.agent.byUsername) + len(s.agent.byAddress); left != 0 {
				t.Errorf("the agent keeps %d entries", left)
			}
		})
	}
}

func TestBothEndsCheckTheFingerprint(t *testing.T) {
	wrong := fingerprint(strings.Repeat("0", 64))
	client, server := attempt{editAnswer: func(a *answer) { a.fingerprint = wrong }}.run(t, serve(t))
	if !errors.Is(client.err, errFingerprint) || server.err == nil {
		t.Errorf("with a false server: the client got %v, and the server %v", client.err, server.err)
	}
	client, server = attempt{editOffer: func(o *offer) { o.fingerprint = wrong }}.run(t, serve(t))
	if client.err == nil || server.err == nil {
		t.Errorf("with a false client: the client got %v, and the server %v", client.err, server.err)
	}
}

func TestWhichAddressesAnAnswerNames(t *testing.T) {
	public := []netip.AddrPort{netip.MustParseAddrPort("192.0.2.9:5")}
	for _, c := range []struct{ bound, local, want string }{
		{"[::]:7", "::ffff:192.0.2.1", "[192.0.2.9:5 192.0.2.1:7]"},
		{"192.0.2.1:7", "192.0.2.1", "[192.0.2.9:5 192.0.2.1:7]"},
		{"192.0.2.2:7", "192.0.2.1", "[192.0.2.9:5]"},
		{"0.0.0.0:7", "127.0.0.1", "[192.0.2.9:5]"},
	} {
		if got := advertised(public, netip.MustParseAddrPort(c.bound), netip.MustParseAddr(c.local)); fmt.Sprint(got) != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func memoryInUse() uint64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc + stats.StackInuse
}

// BenchmarkOpen counts the time and the memory of both ends.
func BenchmarkOpen(b *testing.B) {
	s := serve(b)
	before := memoryInUse()
	for b.Loop() {
		attempt{}.open(b, s)
	}
	b.ReportMetric(float64(memoryInUse()-before)/float64(b.N), "held-B/op")
}

// BenchmarkDatagram counts the sending and the receiving of one datagram.
func BenchmarkDatagram(b *testing.B) {
	client, server := attempt{}.open(b, serve(b))
	datagram := make([]byte, 112)
	for b.Loop() {
		pass(b, server, client, datagram)
	}
}

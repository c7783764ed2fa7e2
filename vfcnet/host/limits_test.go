//go:build !js

package host_test

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var greeting = wire.Encode(&wire.Hello{Magic: wire.Magic, Version: vfcnet.ProtocolVersion})

func loopbackProxy(t *testing.T) (proxy host.Proxy) {
	if err := proxy.UnmarshalText([]byte("127.0.0.1")); err != nil {
		t.Fatal(err)
	}
	return proxy
}

// rawClient is a bare WebSocket that has asked for a seat, and has read no more than the answer.
type rawClient struct {
	*websocket.Conn
	welcome wire.Welcome
	refusal string
}

// joinRaw asks for a seat, with the given X-Forwarded-For header.
func (h hosted) joinRaw(forwardedFor string, request wire.Join) rawClient {
	h.Helper()
	options := &websocket.DialOptions{HTTPHeader: http.Header{"X-Forwarded-For": {forwardedFor}}}
	conn, _, err := websocket.Dial(h.Context(), h.address.String()+"ws", options) //nolint:bodyclose // The library closes it.
	s := rawClient{Conn: check(conn, err)(h.T)}
	h.Cleanup(func() { _ = conn.CloseNow() })
	_ = s.say(greeting)
	_ = s.say(wire.Encode(&request)) // The server may have refused the connection already.
	for {
		switch m := s.next(h.T).(type) {
		case *wire.Welcome:
			s.welcome = *m
			return s
		case *wire.Bye:
			s.refusal = m.Reason
			return s
		}
	}
}

func (s rawClient) say(message []byte) error {
	return s.Write(context.Background(), websocket.MessageBinary, message)
}

func (s rawClient) next(t *testing.T) wire.Message {
	t.Helper()
	_, data, err := s.Read(t.Context())
	return check(wire.Decode(check(data, err)(t)))(t)
}

func (h hosted) expect(s rawClient, refusal string) {
	h.Helper()
	if (refusal == "") != (s.refusal == "") || !strings.Contains(s.refusal, refusal) {
		h.Errorf("the server said %q, want %q", s.refusal, refusal)
	}
}

func TestConnectionsAreCountedInAllAndByAddress(t *testing.T) {
	h := newLimited(t, vfcnet.Limits{Connections: 5, AddressConnections: 2}, loopbackProxy(t))
	first := h.joinRaw("192.0.2.1", wire.Join{})
	for _, c := range [][2]string{
		{"192.0.2.1", ""}, {"192.0.2.1", "from your address"},
		{"203.0.113.9, 192.0.2.1", "from your address"}, // what the client itself wrote comes first
		{"::ffff:192.0.2.1, 127.0.0.1", "from your address"},
		{"2001:db8::1", ""}, {"[2001:db8::2]:5000", ""}, {"2001:db8::3", "from your address"},
		{"192.0.2.2", ""}, {"192.0.2.3", "try again later"},
	} {
		h.expect(h.joinRaw(c[0], wire.Join{}), c[1])
	}
	_ = first.CloseNow()
	for deadline := time.Now().Add(20 * time.Second); h.joinRaw("192.0.2.1", wire.Join{}).refusal != ""; {
		if time.Now().After(deadline) {
			t.Fatal("a connection that has ended still counts")
		}
	}
}

func TestAForwardedAddressCountsOnlyFromATrustedProxy(t *testing.T) {
	h := newLimited(t, vfcnet.Limits{AddressConnections: 1})
	h.expect(h.joinRaw("192.0.2.1", wire.Join{}), "")
	h.expect(h.joinRaw("192.0.2.2", wire.Join{}), "from your address")
	if _, err := vfcnet.List(t.Context(), h.address.Dial); err == nil || !strings.Contains(err.Error(), "from your address") {
		t.Errorf("a listing gave %v", err)
	}
}

func TestMatchesAndSpectatorsAreCounted(t *testing.T) {
	h := newLimited(t, vfcnet.Limits{Matches: 3, AddressMatches: 2, Spectators: 1}, loopbackProxy(t))
	for _, c := range [][2]string{{"192.0.2.1", ""}, {"192.0.2.1", ""}, {"192.0.2.1", "from your address"}, {"192.0.2.2", ""}, {"192.0.2.3", "no room"}} {
		h.expect(h.joinRaw(c[0], wire.Join{New: true}), c[1])
	}
	h.expect(h.joinRaw("192.0.2.1", wire.Join{}), "")
	h.expect(h.joinRaw("192.0.2.4", wire.Join{Match: "1", Spectate: true}), "")
	h.expect(h.joinRaw("192.0.2.5", wire.Join{Match: "1", Spectate: true}), "full")
}

func TestGuessingAPasswordShutsOutOnlyTheGuesser(t *testing.T) {
	const secret = "open sesame"
	h := newLimited(t, vfcnet.Limits{PasswordAttempts: 2}, loopbackProxy(t))
	leader := h.joinRaw("192.0.2.1", wire.Join{Password: secret})
	for range 3 { // Joining with no password does not count as a guess.
		h.expect(h.joinRaw("192.0.2.2", wire.Join{Match: "1"}), "needs its password")
	}
	h.expect(h.joinRaw("192.0.2.2", wire.Join{Match: "1", Password: "a"}), "needs its password")
	h.expect(h.joinRaw("192.0.2.2", wire.Join{Password: "b"}), "") // tried on every match, before it gets a new one
	h.expect(h.joinRaw("192.0.2.2", wire.Join{Match: "1", Password: secret}), "too many wrong passwords")
	h.expect(h.joinRaw("192.0.2.2", wire.Join{Match: "1", Password: secret, Retry: true}), "too many wrong passwords")
	for range 3 {
		h.expect(h.joinRaw("192.0.2.3", wire.Join{Match: "1", Password: secret}), "")
	}
	for _, route := range []string{"api/matches", "metrics"} {
		if page := h.get(route); strings.Contains(page, secret) || strings.Contains(page, leader.welcome.Token) {
			t.Errorf("/%s gives away a secret: %s", route, page)
		}
	}
}

func TestAFloodCostsOnlyItsSender(t *testing.T) {
	for name, message := range map[string]wire.Message{"messages": &wire.Beat{}, "bytes": &wire.Say{Text: strings.Repeat(" ", 8000)}} {
		h := newLimited(t, vfcnet.Limits{MessageRate: 100, ByteRate: 8000})
		honest := h.join("Ann")
		flooder := h.joinRaw("", wire.Join{})
		stop := make(chan struct{})
		stopped := make(chan struct{})
		say := flooder.say
		go func() {
			defer close(stopped)
			for data := wire.Encode(message); say(data) == nil; {
				select {
				case <-stop:
					return
				default:
				}
			}
		}()
		for flooder.refusal == "" {
			if bye, ok := flooder.next(t).(*wire.Bye); ok {
				flooder.refusal = bye.Reason
			}
		}
		close(stop)
		<-stopped
		h.expect(flooder, "more than the server allows")
		before := honest.View().RoundTick()
		playsOn := func() bool { return honest.View().RoundTick() > before+10 && len(honest.Members()) == 1 }
		h.await(honest, "play after a flood of "+name, playsOn)
	}
}

func TestAClientThatNeverReadsHoldsUpNobody(t *testing.T) {
	h := newHosted(t)
	honest := h.join("Ann")
	deaf := h.joinRaw("", wire.Join{})
	for range 500 { // each is answered
		_ = deaf.say(wire.Encode(&wire.Ping{}))
	}
	before := honest.View().RoundTick()
	h.await(honest, "play", func() bool { return honest.View().RoundTick() > before+10 && len(honest.Members()) == 2 })
}

// closes reports whether the server hangs up on a TCP connection within that time.
func closes(conn net.Conn, within time.Duration) bool {
	_ = conn.SetReadDeadline(time.Now().Add(within))
	_, err := io.Copy(io.Discard, conn)
	return !errors.Is(err, os.ErrDeadlineExceeded)
}

func (h hosted) dialTCP() net.Conn {
	conn := check(net.Dial("tcp", strings.Trim(strings.TrimPrefix(h.address.String(), "http://"), "/")))(h.T)
	h.Cleanup(func() { _ = conn.Close() })
	return conn
}

func TestSlowClientsAreDisconnected(t *testing.T) {
	h := newLimited(t, vfcnet.Limits{Greeting: time.Second})
	half := h.dialTCP()
	check(io.WriteString(half, "GET / HT"))(t)
	if reason := disconnectReason(check(h.address.Dial(t.Context()))(t)); !strings.Contains(reason, "too long") {
		t.Errorf("a silent client was told %q", reason)
	}
	if !closes(half, 8*time.Second) {
		t.Error("half a request is still awaited")
	}
}

func TestIdleConnectionsCannotPileUp(t *testing.T) {
	h := newLimited(t, vfcnet.Limits{AddressConnections: 2, Greeting: time.Hour})
	var last net.Conn
	for range 130 {
		last = h.dialTCP()
	}
	if !closes(h.dialTCP(), 20*time.Second) || closes(last, time.Millisecond) {
		t.Error("want 130 connections kept, and the next closed")
	}
}

func TestAProxyIsWrittenAsAnAddressOrANetwork(t *testing.T) {
	for text, valid := range map[string]bool{" ::1 ": true, "10.0.0.0/8": true, "10.0.0.0/33": false, "nginx": false, "": false} {
		if err := new(host.Proxy).UnmarshalText([]byte(text)); (err == nil) != valid {
			t.Errorf("%q gave %v", text, err)
		}
	}
}

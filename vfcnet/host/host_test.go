//go:build !js

package host_test

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coder/websocket"
	"go.uber.org/goleak"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// counting is a game in which each player has a counter that rises every tick.
type (
	counter  struct{ Ticks int }
	counting struct{ *vfcnet.World }
)

var counters = vfcnet.NewKind[counter]("counter")

func (c counting) Join(p *vfcnet.Player) {
	p.Score = 7
	p.Avatar = counters.Spawn(c.World, vfcnet.Body{Owner: p.Seat}, counter{}).ID
}

func (c counting) Leave(p *vfcnet.Player) { counters.Get(c.World, p.Avatar).Remove() }

func (c counting) Step() {
	for o := range counters.All(c.World) {
		o.State.Ticks++
	}
}

var games = []*vfcnet.Game{{
	Name: "counting", Seats: 4, Kinds: []vfcnet.Declaration{counters},
	NewRules: func(w *vfcnet.World) vfcnet.Rules { return counting{w} },
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 10, Y: 10}}, Precision: 1,
			Phi: phi.Phi{{Kinds: []string{"counter"}, Zones: []phi.Zone{{Radius: 5, Degree: phi.Exact(1)}}}},
		}
	},
}}

// hosted is a server on a loopback port.
type hosted struct {
	*testing.T
	address socket.Address
	stop    func()
}

func check[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func newHosted(t *testing.T) hosted { return newLimited(t, vfcnet.Limits{}) }

func newLimited(t *testing.T, limits vfcnet.Limits, proxies ...host.Proxy) hosted {
	server := check(vfcnet.NewServer(vfcnet.Config{Games: games, Limits: limits}))(t)
	listener := check(host.Listen("127.0.0.1:0"))(t)
	page := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, "page "+r.URL.Path) })
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- host.Run(ctx, listener, server, host.Options{Page: page, Proxies: proxies}) }()
	stop := sync.OnceFunc(func() {
		cancel()
		if err := <-stopped; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return hosted{t, check(socket.ParseAddress(listener.Addr().String()))(t), stop}
}

func (h hosted) join(name string) *vfcnet.Client {
	client := vfcnet.Connect(h.address.Dial, vfcnet.Join{Games: games, Name: name, Start: true})
	h.Cleanup(client.Close)
	h.await(client, "a world", func() bool { return client.View() != nil })
	return client
}

func (h hosted) await(client *vfcnet.Client, what string, done func() bool) {
	h.Helper()
	deadline := time.Now().Add(20 * time.Second)
	for frames := time.Tick(5 * time.Millisecond); !done(); client.Update(<-frames) {
		if client.Err() != nil || time.Now().After(deadline) {
			h.Fatalf("waited in vain for %s: %v", what, client.Err())
		}
	}
}

func (h hosted) get(route string) string {
	h.Helper()
	response, err := http.Get(h.address.String() + route)
	if err != nil {
		h.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		h.Errorf("/%s: %s", route, response.Status)
	}
	return string(check(io.ReadAll(response.Body))(h.T))
}

// disconnectReason returns the reason that the server gives before it hangs up, if any.
func disconnectReason(conn vfcnet.Conn) (reason string) {
	defer conn.Close()
	for data, err := conn.Read(); err == nil; data, err = conn.Read() {
		message, _ := wire.Decode(data)
		if bye, ok := message.(*wire.Bye); ok {
			reason = bye.Reason
		}
	}
	return reason
}

func TestRoutes(t *testing.T) {
	h := newHosted(t)
	for route, want := range map[string]string{"": "page /", "style.css": "page /style.css", "healthz": "ok\n", "api/matches": "[]\n"} {
		if got := h.get(route); got != want {
			t.Errorf("/%s gave %q, want %q", route, got, want)
		}
	}
	h.join(`<b>"Zoë"`)
	const rest = `[{"name":"\u003cb\u003e\"Zoë\"","bot":false,"connected":true,"score":7,"team":0,"ready":false,"leader":true}],` +
		`"spectators":0,"locked":false}]`
	want := regexp.MustCompile(`^\[{"id":"1","game":"counting","phase":"active","tick":[1-9]\d*,"seats":4,"players":` +
		regexp.QuoteMeta(rest))
	if got := h.get("api/matches"); !want.MatchString(got) {
		t.Errorf("got %s", got)
	}
}

func TestABadMessageCostsOnlyItsSender(t *testing.T) {
	join := wire.Encode(&wire.Join{})
	h := newHosted(t)
	honest := h.join("Ann")
	for name, bad := range map[string][]byte{
		"empty":         {},
		"no code":       {0xc1},
		"cut short":     join[:len(join)-1],
		"trailing byte": append(wire.Encode(&wire.Ready{}), 0),
		"huge array":    {0xdd, 0xff, 0xff, 0xff, 0xff},
		"huge map":      {join[0], join[1], 0xdf, 0xff, 0xff, 0xff, 0xff},
		"huge bin":      {0xc6, 0xff, 0xff, 0xff, 0xff},
		"huge string":   {join[0], join[1], 0x95, 0xdb, 0x7f, 0xff, 0xff, 0xff},
		"deep nesting":  append(bytes.Repeat([]byte{0x91}, 10_000), 0),
		"oversized":     wire.Encode(&wire.Join{Name: strings.Repeat("a", vfcnet.MaxClientMessage)}),
	} {
		for _, messages := range [][][]byte{{bad}, {greeting, bad}, {greeting, join, bad}} {
			conn := check(h.address.Dial(t.Context()))(t)
			for _, message := range messages {
				if err := conn.Write(message); err != nil {
					t.Fatal(err)
				}
			}
			// The transport refuses an oversized message, and gives no reason.
			if reason := disconnectReason(conn); name != "oversized" && !strings.Contains(strings.ToLower(reason), "malformed") {
				t.Errorf("%s as message %d: the server said %q", name, len(messages), reason)
			}
		}
		before := honest.View().RoundTick()
		h.await(honest, "play after: "+name, func() bool { return honest.View().RoundTick() > before && len(honest.Members()) == 1 })
	}
}

func TestAnotherProtocolVersionIsToldSo(t *testing.T) {
	conn := check(newHosted(t).address.Dial(t.Context()))(t)
	if err := conn.Write(wire.Encode(&wire.Hello{Magic: wire.Magic, Version: 99})); err != nil {
		t.Fatal(err)
	}
	if reason := disconnectReason(conn); !strings.Contains(reason, "this client speaks 99") {
		t.Errorf("the server said %q", reason)
	}
}

func TestAnotherSitesPageIsRefused(t *testing.T) {
	options := &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {"https://example.org"}}}
	_, _, err := websocket.Dial(t.Context(), newHosted(t).address.String()+"ws", options) //nolint:bodyclose // The library closes it.
	if err == nil || !strings.Contains(err.Error(), "403") {
		t.Errorf("got %v", err)
	}
}

func TestStoppingTellsThePlayersAndWaitsForNobody(t *testing.T) {
	h := newHosted(t)
	player := h.join("Ann")
	silent := check(h.address.Dial(t.Context()))(t)
	check(io.WriteString(h.dialTCP(), "GET / HT"))(t)

	h.stop()
	h.await(player, "the disconnect", func() bool { return player.Err() != nil })
	if got := player.Err().Error(); !strings.Contains(got, "host has closed") {
		t.Errorf("the player was told %q", got)
	}
	if got := disconnectReason(silent); !strings.Contains(got, "shut down") {
		t.Errorf("the silent client was told %q", got)
	}
	if _, err := h.address.Dial(t.Context()); err == nil {
		t.Error("the port is still open")
	}
}

func TestMetricsFollowAMatch(t *testing.T) {
	h := newHosted(t)
	value := func(name string) float64 {
		_, rest, _ := strings.Cut(h.get("metrics"), "\nvfc_"+name+" ")
		line, _, _ := strings.Cut(rest, "\n")
		n, _ := strconv.ParseFloat(line, 64)
		return n
	}
	ann := h.join("Ann")
	bob := h.join("Bob")
	h.await(ann, "ten rounds", func() bool { return value(`round_seconds_count{game="counting"}`) >= 10 && ann.Stats().Updates >= 20 })
	matches := value(`matches{game="counting"}`)
	clients := value(`clients{game="counting"}`)
	if matches != 1 || clients != 2 {
		t.Errorf("%v matches and %v clients, want 1 and 2", matches, clients)
	}
	ann.Close()
	bob.Close()
	deadline := time.Now().Add(20 * time.Second)
	for frames := time.Tick(5 * time.Millisecond); value(`matches{game="counting"}`) != 0; {
		if (<-frames).After(deadline) {
			t.Fatal("the match is still counted")
		}
	}
	for name, least := range map[string]int64{
		`bytes_total{direction="down",game="counting"}`: ann.Stats().BytesDown + bob.Stats().BytesDown,
		`bytes_total{direction="up",game="counting"}`:   1,
		`updates_total{game="counting",zone="1"}`:       int64(ann.Stats().Updates + bob.Stats().Updates),
	} {
		if got := value(name); got < float64(least) {
			t.Errorf("%s is %v, and the clients saw %d", name, got, least)
		}
	}
	if clients := value(`clients{game="counting"}`); clients != 0 {
		t.Errorf("%v clients after all have left", clients)
	}
}

//go:build !js

package rtc_test

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newServer(t *testing.T, config vfcnet.Config) *vfcnet.Server {
	t.Helper()
	config.Games = []*vfcnet.Game{game}
	server, err := vfcnet.NewServer(config)
	check(t, err)
	t.Cleanup(server.Close)
	return server
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := host.Listen("127.0.0.1:0")
	check(t, err)
	return listener
}

func run(t *testing.T, listener net.Listener, server *vfcnet.Server, options host.Options) {
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error)
	go func() { stopped <- host.Run(ctx, listener, server, options) }()
	t.Cleanup(func() {
		stop()
		check(t, <-stopped)
	})
}

func connect(t *testing.T, dial vfcnet.Dialer, transport vfcnet.Transport) *vfcnet.Client {
	client := vfcnet.Connect(dial, vfcnet.Join{Games: []*vfcnet.Game{game}, Start: true, Transport: transport})
	t.Cleanup(client.Close)
	return client
}

func await(t *testing.T, client *vfcnet.Client, what string, done func() bool) {
	t.Helper()
	deadline := time.Now().Add(30 * time.Second)
	for now := range time.Tick(vfcnet.Tick) {
		client.Update(now)
		check(t, client.Err())
		if done() {
			return
		}
		if now.After(deadline) {
			t.Fatalf("waited too long for %s: %+v", what, client.Stats())
		}
	}
}

// awaitLane waits until the lane has that state, and the client has had several answers from the server.
func awaitLane(t *testing.T, client *vfcnet.Client, want vfcnet.LaneState) {
	t.Helper()
	await(t, client, "the lane to be "+want.String(), func() bool {
		return client.Stats().Played > 300*time.Millisecond && client.Stats().Lane == want
	})
}

func TestEitherEndChoosesTheTransport(t *testing.T) {
	for _, c := range []struct {
		server, client vfcnet.Transport
		want           vfcnet.LaneState
	}{
		{vfcnet.TransportAuto, vfcnet.TransportAuto, vfcnet.LaneResting},
		{vfcnet.TransportAuto, vfcnet.TransportWebRTC, vfcnet.LaneOpen},
		{vfcnet.TransportWebRTC, vfcnet.TransportAuto, vfcnet.LaneOpen},
		{vfcnet.TransportWebRTC, vfcnet.TransportWebSocket, vfcnet.LaneOff},
		{vfcnet.TransportWebSocket, vfcnet.TransportWebRTC, vfcnet.LaneUnavailable},
	} {
		t.Run(c.server.String()+" "+c.client.String(), func(t *testing.T) {
			t.Parallel()
			listener := listen(t)
			server := newServer(t, vfcnet.Config{})
			run(t, listener, server, host.Options{Transport: c.server})
			client := connect(t, rtc.Dialer(listener.Addr().String()), c.client)
			awaitLane(t, client, c.want)
			if c.want == vfcnet.LaneOpen {
				await(t, client, "a datagram", func() bool { return server.LinkMetrics().Datagrams > 0 })
			} else if opened := server.LinkMetrics().Opened; opened > 0 && c.want != vfcnet.LaneResting {
				t.Errorf("%d lanes were opened", opened)
			}
		})
	}
}

func TestAPlainSocketPlaysOnAServerThatWantsLanes(t *testing.T) {
	listener := listen(t)
	run(t, listener, newServer(t, vfcnet.Config{}), host.Options{Transport: vfcnet.TransportWebRTC})
	awaitLane(t, connect(t, socket.Dialer(listener.Addr().String()), vfcnet.TransportWebRTC), vfcnet.LaneUnavailable)
}

// wrapped hides all but the methods of a Conn, as a program's own wrapper does.
type wrapped struct{ vfcnet.Conn }

func TestTheLaneWorksInYourOwnHTTPServerAndBehindYourOwnWrapper(t *testing.T) {
	udp, err := net.ListenUDP("udp", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	check(t, err)
	t.Cleanup(func() { check(t, udp.Close()) })
	server := newServer(t, vfcnet.Config{Admit: func(_ context.Context, a vfcnet.Applicant) (vfcnet.Identity, error) {
		return vfcnet.Identity{Name: a.Query.Get("account")}, nil
	}})
	web := httptest.NewServer(host.Handler(server, host.Options{UDP: udp}))
	t.Cleanup(web.Close)
	client := connect(t, func(ctx context.Context) (vfcnet.Conn, error) {
		conn, err := rtc.Dialer(web.URL + "/?account=Blue")(ctx)
		return wrapped{conn}, err
	}, vfcnet.TransportWebRTC)
	awaitLane(t, client, vfcnet.LaneOpen)
	await(t, client, "a datagram", func() bool { return server.LinkMetrics().Datagrams > 0 })
	if name := server.Matches()[0].Members[0].Name; name != "Blue" {
		t.Errorf("the query did not reach Admit: the player is called %q", name)
	}

	response, err := web.Client().Get(web.URL + "/metrics")
	check(t, err)
	defer response.Body.Close()
	metrics, err := io.ReadAll(response.Body)
	check(t, err)
	for _, line := range []string{`vfc_connections{path="webrtc"} 1`, `vfc_connections{path="websocket"} 0`, "vfc_lanes_opened_total 1"} {
		if response.StatusCode != http.StatusOK || !strings.Contains(string(metrics), line+"\n") {
			t.Errorf("the metrics lack %s", line)
		}
	}
}

func TestATakenUDPPortIsAnErrorOnlyIfTheLaneIsRequired(t *testing.T) {
	listenWithUDPTaken := func() net.Listener {
		listener := listen(t)
		taken, err := net.ListenPacket("udp", listener.Addr().String())
		check(t, err)
		t.Cleanup(func() { check(t, taken.Close()) })
		return listener
	}
	err := host.Run(t.Context(), listenWithUDPTaken(), newServer(t, vfcnet.Config{}), host.Options{Transport: vfcnet.TransportWebRTC})
	if err == nil || !strings.Contains(err.Error(), "UDP port") {
		t.Errorf("with the lane required, Run returned %v", err)
	}
	listener := listenWithUDPTaken()
	run(t, listener, newServer(t, vfcnet.Config{}), host.Options{})
	awaitLane(t, connect(t, rtc.Dialer(listener.Addr().String()), vfcnet.TransportWebRTC), vfcnet.LaneUnavailable)
}

func TestTooManyUDPAddressesAreRefused(t *testing.T) {
	err := host.Run(t.Context(), listen(t), newServer(t, vfcnet.Config{}), host.Options{UDPAddresses: make([]netip.AddrPort, 5)})
	if err == nil || !strings.Contains(err.Error(), "at most 4") {
		t.Errorf("Run returned %v", err)
	}
}

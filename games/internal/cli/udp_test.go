//go:build !js

package cli

import (
	"encoding/json"
	"io"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// openPort opens a loopback port as serve does with these flags. It also returns what was noted on standard error.
func openPort(t *testing.T, arguments ...string) (port *lan.Port, noted string, err error) {
	t.Helper()
	var flags listenFlag
	_, err = kong.Must(&flags, flagVariables(games.Suite())).Parse(append([]string{"--listen", "127.0.0.1:0"}, arguments...))
	must(t, err)
	var stderr strings.Builder
	term := &Terminal{Stdout: io.Discard, Stderr: &stderr}
	port, err = flags.open(games.Suite(), term, LANFlag{NoDiscovery: true}, "")
	if err == nil {
		t.Cleanup(func() { must(t, port.Close()) })
	}
	term.flush(t.Context())
	return port, stderr.String(), err
}

func TestUDPOpensWhereTCPDoes(t *testing.T) {
	port, noted, err := openPort(t)
	must(t, err)
	if port.Options.UDP == nil {
		t.Fatalf("no UDP port is open: %s", noted)
	}
	udp := port.Options.UDP.LocalAddr().String()
	tcp := port.Listener.Addr().String()
	if udp != tcp {
		t.Errorf("UDP is at %s, and TCP at %s", udp, tcp)
	}
}

func TestTransportWebSocketOpensNoUDP(t *testing.T) {
	port, _, err := openPort(t, "--transport", "websocket")
	must(t, err)
	if port.Options.UDP != nil || port.Options.Transport != vfcnet.TransportWebSocket {
		t.Errorf("the options are %+v", port.Options)
	}
}

func TestUDPAddressesTakeTheSocketsPortByDefault(t *testing.T) {
	port, _, err := openPort(t, "--udp-listen", "127.0.0.1:0",
		"--udp-address", "127.0.0.2", "--udp-address", "127.0.0.3:9000", "--udp-address", "[::1]",
		"--udp-address", "::1", "--udp-address", "localhost:9001")
	must(t, err)
	own := strconv.Itoa(int(netip.MustParseAddrPort(port.Options.UDP.LocalAddr().String()).Port()))
	var got []string
	for _, address := range port.Options.UDPAddresses {
		got = append(got, address.String())
	}
	want := []string{"127.0.0.2:" + own, "127.0.0.3:9000", "[::1]:" + own}
	if len(got) < 4 || !slices.Equal(got[:3], want) || !slices.Contains(got[3:], "127.0.0.1:9001") {
		t.Errorf("clients are sent to %v; want %v, and then localhost's addresses", got, want)
	}
}

func TestABusyUDPPortIsAnErrorOnlyWithTransportWebRTC(t *testing.T) {
	taken, err := net.ListenUDP("udp", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	must(t, err)
	defer taken.Close()
	address := taken.LocalAddr().String()

	port, noted, err := openPort(t, "--udp-listen", address)
	must(t, err)
	if strings.Count(noted, "WebSocket alone") != 1 || port.Options.Transport != vfcnet.TransportWebSocket {
		t.Errorf("the transport is %v, after the note %q", port.Options.Transport, noted)
	}
	arcade(t, "serve", "--listen", "127.0.0.1:0", "--udp-listen", address, "--transport", "webrtc").
		wantFailure(t, "cannot open the UDP port")
}

func TestWrongTransportFlags(t *testing.T) {
	for line, want := range map[string]string{
		"play asteroids --transport udp":                         "auto, websocket, webrtc",
		"serve --transport=":                                     "auto, websocket, webrtc",
		"serve --udp-listen 7117":                                "write a port after a colon",
		"serve --udp-listen 127.0.0.1:70000":                     "write a port after a colon",
		"serve --udp-address :7117":                              "write a host",
		"serve --udp-address udp://127.0.0.1:7117":               "write a host",
		"serve --udp-address 127.0.0.1,127.0.0.2":                "write a host",
		"serve --udp-address 127.0.0.1:0":                        "from 1 to 65535",
		"serve --udp-address 0.0.0.0":                            "not the address of one machine",
		"serve --transport websocket --udp-listen 127.0.0.1:0":   "opens no UDP port",
		"host rts --transport websocket --udp-address 127.0.0.1": "opens no UDP port",
	} {
		arguments := strings.Fields(line)
		if arguments[0] != "play" {
			arguments = append(arguments, "--listen", "127.0.0.1:0")
		}
		if got := arcade(t, arguments...); got.status != exitUsage || !strings.Contains(got.stderr, want) {
			t.Errorf("arcade %s: %+v; want status 2 and %q", line, got, want)
		}
	}
}

func TestBotsReportThePathThatBothEndsAllow(t *testing.T) {
	for _, c := range []struct {
		server, bots string
		lanes        int
		want         vfcnet.Transport
	}{
		{"auto", "webrtc", 2, vfcnet.TransportWebRTC},
		{"webrtc", "auto", 2, vfcnet.TransportWebRTC},
		{"websocket", "webrtc", 0, vfcnet.TransportWebSocket},
		{"webrtc", "websocket", 0, vfcnet.TransportWebSocket},
	} {
		t.Run(c.server+" server, "+c.bots+" bots", func(t *testing.T) {
			t.Parallel()
			address, _ := startServe(t, "--transport", c.server)
			got := arcade(t, "bots", address, "--transport", c.bots, "--count", "2", "--duration", "2s", "--json")
			var totals botTotals
			must(t, json.Unmarshal([]byte(got.stdout), &totals))
			if got.status != exitSuccess || totals.path() != c.want || totals.LanesOpen != c.lanes {
				t.Errorf("got %+v; want %v with %d lanes", got, c.want, c.lanes)
			}
		})
	}
}

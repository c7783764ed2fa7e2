//go:build !js

package lan

import (
	"net"
	"net/netip"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// fakeSocket is both a listener and the connection that it accepts.
type fakeSocket struct {
	net.Conn
	local, remote string
}

func tcpAddress(text string) net.Addr { return net.TCPAddrFromAddrPort(netip.MustParseAddrPort(text)) }

func (s *fakeSocket) Accept() (net.Conn, error) { return s, nil }
func (s *fakeSocket) Close() error              { return nil }
func (s *fakeSocket) Addr() net.Addr            { return tcpAddress(s.local) }
func (s *fakeSocket) LocalAddr() net.Addr       { return tcpAddress(s.local) }
func (s *fakeSocket) RemoteAddr() net.Addr      { return tcpAddress(s.remote) }

type lineChannel chan string

func (c lineChannel) Write(line []byte) (int, error) {
	c <- string(line)
	return len(line), nil
}

func TestFirewallAdviceIsForAPortThatNoOtherMachineHasReached(t *testing.T) {
	const onLAN = "192.168.5.2:7200"
	for name, c := range map[string]struct {
		listen, guest  string
		closed, advise bool
	}{
		"nobody":               {listen: onLAN, advise: true},
		"the host's browser":   {listen: onLAN, guest: "192.168.5.2:50000", advise: true},
		"a guest on loopback":  {listen: onLAN, guest: "127.0.0.1:50000", advise: true},
		"another machine":      {listen: onLAN, guest: "192.168.5.3:50000"},
		"a loopback listener":  {listen: "127.0.0.1:7200"},
		"a host that has left": {listen: onLAN, closed: true},
	} {
		synctest.Test(t, func(t *testing.T) {
			log := make(lineChannel, 2)
			socket := &fakeSocket{local: c.listen, remote: c.guest}
			port := &Port{Listener: socket, Adapters: func() []host.Adapter { return nil }, Log: log}
			port.WatchFirewall()
			<-time.After(firewallPatience - time.Second)
			if hint := port.FirewallHint(); hint != "" {
				t.Errorf("%s: too early, the hint is %q", name, hint)
			}
			if c.guest != "" {
				_, _ = port.Listener.Accept()
			}
			if c.closed {
				_ = port.Close()
			}
			<-time.After(time.Hour)
			hint := port.FirewallHint()
			if (hint != "") != c.advise || (len(log) == 1) != c.advise || c.advise && !strings.Contains(<-log, hint) {
				t.Errorf("%s: the hint is %q, or the log does not agree with it", name, hint)
			}
			socket.remote = "192.168.5.3:50000"
			_, _ = port.Listener.Accept()
			if hint := port.FirewallHint(); hint != "" {
				t.Errorf("%s: after a guest, the hint is %q", name, hint)
			}
		})
	}
}

func TestFirewallAdviceSuitsTheSystemAndFitsTheLobby(t *testing.T) {
	for system, want := range map[string]string{"windows": "Windows Security", "darwin": "Local Network", "linux": "ufw allow 7200"} {
		if advice := firewallAdvice(system, 7200); !strings.Contains(advice, want) || len(advice) > 130 {
			t.Errorf("on %s the advice is %q", system, advice)
		}
	}
}

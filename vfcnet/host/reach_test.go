//go:build !js

package host

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"testing"
)

func TestTheLANAdapterComesFirst(t *testing.T) {
	const up = net.FlagRunning
	ip := netip.MustParseAddr
	loopback := candidate{"lo", up | net.FlagLoopback, ip("127.0.0.1")}
	got := rank([]candidate{
		loopback,
		{"docker0", up, ip("172.17.0.1")},
		{"office", up | net.FlagPointToPoint, ip("10.8.0.2")},
		{"eth0", 0, ip("192.168.5.5")},
		{"eth1", up, ip("169.254.3.3")},
		{"wlan0", up, ip("fe80::1")},
		{"wlan0", up, ip("2001:db8::1")},
		{"eth2", up, ip("192.0.2.1")},
		{"wlan0", up, ip("192.168.1.20")},
	})
	if want := "[192.168.1.20 192.0.2.1 2001:db8::1 169.254.3.3 172.17.0.1 10.8.0.2]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
	if got := rank([]candidate{loopback}); fmt.Sprint(got) != "[127.0.0.1]" {
		t.Errorf("with no network: %v", got)
	}
}

func TestListenExplainsFailure(t *testing.T) {
	first, err := Listen("127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer first.Close()
	if _, err := Listen(Addresses(first, nil)[0].String()); err == nil || !strings.Contains(err.Error(), "already in use") {
		t.Errorf("a busy port gave %v", err)
	}
	for _, text := range []string{"", "7117", "127.0.0.1", "127.0.0.1:", "127.0.0.1:70000", "127.0.0.1:web"} {
		if _, err := Listen(text); !errors.Is(err, ErrBadAddress) {
			t.Errorf("%q gave %v", text, err)
		}
	}
}

func TestListenFromPassesOverABusyPort(t *testing.T) {
	busy, err := Listen("127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer busy.Close()
	port := Addresses(busy, nil)[0].Port()
	next, err := ListenFrom("127.0.0.1", int(port))
	if err != nil {
		t.Fatal(err)
	}
	defer next.Close()
	if got := Addresses(next, nil)[0].Port(); got <= port || got-port >= maxPortsTried {
		t.Errorf("from the busy port %d it took %d", port, got)
	}
}

//go:build !js

package mobile

import (
	"errors"
	"fmt"
	"net"
	"slices"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// phone answers as the Activity does.
type phone struct {
	lines string
	err   error
}

func (p phone) Addresses() (string, error) { return p.lines, p.err }

// everywhere stands for a listener on all addresses, and opens no port.
type everywhere struct{ net.Listener }

func (everywhere) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero, Port: 7117} }

func TestGuestsAreInvitedToWiFiBeforeMobileData(t *testing.T) {
	adapters := adaptersOf(phone{lines: "rmnet_data0 9 10.64.2.7 30\n" +
		"wlan0 31 fe80::1c2b:3aff:fe4d:5e6f%wlan0 64\nwlan0 31 192.168.1.20 24\n" +
		"wlan1 32 192.168.300.1 24\nwlan1 32 192.168.2.1 99\nwlan1\n"})
	if len(adapters) != 2 || adapters[1].Index != 31 || len(adapters[1].Networks) != 2 {
		t.Errorf("the adapters are %+v", adapters)
	}
	if got := fmt.Sprint(host.Addresses(everywhere{}, adapters)); got != "[192.168.1.20:7117 10.64.2.7:7117]" {
		t.Errorf("guests are invited to %s", got)
	}
}

func TestAFailureInJavaLeavesNoAdapters(t *testing.T) {
	if adapters := adaptersOf(phone{"wlan0 31 192.168.1.20 24\n", errors.New("SocketException")}); adapters != nil {
		t.Errorf("the adapters are %+v", adapters)
	}
}

func TestAPhoneHostsEachGame(t *testing.T) {
	config := newConfig(phone{}, noDevice{}, "127.0.0.1")
	for _, game := range config.Games {
		server, err := config.Serve(game.Rules, false)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(server.Close)
		shared, err := config.Share(server)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(shared.Stop)
		address, err := socket.ParseAddress(shared.Invite[0])
		if err != nil {
			t.Fatal(err)
		}
		listing, err := vfcnet.List(t.Context(), address.Dial)
		if err != nil || slices.Index(listing.Games, game.Rules.Name) != 0 {
			t.Errorf("hosting %s, a guest finds %+v, %v", game.Rules.Name, listing, err)
		}
	}
}

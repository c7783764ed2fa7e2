//go:build e2e && linux

// Package router tests hosting from behind a home router, which is miniupnpd on the kernel's NAT.
package router

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// publicIP exists only in the test's namespaces. miniupnpd refuses the addresses that are reserved for documentation.
const publicIP = "11.0.0.1"

var protocols = map[string][]string{
	"UPnP":    {"enable_upnp=yes", "enable_natpmp=no"},
	"NAT-PMP": {"enable_upnp=no", "enable_natpmp=yes"},
}

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

func press(p *rig.Player, label string) {
	button := p.AwaitItem("button", label)
	p.Click(rig.Left, button.X, button.Y)
}

func wantMappings(t *testing.T, home rig.Home, want ...string) {
	t.Helper()
	slices.Sort(want)
	if got := home.Mappings(); !slices.Equal(got, want) {
		t.Fatalf("the router forwards %q, want %q", got, want)
	}
}

// hostAt returns the mappings of an outer port to the host.
func hostAt(outer string) []string {
	return []string{"tcp " + outer + " 192.168.77.2:7117", "udp " + outer + " 192.168.77.2:7117"}
}

// The neighbour holds only the UDP port, so the host must also give back the TCP port that it got first.
func TestAGuestJoinsFromOutsideThoughANeighbourHasTheOuterPort(t *testing.T) {
	for name, settings := range protocols {
		t.Run(name, func(t *testing.T) {
			const neighbours = "udp 7117 192.168.77.9:7117"
			leases := filepath.Join(t.TempDir(), "leases")
			if err := os.WriteFile(leases, []byte("UDP:7117:192.168.77.9:7117:0:Neighbour\n"), 0o644); err != nil {
				t.Fatal(err)
			}
			home := rig.NewHome(t, publicIP)
			home.StartMiniupnpd(append([]string{"lease_file=" + leases}, settings...)...)
			host := home.Host.OpenDesktop("host", "asteroids", "--internet", "--no-discovery", "--bots=0")
			address := strings.TrimPrefix(host.AwaitOutput(`join 11\.0\.0\.1:\d+`), "join ")
			host.AwaitOutput("Set a password")
			wantMappings(t, home, append(hostAt(strings.TrimPrefix(address, publicIP+":")), neighbours)...)
			host.AwaitItem("text", address)
			host.Screenshot("lobby")

			home.Guest.Arcade("bots", address, "--no-discovery", "--name=Bob", "--transport=webrtc")
			host.AwaitItem("text", "Bob")
			home.Host.AwaitMetrics("a lane to open", func(m rig.Metrics) bool { return m.Sum("vfc_connections{", `path="webrtc"`) > 0 })

			if status := host.Stop(os.Interrupt); status != 0 {
				t.Errorf("the host ended with status %d", status)
			}
			wantMappings(t, home, neighbours)
		})
	}
}

func TestTheLobbysButtonOpensAndClosesThePorts(t *testing.T) {
	home := rig.NewHome(t, publicIP)
	host := home.Host.OpenDesktop("--name=Ann", "--bots=0", "--no-discovery")
	press(host.Player, "Host")
	press(host.Player, "Internet")
	press(host.Player, "Public link")
	host.AwaitItem("text", "No router answered")
	host.Screenshot("no-router")

	home.StartMiniupnpd("enable_upnp=yes", "enable_natpmp=yes")
	if status := home.Guest.Arcade("bots", publicIP, "--no-discovery").Wait(); status != 1 {
		t.Errorf("with the link off, a guest ended with status %d", status)
	}
	open := func() {
		press(host.Player, "Public link")
		host.AwaitItem("text", "SET A PASSWORD")
		wantMappings(t, home, hostAt("7117")...)
	}
	open()
	const want = "http://" + publicIP + ":7117/?match=1"
	if got := host.ScanCode(); got != want {
		t.Errorf("the code says %q, want %q", got, want)
	}
	host.Screenshot("open")
	press(host.Player, "Public link")
	host.AwaitOutput("forwards no ports")
	host.AwaitItem("text", "A public link lets")
	host.Screenshot("off")
	wantMappings(t, home)

	open()
	press(host.Player, "Back")
	press(host.Player, "Leave")
	rig.Await(t, "the ports to be given back", func() bool { return len(home.Mappings()) == 0 })
}

func TestAHostIsToldWhyThePortsStayClosed(t *testing.T) {
	for _, c := range []struct{ name, outerIP, permission, want string }{
		{"refusal", publicIP, "deny 0-65535 0.0.0.0/0 0-65535", "The router refused.* port 7117"},
		{"second NAT", "100.64.0.1", "", "The router has no public address"},
	} {
		for protocol, settings := range protocols {
			t.Run(c.name+" by "+protocol, func(t *testing.T) {
				home := rig.NewHome(t, c.outerIP)
				home.StartMiniupnpd(append([]string{c.permission}, settings...)...)
				host := home.Host.OpenDesktop("host", "asteroids", "--internet", "--no-discovery")
				host.AwaitOutput(c.want)
				host.AwaitItem("text", "ON THIS NETWORK ONLY")
				host.Screenshot("lobby")
				wantMappings(t, home)
			})
		}
	}
}

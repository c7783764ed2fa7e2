//go:build e2e && linux

// Package discovery checks LAN discovery against Avahi, and on unusual networks. All of it runs in network namespaces.
package discovery

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

const service = "_vfc-arcade._tcp"

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// run runs a command line on a machine, and returns its output.
func run(t *testing.T, machine rig.Machine, line string) string {
	t.Helper()
	process := machine.Start("sh", "-ec", `PATH="$PATH:/usr/sbin"; `+line)
	if process.Wait() != 0 {
		t.Fatalf("%s: %s", line, process.Stderr())
	}
	return process.Stdout()
}

// dualStackLAN returns two machines that also have the addresses fd77::1 and fd77::2.
func dualStackLAN(t *testing.T) (first, second rig.Machine) {
	t.Helper()
	first, second = rig.NewLAN(t)
	run(t, first, "ip link delete docker0; ip address add fd77::1/64 dev eth0 nodad")
	run(t, second, "ip address add fd77::2/64 dev eth0 nodad")
	for _, machine := range []rig.Machine{first, second} {
		rig.Await(t, "a link-local address", func() bool { return run(t, machine, "ip -6 address show eth0 scope link -tentative") != "" })
	}
	return first, second
}

// awaitListed waits until `join --list` on a machine has a line that matches.
func awaitListed(t *testing.T, machine rig.Machine, pattern string) (match string) {
	t.Helper()
	rig.Await(t, "a list with "+pattern, func() bool {
		list := machine.Arcade("join", "--list")
		list.Wait()
		match = regexp.MustCompile(pattern).FindString(list.Stdout())
		return match != ""
	})
	return match
}

func TestAvahiFollowsAServerFromAnnouncementToGoodbye(t *testing.T) {
	t.Parallel()
	hostMachine, guestMachine := dualStackLAN(t)
	peer := startAvahi(t, guestMachine)
	server := hostMachine.Arcade("serve")
	peer.awaitCached(`"addresses=192.168.77.1"`)

	browser := peer.tool("avahi-browse", "--parsable", "--resolve", service)
	name := browser.AwaitOutput(`arcade-\w+\.local`)
	browser.AwaitOutput(`=;eth0;IPv4;arcade-.*;7117;"addresses=192\.168\.77\.1"`)
	browser.AwaitOutput(`=;eth0;IPv6;arcade-.*;7117;"addresses=192\.168\.77\.1"`)
	peer.tool("avahi-resolve", "-4", "--name", name).AwaitOutput(`\t192\.168\.77\.1\n`)
	peer.tool("avahi-resolve", "-6", "--name", name).AwaitOutput(`\tfd77::1\n`)

	run(t, hostMachine, "ip address delete 192.168.77.1/24 dev eth0; ip address add 192.168.77.9/24 dev eth0")
	peer.awaitCached(`"addresses=192.168.77.9"`)
	awaitListed(t, guestMachine, `http://192\.168\.77\.9:7117/`)

	// The PTR records would last 75 minutes, so only a goodbye removes them in time.
	before := len(browser.Stdout())
	server.Stop(os.Interrupt)
	rig.Await(t, "Avahi to drop the service", func() bool {
		since := browser.Stdout()[before:]
		return strings.Contains(since, "-;eth0;IPv4;arcade-") && strings.Contains(since, "-;eth0;IPv6;arcade-")
	})
}

func TestAvahiAndAServerShareAMachine(t *testing.T) {
	t.Parallel()
	hostMachine, guestMachine := dualStackLAN(t)
	local := startAvahi(t, hostMachine)
	server := hostMachine.Arcade("serve", "--listen=:7117")
	hostMachine.Arcade("serve", "--listen=:7200", "--no-discovery").AwaitOutput(":7200/")
	local.tool("avahi-publish", "--service", "Ann's den", service, "7200").AwaitOutput("Established")
	local.tool("avahi-browse", "--parsable", service).AwaitOutput(`\+;eth0;IPv4;arcade-`)
	for _, machine := range []rig.Machine{guestMachine, hostMachine} {
		awaitListed(t, machine, `http://192\.168\.77\.1:7117/ .*\nhttp://192\.168\.77\.1:7200/ `)
	}

	// This Avahi starts late, so it has to ask. Asking for all services uses service enumeration.
	browser := startAvahi(t, guestMachine).tool("avahi-browse", "--parsable", "--resolve", "--all", "--no-db-lookup")
	browser.AwaitOutput(`=;eth0;IPv4;arcade-.*;7117;`)
	browser.AwaitOutput(`=;eth0;IPv4;Ann.*;7200;`)
	if strings.Contains(server.Stderr(), "cannot advertise") {
		t.Error("the server reported a failure")
	}
}

func TestALANWithOnlyIPv6(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ change, page string }{
		"with a prefix": {"ip -4 address flush eth0", `http://\[fd77::1\]:7117/`},
		"link-local":    {"ip address flush eth0 scope global", `http://\[fe80::\S+\]:7117/`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			hostMachine, guestMachine := dualStackLAN(t)
			run(t, hostMachine, c.change)
			run(t, guestMachine, c.change)
			hostMachine.Arcade("serve")
			awaitListed(t, hostMachine, c.page)
			guestMachine.Arcade("bots", awaitListed(t, guestMachine, c.page), "--game=pacman").AwaitOutput("Playing")
		})
	}
}

// takePort starts a program that has a UDP port 5353 and does not share it.
func takePort(machine rig.Machine, ip string) *rig.Process {
	holder := machine.Arcade("serve", "--no-discovery", "--listen=127.0.0.1:7300", "--transport=webrtc", "--udp-listen="+ip+":5353")
	holder.AwaitOutput(":7300/")
	return holder
}

func TestAFailedIPv4BindIsReportedAndTriedAgain(t *testing.T) {
	t.Parallel()
	hostMachine, guestMachine := dualStackLAN(t)
	holder := takePort(hostMachine, hostMachine.IP)
	server := hostMachine.Arcade("serve")
	server.AwaitOutput(`cannot advertise on eth0 over IPv4.*address already in use`)
	awaitListed(t, guestMachine, `:7117/`) // over IPv6

	run(t, guestMachine, "ip -6 address flush eth0")
	holder.Stop(os.Interrupt)
	awaitListed(t, guestMachine, `http://192\.168\.77\.1:7117/`)
	if count := strings.Count(server.Stdout()+server.Stderr(), "cannot advertise"); count != 1 {
		t.Errorf("the failure was reported %d times", count)
	}
}

func TestTheJoinScreenNeedsOnlyOneKindOfAnswer(t *testing.T) {
	t.Parallel()
	for name, hinder := range map[string]func(*testing.T, rig.Machine){
		"without port 5353": func(_ *testing.T, machine rig.Machine) { takePort(machine, "") },
		"without unicast answers": func(t *testing.T, machine rig.Machine) {
			run(t, machine, `nft 'add table inet guest; add chain inet guest in { type filter hook input priority 0; };
				add rule inet guest in udp sport 5353 udp dport != 5353 drop'`)
		},
	} {
		t.Run(name, func(t *testing.T) {
			hostMachine, guestMachine := rig.NewLAN(t)
			hinder(t, guestMachine)
			guest := guestMachine.OpenDesktop("join", "--name=Bob")
			guest.Await("the Join screen", func(f rig.Frame) bool { return f.Scene == "join" })
			server := hostMachine.Arcade("serve")
			guest.AwaitItem("button", "192.168.77.1:7117")
			guest.Screenshot("found")
			server.Stop(os.Interrupt)
			guest.Await("the entry gone", func(f rig.Frame) bool { return !f.Has("button", "192.168.77.1:7117") })
		})
	}
}

//go:build e2e && linux

package rig

import (
	"fmt"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// firewall masquerades what leaves the home, and lets in only replies and what miniupnpd's chains allow.
const firewall = `table inet home {
	chain mapped_forward {}
	chain mapped_prerouting {}
	chain mapped_postrouting {}
	chain forward {
		type filter hook forward priority 0; policy drop;
		iifname "lan" accept
		ct state established,related accept
		jump mapped_forward
	}
	chain prerouting {
		type nat hook prerouting priority -100;
		jump mapped_prerouting
	}
	chain postrouting {
		type nat hook postrouting priority 100;
		jump mapped_postrouting
		oifname "wan" masquerade
	}
}`

const miniupnpdSettings = `ext_ifname=wan
listening_ip=lan
secure_mode=yes
uuid=5c1f7a52-0b0e-4d55-9a53-7d0c6f1e7117
upnp_table_name=home
upnp_nat_table_name=home
upnp_forward_chain=mapped_forward
upnp_nat_chain=mapped_prerouting
upnp_nat_postrouting_chain=mapped_postrouting
`

// Home is a host behind a router that does NAT, and a guest on the router's other side. None has a route to anywhere else.
type Home struct {
	Host, Guest Machine
	router      Machine
}

// NewHome returns a home whose router has the given outer address, and maps no ports yet.
func NewHome(t *testing.T, outerIP string) Home {
	t.Helper()
	hold := []string{"--net", "sh", "-c", "echo ready; exec sleep infinity"}
	router := newMachine(t, outerIP, exec.Command("unshare", append([]string{"--map-root-user"}, hold...)...))
	host := newMachine(t, "192.168.77.2", router.enter(exec.Command("unshare", hold...)))
	guest := newMachine(t, netip.MustParseAddr(outerIP).Next().String(), router.enter(exec.Command("unshare", hold...)))
	router.ip(fmt.Sprintf("link add name lan type veth peer name eth0 netns %d", host.holder),
		fmt.Sprintf("link add name wan type veth peer name eth0 netns %d", guest.holder),
		"address add 192.168.77.254/24 dev lan", "address add "+outerIP+"/24 dev wan",
		"link set lan up", "link set wan up", "link set lo up")
	for _, m := range []Machine{host, guest} {
		m.ip("address add "+m.IP+"/24 dev eth0", "link set eth0 up", "link set lo up")
		Await(t, "the wire to come up", func() bool { return strings.Contains(m.ip("link show eth0"), "state UP") })
	}
	host.ip("route add default via 192.168.77.254")
	home := Home{Host: host, Guest: guest, router: router}
	home.onRouter("sh", "-c", "echo 1 > /proc/sys/net/ipv4/ip_forward")
	home.onRouter("nft", firewall)
	return home
}

func (h Home) onRouter(arguments ...string) string {
	h.router.t.Helper()
	path := "PATH=" + os.Getenv("PATH") + ":/usr/sbin"
	output, err := h.router.enter(exec.Command("env", append([]string{path}, arguments...)...)).CombinedOutput()
	if err != nil {
		h.router.t.Fatalf("%s on the router: %v: %s", arguments[0], err, output)
	}
	return string(output)
}

// StartMiniupnpd runs the daemon on the router. Each setting is a line of its configuration file.
func (h Home) StartMiniupnpd(settings ...string) {
	t := h.router.t
	t.Helper()
	cache, err := os.UserCacheDir()
	must(t, err)
	program := filepath.Join(cache, "vfc-arcade", "debian", "usr", "sbin", "miniupnpd")
	if _, err := os.Stat(program); err != nil {
		t.Fatalf("miniupnpd is missing; run scripts/install-platform-tools: %v", err)
	}
	dir := t.TempDir()
	file := filepath.Join(dir, "miniupnpd.conf")
	must(t, os.WriteFile(file, []byte(miniupnpdSettings+strings.Join(settings, "\n")+"\n"), 0o644))
	// In the foreground it logs each of the 65,535 ports that it denies, and answers too late.
	pidFile := filepath.Join(dir, "pid")
	h.onRouter(program, "-f", file, "-P", pidFile)
	var pid int
	Await(t, "miniupnpd to start", func() bool {
		text, _ := os.ReadFile(pidFile)
		pid, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		return pid > 0
	})
	t.Cleanup(func() { _ = syscall.Kill(pid, syscall.SIGKILL) })
	Await(t, "miniupnpd to listen", func() bool { return h.onRouter("ss", "--no-header", "--listening", "--udp") != "" })
}

var forwardingRule = regexp.MustCompile(`(0x6|0x11|tcp|udp) (?:th )?dport (\d+) dnat ip to (\S+)`)

// Mappings returns the forwarding rules in the router's kernel, sorted, each like "tcp 7117 192.168.77.2:7117".
func (h Home) Mappings() (mappings []string) {
	h.router.t.Helper()
	protocols := strings.NewReplacer("0x6", "tcp", "0x11", "udp")
	for _, rule := range forwardingRule.FindAllStringSubmatch(h.onRouter("nft", "list", "chain", "inet", "home", "mapped_prerouting"), -1) {
		mappings = append(mappings, protocols.Replace(strings.Join(rule[1:], " ")))
	}
	slices.Sort(mappings)
	return mappings
}

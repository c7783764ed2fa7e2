//go:build e2e && linux

package rig

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
)

// Machine is a network namespace that a test made. It has no route out, so the product may run there with
// discovery on, and listen on every adapter.
type Machine struct {
	t *testing.T
	// holder is the id of a process that keeps the namespace alive.
	holder int
	// IP is the address of its adapter.
	IP string
	// trusted is the path of a certificate that its programs accept, if any.
	trusted string
}

// NewLAN returns two machines on one wire, with no router. The first also has
// an adapter like Docker's, which the second cannot reach. It needs no
// privilege where the system allows user namespaces.
func NewLAN(t *testing.T) (first, second Machine) {
	t.Helper()
	hold := []string{"--net", "sh", "-c", "echo ready; exec sleep infinity"}
	first = newMachine(t, "192.168.77.1", exec.Command("unshare", append([]string{"--map-root-user"}, hold...)...))
	second = newMachine(t, "192.168.77.2", first.enter(exec.Command("unshare", hold...)))
	first.ip("link add name docker0 type veth peer name container", "address add 172.17.0.1/16 dev docker0",
		"link set docker0 up", "link set container up",
		fmt.Sprintf("link add name eth0 type veth peer name eth0 netns %d", second.holder))
	for _, m := range []Machine{first, second} {
		m.ip("address add "+m.IP+"/24 dev eth0", "link set eth0 up", "link set lo up")
	}
	for _, m := range []Machine{first, second} {
		Await(t, "the wire to come up", func() bool { return strings.Contains(m.ip("link show eth0"), "state UP") })
	}
	return first, second
}

func newMachine(t *testing.T, ip string, holder *exec.Cmd) Machine {
	t.Helper()
	start(t, holder).AwaitOutput("ready")
	theirs, err := os.Readlink(fmt.Sprintf("/proc/%d/ns/net", holder.Process.Pid))
	must(t, err)
	ours, err := os.Readlink("/proc/self/ns/net")
	must(t, err)
	if theirs == ours {
		t.Fatal("no network namespace was made")
	}
	return Machine{t: t, holder: holder.Process.Pid, IP: ip}
}

// enter returns a command like the given one, which runs on the machine.
func (m Machine) enter(command *exec.Cmd) *exec.Cmd {
	inside := exec.Command("nsenter", "--target", strconv.Itoa(m.holder), "--user", "--net", "--preserve-credentials", "--")
	inside.Args = append(inside.Args, command.Args...)
	inside.Dir = command.Dir
	inside.Env = command.Env
	if m.trusted != "" {
		inside.Env = append(command.Environ(), "SSL_CERT_FILE="+m.trusted)
	}
	return inside
}

// ip runs commands of iproute2, and returns their output.
func (m Machine) ip(commands ...string) string {
	m.t.Helper()
	batch := m.enter(exec.Command("ip", "-batch", "-"))
	batch.Stdin = strings.NewReader(strings.Join(commands, "\n") + "\n")
	output, err := batch.CombinedOutput()
	if err != nil {
		m.t.Fatalf("ip %q: %v: %s", commands, err, output)
	}
	return string(output)
}

// Arcade is [Arcade] on this machine, with discovery on.
func (m Machine) Arcade(arguments ...string) *Process {
	m.t.Helper()
	return start(m.t, m.enter(productCommand(m.t, "", arguments)))
}

// Start runs another program on this machine.
func (m Machine) Start(program string, arguments ...string) *Process {
	m.t.Helper()
	return start(m.t, m.enter(exec.Command(program, arguments...)))
}

// OpenDesktop is [OpenDesktop] on this machine, with discovery on.
func (m Machine) OpenDesktop(arguments ...string) Desktop {
	m.t.Helper()
	return openDesktop(m.t, func(display string) *exec.Cmd { return m.enter(productCommand(m.t, display, arguments)) })
}

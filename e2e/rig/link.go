//go:build e2e && linux

package rig

import (
	"fmt"
	"net/netip"
	"os"
	"os/exec"
	"sync"
	"testing"

	"golang.org/x/sys/unix"
)

// The addresses at which the two ends of a [Link] see each other. They are reserved for documentation.
const (
	PublicServerIP = "203.0.113.1"
	PublicClientIP = "198.51.100.2"
)

// Topology says which ends of a [Link] have a private address.
type Topology struct {
	// ClientNAT puts the client behind a router that changes its address and ports, and lets in only replies.
	ClientNAT bool
	// ServerNAT gives the server a public address that is on none of its adapters, as many cloud hosts do.
	ServerNAT bool
}

// Link is two machines whose IP packets pass through the test's process, which delays, drops and counts them.
// The kernel's own TCP and UDP run over it.
type Link struct {
	Server, Client Machine
	down, up       *relay
}

// NewLink returns a link with no delay and no loss. The seed decides which packets [Link.Set] will drop.
// It needs no privilege where the system allows user namespaces and /dev/net/tun.
func NewLink(t *testing.T, topology Topology, seed uint64) *Link {
	t.Helper()
	serverIP := PublicServerIP
	if topology.ServerNAT {
		serverIP = "10.77.0.1"
	}
	clientIP := PublicClientIP
	if topology.ClientNAT {
		clientIP = "192.168.77.2"
	}
	server, serverDevice := newTUNMachine(t, serverIP)
	client, clientDevice := newTUNMachine(t, clientIP)
	serverRouter := newRouter(netip.MustParseAddr(serverIP), netip.MustParseAddr(PublicServerIP), false)
	clientRouter := newRouter(netip.MustParseAddr(clientIP), netip.MustParseAddr(PublicClientIP), topology.ClientNAT)

	link := &Link{
		Server: server,
		Client: client,
		down:   newRelay(serverRouter, clientRouter, seed, 1),
		up:     newRelay(clientRouter, serverRouter, seed, 2),
	}
	var relaying sync.WaitGroup
	relaying.Go(func() { link.down.run(serverDevice, clientDevice) })
	relaying.Go(func() { link.up.run(clientDevice, serverDevice) })
	t.Cleanup(func() {
		_ = serverDevice.Close()
		_ = clientDevice.Close()
		relaying.Wait()
	})
	return link
}

// Set changes the conditions in both directions, for the packets that are sent from now on.
func (l *Link) Set(conditions Conditions) {
	l.down.set(conditions)
	l.up.set(conditions)
}

// Traffic returns what has been sent so far, down to the client and up to the server.
func (l *Link) Traffic() (down, up Traffic) { return l.down.counted(), l.up.counted() }

// newTUNMachine returns a machine whose default route leads to a TUN device, and the device's other side.
func newTUNMachine(t *testing.T, ip string) (Machine, *os.File) {
	t.Helper()
	// A device belongs to the namespace in which it was opened, so the holder opens it and we copy its descriptor.
	const holdersDescriptor = 9
	hold := fmt.Sprintf("exec %d<>/dev/net/tun && echo ready && exec sleep infinity", holdersDescriptor)
	machine := newMachine(t, ip, exec.Command("unshare", "--map-root-user", "--net", "sh", "-c", hold))
	holder, err := unix.PidfdOpen(machine.holder, 0)
	must(t, err)
	defer unix.Close(holder)
	descriptor, err := unix.PidfdGetfd(holder, holdersDescriptor, 0)
	must(t, err)

	request, err := unix.NewIfreq("eth0")
	must(t, err)
	request.SetUint16(unix.IFF_TUN | unix.IFF_NO_PI)
	must(t, unix.IoctlIfreq(descriptor, unix.TUNSETIFF, request))
	must(t, unix.SetNonblock(descriptor, true)) // so that Close ends a Read
	machine.ip("link set lo up", "address add "+ip+"/24 dev eth0", "link set eth0 up", "route add default dev eth0")
	return machine, os.NewFile(uintptr(descriptor), "eth0")
}

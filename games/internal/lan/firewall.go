//go:build !js

package lan

import (
	"fmt"
	"net"
	"net/netip"
	"runtime"
	"sync/atomic"
	"time"
)

// firewallPatience is how long a port waits for another machine before it gives advice.
const firewallPatience = 30 * time.Second

// WatchFirewall makes the port log advice, once, if no other machine connects for a while.
// Call it before Serve. It does nothing for a port that only this machine can reach.
func (p *Port) WatchFirewall() {
	address := p.Addresses()[0]
	if address.Addr().IsLoopback() {
		return
	}
	watch := &firewallWatch{Listener: p.Listener, advice: firewallAdvice(runtime.GOOS, address.Port())}
	log := p.Log
	watch.timer = time.AfterFunc(firewallPatience, func() {
		watch.overdue.Store(true)
		_, _ = fmt.Fprintln(log, "No other machine has connected yet.", watch.advice)
	})
	p.Listener = watch
	p.firewall = watch
}

// FirewallHint returns the advice of [Port.WatchFirewall], from when it is logged until another machine connects.
// Otherwise it returns "". Any goroutine may call it.
func (p *Port) FirewallHint() string {
	if p.firewall == nil || !p.firewall.overdue.Load() || p.firewall.reached.Load() {
		return ""
	}
	return p.firewall.advice
}

// firewallWatch is a listener that notices whether another machine has ever connected.
type firewallWatch struct {
	net.Listener
	advice           string
	timer            *time.Timer
	overdue, reached atomic.Bool
}

func (w *firewallWatch) Accept() (net.Conn, error) {
	conn, err := w.Listener.Accept()
	if err == nil && !w.reached.Load() && isFromAnotherMachine(conn) {
		w.reached.Store(true)
		w.timer.Stop()
	}
	return conn, err
}

func (w *firewallWatch) Close() error {
	w.timer.Stop()
	return w.Listener.Close()
}

// isFromAnotherMachine relies on this: a machine that dials one of its own addresses also sends from that address.
func isFromAnotherMachine(conn net.Conn) bool {
	local, _ := netip.ParseAddrPort(conn.LocalAddr().String())
	remote, _ := netip.ParseAddrPort(conn.RemoteAddr().String())
	return !remote.Addr().IsLoopback() && remote.Addr() != local.Addr()
}

// firewallAdvice is short enough for the lobby. It is only a hint, since nobody may have tried to join yet.
func firewallAdvice(system string, port uint16) string {
	const opening = "If friends cannot join, "
	switch system {
	case "windows":
		return opening + "allow this program in Windows Security > Firewall & network protection > Allow an app through firewall."
	case "darwin":
		return opening + "allow this program in System Settings > Network > Firewall, and in Privacy & Security > Local Network."
	}
	return opening + fmt.Sprintf(`open port %d for TCP and UDP in the firewall. With ufw, run "sudo ufw allow %[1]d".`, port)
}

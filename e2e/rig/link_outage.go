//go:build e2e && linux

package rig

// Cut stops all traffic until the result is called. Unlike loss, it makes a new connection fail at once,
// as on a device that has left its network.
func (l *Link) Cut() (mend func()) {
	l.Client.ip("route add unreachable " + PublicServerIP)
	l.Server.ip("route add blackhole " + PublicClientIP)
	return func() {
		l.Server.ip("route delete blackhole " + PublicClientIP)
		l.Client.ip("route delete unreachable " + PublicServerIP)
	}
}

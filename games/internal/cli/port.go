//go:build !js

package cli

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"

	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// LANFlag is the flag that every command accepts.
type LANFlag struct {
	NoDiscovery bool `help:"Neither advertise nor browse on the LAN."`
}

// listenFlag says where a server listens, and which web origins and proxies it trusts.
type listenFlag struct {
	Listen      string          `placeholder:"ADDR" help:"The address to listen on. By default :${port}, or the next free port. A loopback address turns discovery off."`
	AllowOrigin []socket.Origin `placeholder:"URL" help:"Another site whose pages may join, such as https://example.org, or * for all. May be repeated."`
	TrustProxy  []host.Proxy    `placeholder:"IP" help:"A reverse proxy, or a network of them such as 10.0.0.0/8, whose X-Forwarded-For is believed. May be repeated."`
	udpFlags
}

func (f listenFlag) loopback() bool {
	name, _, _ := net.SplitHostPort(f.Listen)
	ip, _ := netip.ParseAddr(name)
	return ip.IsLoopback() || strings.EqualFold(name, "localhost")
}

func (f listenFlag) listen() (net.Listener, error) {
	if f.Listen == "" {
		return host.ListenFrom("", socket.DefaultPort)
	}
	return listenAt(f.Listen)
}

// listenAt opens the TCP address that a flag gives.
func listenAt(address string) (net.Listener, error) {
	listener, err := host.Listen(address)
	if errors.Is(err, host.ErrBadAddress) {
		return nil, usageError{err}
	}
	return listener, err
}

// open opens the port, and prints how to join the server. If match is not empty, the QR code leads to that match.
func (f listenFlag) open(s suite.Suite, term *Terminal, network LANFlag, match string) (*lan.Port, error) {
	port, err := f.newPort(s, term, network)
	if err == nil {
		f.invite(s, term, port, match)
	}
	return port, err
}

func (f listenFlag) newPort(s suite.Suite, term *Terminal, network LANFlag) (*lan.Port, error) {
	listener, err := f.listen()
	if err != nil {
		return nil, err
	}
	port := &lan.Port{
		Suite:     s,
		Listener:  listener,
		Adapters:  host.Adapters,
		Advertise: !network.NoDiscovery,
		Log:       term,
		Options:   host.Options{Origins: f.AllowOrigin, Proxies: f.TrustProxy},
	}
	if err := f.openUDP(port); err != nil {
		return nil, errors.Join(err, port.Close())
	}
	port.WatchFirewall()
	return port, nil
}

func (f listenFlag) invite(s suite.Suite, term *Terminal, port *lan.Port, match string) {
	addresses := port.Addresses()
	if taken := addresses[0].Port(); f.Listen == "" && taken != socket.DefaultPort {
		term.Note(fmt.Sprintf("Port %d is in use, so this server is on port %d.", socket.DefaultPort, taken))
	}
	term.announce(invitation(s.Command, addresses, match, term.supportsColor()), "Join at "+lan.PageURL(addresses[0]))
}

//go:build !js

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// lookupTimeout is how long a flag's host name may take to resolve.
const lookupTimeout = 10 * time.Second

// udpFlags say whether a server offers the datagram lane, and where.
type udpFlags struct {
	transportFlag
	UDPListen  udpListenAddress `name:"udp-listen" placeholder:"ADDR" help:"The UDP address to listen on, such as :7117 when --listen is on loopback behind a reverse proxy. By default the same as --listen."`
	UDPAddress []udpAddress     `name:"udp-address" placeholder:"HOST:PORT" sep:"none" help:"Where clients reach the UDP port, if they dial a proxy or a load balancer on another machine. The port may be left out. May be repeated."`
}

func (f udpFlags) Validate() error {
	if f.transport() == vfcnet.TransportWebSocket && (f.UDPListen.address != nil || len(f.UDPAddress) > 0) {
		return errors.New("--transport websocket opens no UDP port, so leave out --udp-listen and --udp-address")
	}
	return nil
}

// openUDP gives a port the datagram lane that the flags ask for.
func (f udpFlags) openUDP(port *lan.Port) error {
	port.Options.Transport = f.transport()
	if err := port.OpenUDP(f.UDPListen.address); err != nil || port.Options.UDP == nil {
		return err
	}
	local, err := netip.ParseAddrPort(port.Options.UDP.LocalAddr().String())
	if err != nil {
		return err
	}
	for _, public := range f.UDPAddress {
		for _, ip := range public.ips {
			address := netip.AddrPortFrom(ip, cmp.Or(public.port, local.Port()))
			if !slices.Contains(port.Options.UDPAddresses, address) {
				port.Options.UDPAddresses = append(port.Options.UDPAddresses, address)
			}
		}
	}
	return nil
}

// udpListenAddress is a local address for the datagram lane. The zero value means that of the TCP listener.
type udpListenAddress struct{ address *net.UDPAddr }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (a *udpListenAddress) UnmarshalText(text []byte) error {
	hostPort := strings.TrimSpace(string(text))
	_, port, _ := net.SplitHostPort(hostPort)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return fmt.Errorf("cannot listen on %q: write a port after a colon, like :7117 or 192.168.1.20:7117", text)
	}
	address, err := net.ResolveUDPAddr("udp", hostPort)
	if err != nil {
		return fmt.Errorf("cannot listen on %q: %w", text, err)
	}
	a.address = address
	return nil
}

// udpAddress is a host at which clients reach the datagram lane.
type udpAddress struct {
	ips  []netip.Addr
	port uint16 // 0 for the port that the server listens on
}

// UnmarshalText implements [encoding.TextUnmarshaler]. It resolves a host name.
func (a *udpAddress) UnmarshalText(text []byte) (err error) {
	var name string
	name, a.port, err = splitOptionalPort(strings.TrimSpace(string(text)))
	if err == nil {
		a.ips, err = lookUp(name)
	}
	if err != nil {
		return fmt.Errorf("clients cannot send to %q: %w", text, err)
	}
	return nil
}

// splitOptionalPort splits a host from its port. If there is no port, it returns 0.
func splitOptionalPort(text string) (name string, port uint16, err error) {
	literal := strings.TrimSuffix(strings.TrimPrefix(text, "["), "]")
	if _, err := netip.ParseAddr(literal); err == nil {
		return literal, 0, nil
	}
	name, digits, err := net.SplitHostPort(text)
	hasPort := err == nil
	if !hasPort {
		name = text
	}
	if name == "" || strings.ContainsAny(text, "/@, ") || (!hasPort && strings.Contains(text, ":")) {
		return "", 0, errors.New("write a host and perhaps a port, like 203.0.113.7:7117 or games.example.org")
	}
	if !hasPort {
		return name, 0, nil
	}
	number, err := strconv.ParseUint(digits, 10, 16)
	if err != nil || number == 0 {
		return "", 0, errors.New("its port must be a number from 1 to 65535")
	}
	return name, uint16(number), nil
}

// lookUp returns the addresses of a host, which is given by its name or by its IP address.
func lookUp(name string) ([]netip.Addr, error) {
	ctx, cancel := context.WithTimeout(context.Background(), lookupTimeout)
	defer cancel()
	ips, err := net.DefaultResolver.LookupNetIP(ctx, "ip", name)
	if err != nil {
		return nil, err
	}
	for i := range ips {
		ips[i] = ips[i].Unmap()
		if ips[i].IsUnspecified() || ips[i].IsMulticast() {
			return nil, fmt.Errorf("%s is not the address of one machine", ips[i])
		}
	}
	return ips, nil
}

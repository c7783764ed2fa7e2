//go:build !js

package lan

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"sync"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/internal/portmap"
)

const renewalFailed = "The router has stopped renewing the ports, so the public link may not work. " +
	"Check that the router is on and online. The game keeps asking it."

// OfferInternet returns a switch that asks the router to forward the port while it is served. The switch is off.
// A port that listens on loopback has none, and gets nil. Call OfferInternet after OpenUDP and before Serve.
//
// Progress goes to the port's Log. Each new public address goes to opened, from another goroutine.
func (p *Port) OfferInternet(opened func(public netip.AddrPort)) engine.InternetSwitch {
	if addressOf(p.Listener.Addr()).Addr().IsLoopback() {
		return nil
	}
	p.internet = &internetSwitch{port: *p, opened: opened, turnedOn: make(chan struct{}, 1), stop: func() {}}
	return p.internet
}

// internetSwitch keeps a port mapped on the router while it is on.
type internetSwitch struct {
	port     Port
	opened   func(netip.AddrPort)
	turnedOn chan struct{}

	mutex  sync.Mutex
	status engine.InternetStatus
	stop   context.CancelFunc // ends the present mapping
}

// Set implements [engine.InternetSwitch].
func (s *internetSwitch) Set(on bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if on == s.status.On {
		return
	}
	s.status = engine.InternetStatus{On: on}
	if !on {
		s.stop()
		return
	}
	select {
	case s.turnedOn <- struct{}{}:
	default:
	}
}

// Status implements [engine.InternetSwitch].
func (s *internetSwitch) Status() engine.InternetStatus {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.status
}

// run follows the switch until ctx ends. One mapping is removed before the next is asked for.
func (s *internetSwitch) run(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.turnedOn:
		}
		whileOn, stop := context.WithCancel(ctx)
		s.mutex.Lock()
		s.stop = stop
		on := s.status.On
		s.mutex.Unlock()
		if on {
			s.keepMapped(whileOn)
		}
		stop()
	}
}

func (s *internetSwitch) keepMapped(ctx context.Context) {
	s.log("Asking the router to let in guests from the Internet...")
	ports := s.ports()
	err := portmap.Keep(ctx, s.networks(), ports, func(public netip.AddrPort) {
		if !public.IsValid() {
			s.show(ctx, engine.InternetStatus{On: true, Problem: renewalFailed})
			return
		}
		s.show(ctx, engine.InternetStatus{On: true, URL: PageURL(public)})
		s.opened(public)
	})
	switch {
	case err == nil:
		s.log("The router forwards no ports to this match now.")
	case errors.Is(err, portmap.ErrNotReleased):
		s.log("The router did not take the ports back. If they are still in its settings after ten minutes, remove them there.")
	default:
		s.show(ctx, engine.InternetStatus{Problem: advice(err, ports.TCP)})
	}
}

// show sets the status, unless ctx has ended because the switch was turned off.
func (s *internetSwitch) show(ctx context.Context, status engine.InternetStatus) {
	if status.Problem != "" {
		s.log(status.Problem)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if ctx.Err() == nil {
		s.status = status
	}
}

func (s *internetSwitch) log(line string) { _, _ = fmt.Fprintln(s.port.Log, line) }

func (s *internetSwitch) ports() portmap.Ports {
	ports := portmap.Ports{TCP: addressOf(s.port.Listener.Addr()).Port()}
	if udp := s.port.Options.UDP; udp != nil {
		ports.UDP = addressOf(udp.LocalAddr()).Port()
	}
	return ports
}

// networks returns the networks on which the port listens, best first. It leaves out VPNs and mobile data.
func (s *internetSwitch) networks() (networks []netip.Prefix) {
	adapters := s.port.Adapters()
	for _, address := range s.port.Addresses() {
		for _, adapter := range adapters {
			for _, network := range adapter.Networks {
				if network.Addr() == address.Addr() && adapter.Flags&net.FlagPointToPoint == 0 {
					networks = append(networks, network)
				}
			}
		}
	}
	return networks
}

func addressOf(socket net.Addr) netip.AddrPort {
	address, _ := netip.ParseAddrPort(socket.String())
	return address
}

// advice says why a port could not be mapped, and what the host can do.
func advice(err error, port uint16) string {
	byHand := fmt.Sprintf("or forward TCP and UDP port %d to this device there.", port)
	switch {
	case errors.Is(err, portmap.ErrSecondNAT):
		return "The router has no public address: it is behind another router or your provider's NAT, or it is offline. " +
			"Ask your provider for a public IPv4 address, or let a friend host."
	case errors.Is(err, portmap.ErrRefused):
		return "The router refused to open the ports. Allow this device to use UPnP in the router's settings, " + byHand
	}
	return "No router answered. Turn on UPnP or NAT-PMP in the router's settings, " + byHand
}

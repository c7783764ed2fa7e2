//go:build !js

package host

import (
	"errors"
	"fmt"
	"math"
	"net"
	"os"
	"strconv"
	"syscall"
)

// ErrBadAddress is wrapped by the error of [Listen] if the text is not an address.
var ErrBadAddress = errors.New("write a port after a colon, like :7117 or 127.0.0.1:7117")

var (
	errPortInUse    = errors.New("already in use; stop the program that has it, or listen on another")
	errPortReserved = errors.New("reserved by Windows or by another program; listen on another")
)

// Limits on the search of [ListenFrom]. Windows reserves ports in blocks of 100, often many blocks in a row.
const (
	maxPortsTried    = 32
	maxReservedPorts = 2000
)

// Winsock's errors, which package syscall does not equate with those of Unix.
const (
	windowsPortReserved   = syscall.Errno(10013) // WSAEACCES
	windowsPortInUse      = syscall.Errno(10048) // WSAEADDRINUSE
	windowsForeignAddress = syscall.Errno(10049) // WSAEADDRNOTAVAIL
)

// Listen opens a TCP port, given as host:port or :port. Its errors are
// sentences for whoever started the server.
func Listen(address string) (net.Listener, error) {
	_, port, _ := net.SplitHostPort(address)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return nil, fmt.Errorf("cannot listen on %q: %w", address, ErrBadAddress)
	}
	listener, err := net.Listen("tcp", address)
	switch {
	case err == nil:
		return listener, nil
	case errors.Is(err, syscall.EADDRINUSE), errors.Is(err, windowsPortInUse):
		return nil, fmt.Errorf("port %s is %w", port, errPortInUse)
	case errors.Is(err, windowsPortReserved):
		return nil, fmt.Errorf("port %s is %w", port, errPortReserved)
	case errors.Is(err, os.ErrPermission):
		return nil, fmt.Errorf("this user may not open port %s; listen on one above 1023", port)
	case errors.Is(err, syscall.EADDRNOTAVAIL), errors.Is(err, windowsForeignAddress):
		return nil, fmt.Errorf("%s is not an address of this machine; listen on :%s to use them all", address, port)
	}
	return nil, fmt.Errorf("cannot listen on %q: %w", address, err)
}

// ListenFrom opens the first free port from the given one upwards, on one of
// this machine's addresses, or on all of them if ip is empty. It passes over the ports that Windows has reserved.
func ListenFrom(ip string, port int) (net.Listener, error) {
	next := port
	inUse := 0
	reserved := 0
	for ; next <= math.MaxUint16 && inUse < maxPortsTried && reserved < maxReservedPorts; next++ {
		listener, err := Listen(net.JoinHostPort(ip, strconv.Itoa(next)))
		switch {
		case errors.Is(err, errPortInUse):
			inUse++
		case errors.Is(err, errPortReserved):
			reserved++
		default:
			return listener, err
		}
	}
	reason := errPortInUse
	if reserved > inUse {
		reason = errPortReserved
	}
	return nil, fmt.Errorf("each port from %d to %d is %w", port, next-1, reason)
}

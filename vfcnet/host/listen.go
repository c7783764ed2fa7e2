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

var errPortInUse = errors.New("already in use; stop the program that has it, or listen on another")

// maxPortsTried bounds the search of [ListenFrom].
const maxPortsTried = 32

// windowsPortInUse is WSAEADDRINUSE, which syscall does not equate with EADDRINUSE.
const windowsPortInUse = syscall.Errno(10048)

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
	case errors.Is(err, os.ErrPermission):
		return nil, fmt.Errorf("this user may not open port %s; listen on one above 1023", port)
	case errors.Is(err, syscall.EADDRNOTAVAIL):
		return nil, fmt.Errorf("%s is not an address of this machine; listen on :%s to use them all", address, port)
	}
	return nil, fmt.Errorf("cannot listen on %q: %w", address, err)
}

// ListenFrom opens the first free port from the given one upwards, on one of
// this machine's addresses, or on all of them if ip is empty.
func ListenFrom(ip string, port int) (net.Listener, error) {
	last := min(port+maxPortsTried-1, math.MaxUint16)
	for next := port; next <= last; next++ {
		listener, err := Listen(net.JoinHostPort(ip, strconv.Itoa(next)))
		if !errors.Is(err, errPortInUse) {
			return listener, err
		}
	}
	return nil, fmt.Errorf("each port from %d to %d is %w", port, last, errPortInUse)
}

//go:build !js

package host

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
	"syscall"
)

// ErrBadAddress is wrapped by the error of [Listen] for text that is no address.
var ErrBadAddress = errors.New("write a port after a colon, like :7117 or 127.0.0.1:7117")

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
		return nil, fmt.Errorf("port %s is already in use; stop the program that has it, or listen on another", port)
	case errors.Is(err, os.ErrPermission):
		return nil, fmt.Errorf("this user may not open port %s; listen on one above 1023", port)
	case errors.Is(err, syscall.EADDRNOTAVAIL):
		return nil, fmt.Errorf("%s is not an address of this machine; listen on :%s to use them all", address, port)
	}
	return nil, fmt.Errorf("cannot listen on %q: %w", address, err)
}

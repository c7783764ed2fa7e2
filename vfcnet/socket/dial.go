//go:build !js

package socket

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/httptrace"
	"syscall"

	"github.com/coder/websocket"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Winsock's errors, which package syscall does not equate with those of Unix.
const (
	windowsForbidden          = syscall.Errno(10013) // WSAEACCES
	windowsNetworkUnreachable = syscall.Errno(10051) // WSAENETUNREACH
	windowsTimedOut           = syscall.Errno(10060) // WSAETIMEDOUT
)

// Dial makes one attempt to connect to the server. It is a [vfcnet.Dialer]. It gives up
// after eight seconds, and its errors are sentences for a player. It uses the proxy
// of HTTP_PROXY or HTTPS_PROXY, except for an address on a local network.
func (a Address) Dial(ctx context.Context) (vfcnet.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, dialTimeout)
	defer cancel()
	var raw net.Conn
	trace := &httptrace.ClientTrace{GotConn: func(got httptrace.GotConnInfo) { raw = got.Conn }}
	client, proxy := a.httpClient()
	ctx = httptrace.WithClientTrace(ctx, trace)
	//nolint:bodyclose // The library closes the body.
	socket, response, err := websocket.Dial(ctx, a.socketURL(), &websocket.DialOptions{HTTPClient: client})
	switch {
	case err == nil:
		return newConn(socket, raw, vfcnet.MaxServerMessage), nil
	case errors.Is(ctx.Err(), context.Canceled):
		return nil, ctx.Err()
	case response != nil:
		err = a.explainStatus(response.StatusCode)
	case raw != nil && ctx.Err() == nil:
		err = a.notArcade("it does not speak HTTP")
	default:
		err = a.explainFailure(err)
	}
	if proxy != nil {
		return nil, fmt.Errorf("%w. The cause may be the proxy %s, which NO_PROXY can turn off", err, proxy.Host)
	}
	return nil, err
}

func (a Address) explainStatus(code int) error {
	answer := fmt.Sprintf("it answered HTTP %d", code)
	switch code {
	case http.StatusUnauthorized, http.StatusForbidden, http.StatusTooManyRequests:
		return fmt.Errorf("%s refused the connection (%s)", a, answer)
	case http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		return a.unreachable("the server is down ("+answer+")", "")
	}
	return a.notArcade(answer)
}

func (a Address) notArcade(evidence string) error {
	return dialError{problem: fmt.Sprintf("%s is not an arcade server (%s)", a, evidence), advice: "check the port and the path"}
}

func (a Address) explainFailure(err error) error {
	var (
		name        *net.DNSError
		certificate *tls.CertificateVerificationError
		network     net.Error
	)
	switch {
	case errors.As(err, &name):
		return a.unreachable("no host of that name was found", "check the spelling")
	case errors.As(err, &certificate):
		return a.unreachable("its certificate is not trusted", "")
	case errors.Is(err, http.ErrSchemeMismatch):
		return a.unreachable("it does not use TLS", "write http:// instead")
	case errors.As(err, &network) && network.Timeout(), errors.Is(err, windowsTimedOut):
		return a.noAnswer()
	case errors.Is(err, syscall.EACCES), errors.Is(err, syscall.EPERM), errors.Is(err, windowsForbidden):
		return a.unreachable("this machine forbids the connection", "check its firewall and any VPN")
	case errors.Is(err, syscall.ENETUNREACH), errors.Is(err, windowsNetworkUnreachable):
		return a.unreachable("no network leads there", "check the address and this machine's connection")
	}
	return a.unreachable("nothing accepts connections there", "check the address and that the server is running")
}

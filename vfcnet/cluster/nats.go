//go:build !js

package cluster

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// NATS says which NATS to use. It must have JetStream.
type NATS struct {
	// URL is that of one or more servers, with commas between. If it is empty, the node runs one of its own.
	URL string
	// Secret is the token that the server asks for, or that the embedded one does.
	Secret string
	// Credentials, CA, Certificate and Key are the paths of a .creds file, and of PEM files for TLS.
	Credentials, CA, Certificate, Key string
	// Replicas is how many servers keep the bucket, up to 5. By default it is 3 on a NATS cluster.
	// A bucket that has fewer is reported, and raised when NATS allows it. It is never lowered.
	Replicas int

	// Listen is the embedded server's address: by default loopback, on port 4222 or else a free one.
	// Beyond loopback it needs a Secret.
	Listen string
	// Store is its folder. By default it has a temporary one, and keeps nothing.
	Store string
}

// connect also returns what stops the embedded server, and its URL.
func (c NATS) connect(disconnected func(), log func(string)) (conn *nats.Conn, stop func(), address string, err error) {
	options := []nats.Option{
		nats.Name("vfc-arcade"),
		nats.MaxReconnects(-1),
		nats.ReconnectWait(100 * time.Millisecond),
		nats.ReconnectJitter(50*time.Millisecond, 200*time.Millisecond),
		nats.ReconnectBufSize(-1), // Messages from before a reconnection are too old to send.
		nats.PingInterval(time.Second),
		nats.MaxPingsOutstanding(3),
		nats.IgnoreAuthErrorAbort(),
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(*nats.Conn, error) {
			log("The connection to NATS is lost. The node keeps trying.")
			disconnected()
		}),
		nats.ReconnectHandler(func(*nats.Conn) { log("The connection to NATS is back.") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log("NATS: " + err.Error()) }),
	}
	if c.Secret != "" {
		options = append(options, nats.Token(c.Secret))
	}
	stop = func() {}
	if c.URL == "" {
		var embedded *server.Server
		embedded, stop, err = c.embed()
		if err != nil {
			return nil, nil, "", err
		}
		options = append(options, nats.InProcessServer(embedded))
		address = embedded.ClientURL()
	}
	conn, err = nats.Connect(c.URL, c.secure(options)...)
	if err != nil {
		stop()
		// Not wrapped, since an error may quote a URL with its password.
		return nil, nil, "", fmt.Errorf("cannot connect to NATS at %s: %s", hostsOf(c.URL), withoutURL(err))
	}
	return conn, stop, address, nil
}

// Check reports what is wrong with the settings, without opening anything. [Join] does so too.
func (c NATS) Check() error {
	host, _, err := c.address()
	ip, _ := netip.ParseAddr(host)
	switch {
	case c.URL != "" && (c.Listen != "" || c.Store != ""):
		return fmt.Errorf("%w: an address to listen on and a store are for the embedded NATS server, which a URL turns off", ErrConfig)
	case c.URL == "" && c.Credentials+c.CA+c.Certificate+c.Key != "":
		return fmt.Errorf("%w: credentials and TLS files are for another NATS server, so they need its URL", ErrConfig)
	case c.Replicas < 0 || c.Replicas > maxReplicas:
		return fmt.Errorf("%w: NATS keeps 1 to %d replicas, not %d", ErrConfig, maxReplicas, c.Replicas)
	case c.URL == "" && c.Replicas > 1:
		return fmt.Errorf("%w: the embedded NATS server keeps one replica, so more need the URL of a NATS cluster", ErrConfig)
	case (c.Certificate == "") != (c.Key == ""):
		return fmt.Errorf("%w: a certificate for NATS and its key go together", ErrConfig)
	case err != nil:
		return fmt.Errorf("%w: %q is not an address for NATS to listen on, such as 127.0.0.1:4222", ErrConfig, c.Listen)
	case !ip.IsLoopback() && !strings.EqualFold(host, "localhost") && c.Secret == "":
		return fmt.Errorf("%w: NATS on %s could be reached from other machines, so it needs a secret", ErrConfig, c.Listen)
	}
	return nil
}

func (c NATS) secure(options []nats.Option) []nats.Option {
	if c.Certificate != "" {
		options = append(options, nats.ClientCert(c.Certificate, c.Key))
	}
	if c.Credentials != "" {
		options = append(options, nats.UserCredentials(c.Credentials))
	}
	if c.CA != "" {
		options = append(options, nats.RootCAs(c.CA))
	}
	return options
}

// hostsOf drops everything that may be a password. It cannot split at commas, because a password may contain one.
func hostsOf(urls string) string { return urls[strings.LastIndex(urls, "@")+1:] }

func withoutURL(err error) string {
	if _, quotes := errors.AsType[*url.Error](err); quotes {
		return "that is not a URL such as nats://host:4222"
	}
	return err.Error()
}

func (c NATS) embed() (embedded *server.Server, stop func(), err error) {
	host, port, err := c.listenAt()
	if err != nil {
		return nil, nil, err
	}
	folder, clean := c.Store, func() {}
	if folder == "" {
		folder, err = os.MkdirTemp("", "arcade-cluster-")
		if err != nil {
			return nil, nil, err
		}
		clean = func() { _ = os.RemoveAll(folder) } // the system clears what this cannot
	} else if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, nil, err
	}
	embedded, err = server.NewServer(&server.Options{
		Host: host, Port: port, Authorization: c.Secret, JetStream: true, StoreDir: folder, NoSigs: true, NoLog: true,
	})
	if err != nil {
		clean()
		return nil, nil, err
	}
	stop = func() {
		embedded.Shutdown()
		clean()
	}
	embedded.Start()
	if !embedded.ReadyForConnections(10 * time.Second) {
		stop()
		return nil, nil, errors.New("the embedded NATS server did not start")
	}
	return embedded, stop, nil
}

func (c NATS) address() (host string, port int, err error) {
	host, number, err := net.SplitHostPort(cmp.Or(c.Listen, "127.0.0.1:4222"))
	if err != nil {
		return "", 0, err
	}
	parsed, err := strconv.ParseUint(number, 10, 16)
	return host, int(parsed), err
}

// listenAt tests the address first, because the embedded server would fail on it with no error.
func (c NATS) listenAt() (host string, port int, err error) {
	host, port, err = c.address()
	if err != nil {
		return "", 0, err
	}
	trial, err := net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(port)))
	if err == nil {
		err = trial.Close()
	}
	if port == 0 || (err != nil && c.Listen == "") {
		return host, server.RANDOM_PORT, nil
	} else if err != nil {
		return "", 0, fmt.Errorf("NATS cannot listen: %w", err)
	}
	return host, port, nil
}

func isName(name string) bool {
	return strings.Trim(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_") == ""
}

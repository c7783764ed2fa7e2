//go:build !js

package cli

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// guestFlags set a server's timeouts and its limits on remote clients, such as rate limits. A flag that is not
// given is zero.
type guestFlags struct {
	Grace    timeout         `default:"${grace}" help:"How long a bot holds the seat of a player who is cut off."`
	ResumeAt []serverAddress `placeholder:"URL" sep:"none" help:"Another address of this server, at which players may resume. May be repeated."`

	MaxConnections        limit   `group:"Limits" placeholder:"N" help:"Connections in all. By default 10000."`
	MaxAddressConnections limit   `group:"Limits" placeholder:"N" help:"Connections from one address. By default 256, or twice --max-players if that is more."`
	MaxMatches            limit   `group:"Limits" placeholder:"N" help:"Matches at once. By default 256."`
	MaxAddressMatches     limit   `group:"Limits" placeholder:"N" help:"Matches opened from one address. By default 64."`
	MaxSpectators         limit   `group:"Limits" placeholder:"N" help:"Spectators of a match. By default 64."`
	MaxMessageRate        limit   `group:"Limits" placeholder:"N" help:"A client's messages a second. By default 1000."`
	MaxByteRate           limit   `group:"Limits" placeholder:"N" help:"A client's bytes a second. By default 262144."`
	MaxPasswordAttempts   limit   `group:"Limits" placeholder:"N" help:"Wrong passwords a minute from one address. By default 10."`
	MaxZones              limit   `group:"Limits" placeholder:"N" help:"Zones in a set of a client's own φ. By default 16."`
	GreetingTime          timeout `group:"Limits" placeholder:"TIME" help:"Time to send an HTTP request, and then to ask for a seat. By default 10s."`
}

// apply completes a config from the flags.
func (f guestFlags) apply(config vfcnet.Config) vfcnet.Config {
	config.Grace = time.Duration(f.Grace)
	for _, address := range f.ResumeAt {
		config.ResumeAt = append(config.ResumeAt, string(address))
	}
	config.Limits = vfcnet.Limits{
		Connections: int(f.MaxConnections), AddressConnections: int(f.MaxAddressConnections),
		Matches: int(f.MaxMatches), AddressMatches: int(f.MaxAddressMatches), Spectators: int(f.MaxSpectators),
		MessageRate: int(f.MaxMessageRate), ByteRate: int(f.MaxByteRate), PasswordAttempts: int(f.MaxPasswordAttempts),
		Greeting: time.Duration(f.GreetingTime), Phi: phi.Limits{Zones: int(f.MaxZones)},
	}
	return config
}

// limit is a count from 1 up.
type limit int

// UnmarshalText implements [encoding.TextUnmarshaler].
func (l *limit) UnmarshalText(text []byte) error {
	n, err := strconv.Atoi(string(text))
	*l = limit(n)
	if err != nil || n < 1 {
		return fmt.Errorf("must be a whole number from 1 up, not %q", text)
	}
	return nil
}

// timeout is a flag for how long a server waits, from a second to an hour. No client waits for longer than that.
type timeout time.Duration

// UnmarshalText implements [encoding.TextUnmarshaler].
func (t *timeout) UnmarshalText(text []byte) error {
	d, err := time.ParseDuration(string(text))
	*t = timeout(d)
	if err != nil || d < time.Second || d > time.Hour {
		return errors.New("must be from 1s to 1h, not " + strconv.Quote(string(text)))
	}
	return nil
}

// serverAddress is a server's URL in its full form.
type serverAddress string

// UnmarshalText implements [encoding.TextUnmarshaler].
func (a *serverAddress) UnmarshalText(text []byte) error {
	address, err := socket.ParseAddress(string(text))
	*a = serverAddress(address.String())
	return err
}

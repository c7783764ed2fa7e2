package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

const (
	// burstSeconds is how many seconds' worth of its rates a client may send at once, as after a stall of its link.
	burstSeconds = 4
	// maxBurstRate caps the rate from which a burst is worked out, so that the product fits in 32 bits.
	maxBurstRate = 1 << 28
)

var (
	errCrowded          = retryableError("this server has too many connections; try again later")
	errCrowdedAddress   = retryableError("this server has too many connections from your address")
	errTooManyPasswords = errors.New("there have been too many wrong passwords from your address; wait a minute and try again")
	errFlooding         = errors.New("this client sent more than the server allows in a second")
)

// admission enforces a server's [Limits] on connections, wrong passwords and incoming traffic.
// The address "" is unknown, and has no limits of its own.
type admission struct {
	connections           *ratelimit.ConnCounter
	passwords             *ratelimit.Throttle
	messageRate, byteRate ratelimit.Rate // for each connection
}

func newAdmission(limits Limits) *admission {
	return &admission{
		connections: ratelimit.NewConnCounter(limits.Connections, limits.AddressConnections),
		passwords:   ratelimit.NewThrottle(limits.PasswordAttempts),
		messageRate: rateWithBurst(limits.MessageRate, 1),
		byteRate:    rateWithBurst(limits.ByteRate, MaxClientMessage),
	}
}

func rateWithBurst(perSecond, minBurst int) ratelimit.Rate {
	burst := burstSeconds * min(perSecond, maxBurstRate)
	return ratelimit.Rate{PerSecond: float64(perSecond), Burst: max(minBurst, burst)}
}

// enter counts a new connection, or returns the refusal for its client. After a nil error, the caller must call leave.
func (a *admission) enter(address string) error {
	err := a.connections.Acquire(address)
	switch {
	case errors.Is(err, ratelimit.ErrAddressFull):
		return errCrowdedAddress
	case err != nil:
		return errCrowded
	}
	return nil
}

func (a *admission) leave(address string) { a.connections.Release(address) }

// limitRate returns a connection that ends when its client sends too much. The client is told why through out.
func (a *admission) limitRate(conn Conn, out transport.Sender) Conn {
	return &rateLimitedConn{Conn: conn, out: out, messageRate: a.messageRate, byteRate: a.byteRate}
}

// rateLimitedConn is a connection whose Read returns errFlooding once the client has gone past either rate.
type rateLimitedConn struct {
	Conn
	out                   transport.Sender
	messageRate, byteRate ratelimit.Rate
	messages, bytes       ratelimit.Limiter
}

func (c *rateLimitedConn) Read() ([]byte, error) {
	message, err := c.Conn.Read()
	if err != nil {
		return message, err
	}
	now := time.Now()
	allowed := c.messages.Allow(c.messageRate, now, 1) && c.bytes.Allow(c.byteRate, now, len(message))
	if !allowed {
		sayBye(c.out, errFlooding)
		return nil, errFlooding
	}
	return message, nil
}

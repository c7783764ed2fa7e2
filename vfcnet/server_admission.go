package vfcnet

import (
	"errors"
	"maps"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// savedSeconds is how many seconds of its rates a client may use at once, as after a stall of its link.
const savedSeconds = 4

var (
	errCrowded        = retryableError("this server has too many connections; try again later")
	errCrowdedAddress = retryableError("this server has too many connections from your address")
	errGuessing       = errors.New("there have been too many wrong passwords from your address; wait a minute and try again")
	errFlooding       = errors.New("this client sent more than the server allows in a second")
)

// admission counts a server's connections and wrong passwords against its [Limits].
// The address "" is unknown, and has no limits of its own.
type admission struct {
	limits Limits

	mutex   sync.Mutex
	open    int
	from    map[string]int
	guesses map[string]*rate.Limiter
}

func newAdmission(limits Limits) *admission {
	return &admission{limits: limits, from: map[string]int{}, guesses: map[string]*rate.Limiter{}}
}

// enter counts a connection, which must then leave, unless there is no room for it.
func (d *admission) enter(address string) error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	switch {
	case address != "" && d.from[address] >= d.limits.AddressConnections:
		return errCrowdedAddress
	case d.open >= d.limits.Connections:
		return errCrowded
	}
	d.open++
	d.from[address]++
	return nil
}

func (d *admission) leave(address string) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.open--
	d.from[address]--
	if d.from[address] == 0 {
		delete(d.from, address)
	}
}

// mayGuess reports whether an address may try a password.
func (d *admission) mayGuess(address string, now time.Time) bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	left := d.guesses[address]
	return left == nil || left.TokensAt(now) >= 1
}

// guessed counts a wrong password, and reports whether the address had an attempt left.
func (d *admission) guessed(address string, now time.Time) bool {
	if address == "" {
		return true
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	attempts := d.limits.PasswordAttempts
	maps.DeleteFunc(d.guesses, func(_ string, left *rate.Limiter) bool { return left.TokensAt(now) >= float64(attempts) })
	if d.guesses[address] == nil {
		d.guesses[address] = rate.NewLimiter(rate.Limit(attempts)/60, attempts)
	}
	return d.guesses[address].AllowN(now, 1)
}

// metered is a connection that ends with errFlooding when its client sends too much, and tells it so.
type metered struct {
	Conn
	out             sender
	messages, bytes *rate.Limiter
}

func (d *admission) meter(conn Conn, out sender) Conn {
	saving := func(each, least int) *rate.Limiter {
		return rate.NewLimiter(rate.Limit(each), max(least, savedSeconds*min(each, 1<<28)))
	}
	return metered{conn, out, saving(d.limits.MessageRate, 1), saving(d.limits.ByteRate, MaxClientMessage)}
}

func (m metered) Read() ([]byte, error) {
	message, err := m.Conn.Read()
	if now := time.Now(); err == nil && (!m.messages.AllowN(now, 1) || !m.bytes.AllowN(now, len(message))) {
		sayBye(m.out, errFlooding)
		return nil, errFlooding
	}
	return message, err
}

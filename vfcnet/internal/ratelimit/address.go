package ratelimit

import (
	"errors"
	"maps"
	"sync"
	"time"
)

// Throttle limits the failed attempts of each address, such as wrong passwords. The address ""
// is unknown, and has no limit. It is safe for concurrent use.
type Throttle struct {
	rate Rate

	mutex     sync.Mutex
	byAddress map[string]*Limiter
}

// NewThrottle returns a throttle that allows each address that many failures a minute.
func NewThrottle(perMinute int) *Throttle {
	return &Throttle{rate: Rate{PerSecond: float64(perMinute) / 60, Burst: perMinute}, byAddress: map[string]*Limiter{}}
}

// MayTry reports whether an address has an attempt left.
func (t *Throttle) MayTry(address string, now time.Time) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	limiter := t.byAddress[address]
	return limiter == nil || limiter.tokens(t.rate, now) >= 1
}

// CountFailure counts a failed attempt, and reports whether the address still had one left.
func (t *Throttle) CountFailure(address string, now time.Time) bool {
	if address == "" {
		return true
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	// An address whose bucket is full again need not be remembered.
	maps.DeleteFunc(t.byAddress, func(_ string, l *Limiter) bool { return l.tokens(t.rate, now) >= float64(t.rate.Burst) })
	if t.byAddress[address] == nil {
		t.byAddress[address] = new(Limiter)
	}
	return t.byAddress[address].Allow(t.rate, now, 1)
}

// The errors of [ConnCounter.Acquire].
var (
	ErrFull        = errors.New("there are too many connections")
	ErrAddressFull = errors.New("there are too many connections from that address")
)

// ConnCounter limits the connections that are open at once, in all and from each address. The
// address "" is unknown, and counts only towards the total. It is safe for concurrent use.
type ConnCounter struct {
	maxTotal, maxPerAddress int

	mutex     sync.Mutex
	total     int
	byAddress map[string]int
}

// NewConnCounter returns a counter with those limits.
func NewConnCounter(maxTotal, maxPerAddress int) *ConnCounter {
	return &ConnCounter{maxTotal: maxTotal, maxPerAddress: maxPerAddress, byAddress: map[string]int{}}
}

// Acquire counts a new connection, unless there is no room for it. After a nil error, the caller must call Release.
func (c *ConnCounter) Acquire(address string) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch {
	case address != "" && c.byAddress[address] >= c.maxPerAddress:
		return ErrAddressFull
	case c.total >= c.maxTotal:
		return ErrFull
	}
	c.total++
	c.byAddress[address]++
	return nil
}

// Release stops counting a connection that has closed.
func (c *ConnCounter) Release(address string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.total--
	c.byAddress[address]--
	if c.byAddress[address] == 0 {
		delete(c.byAddress, address)
	}
}

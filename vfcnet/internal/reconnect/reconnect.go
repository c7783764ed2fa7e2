// Package reconnect tells a client when its connection has failed, and when to try to resume its
// session. Attempts follow an exponential backoff. The package opens no connection and reads no clock.
package reconnect

import "time"

const (
	// silenceTimeout is the silence, beyond twice the round trip, after which a connection counts
	// as failed. A server sends something at least every three seconds.
	silenceTimeout = 4 * time.Second
	// firstAnswerTimeout is the silence, beyond four times the round trip, that an attempt is allowed while
	// other routes are untried. A node that keeps a client waiting sends a heartbeat each second.
	firstAnswerTimeout = 1500 * time.Millisecond
	// The wait before an attempt doubles from firstRetryDelay up to maxRetryDelay.
	firstRetryDelay = 125 * time.Millisecond
	maxRetryDelay   = 4 * time.Second
	// maxDoublings keeps the doubling from overflowing.
	maxDoublings = 8
	// maxFrameGap is the most of the time between two calls of Advance that counts as silence,
	// because messages that came while the client was stopped may not have been read yet.
	maxFrameGap = 250 * time.Millisecond
)

// Session follows a client's connection through outages. The zero value is connected.
type Session struct {
	// Token is the secret with which the client takes its seat back.
	Token string
	// grace is how long the server holds the seat during an outage.
	grace time.Duration

	now     time.Time
	silence time.Duration

	// downSince is when the outage began, or zero while there is none.
	downSince time.Time
	// timedOut is whether the outage began with silence, rather than with the connection closing.
	timedOut bool
	// retryAt is when the next attempt is due, or zero while one is under way.
	retryAt time.Time
	// attempts counts those of this outage, and totalAttempts those of all outages.
	attempts, totalAttempts int
}

// Attempt describes one attempt to resume.
type Attempt struct {
	// Index counts the attempts of this outage from 0, and Serial those of the whole session from 1.
	Index, Serial int
	// AfterTimeout is whether the outage began with silence, rather than with the connection closing.
	AfterTimeout bool
}

// Established notes that the server has accepted the client, which ends any outage.
func (s *Session) Established(token string, grace time.Duration) {
	s.Token = token
	s.grace = grace
	s.downSince = time.Time{}
}

// Advance moves on to now. Active is whether anything has arrived since the last call.
func (s *Session) Advance(now time.Time, active bool) {
	s.silence += min(now.Sub(s.now), maxFrameGap)
	if active {
		s.silence = 0
	}
	s.now = now
}

// Now returns the time of the last Advance.
func (s *Session) Now() time.Time { return s.now }

// Down reports whether there is an outage.
func (s *Session) Down() bool { return !s.downSince.IsZero() }

// GraceLeft returns how long the server will still hold the seat in this outage. It is negative once that time is over.
func (s *Session) GraceLeft() time.Duration { return s.grace - s.now.Sub(s.downSince) }

// Silent reports whether the connection has been silent for too long. Until each of the routes has been tried
// once, an attempt gets less time, since it may have reached a node that has stopped without closing its port.
func (s *Session) Silent(rtt time.Duration, routes int) bool {
	timeout := silenceTimeout + 2*rtt
	if s.Down() && s.attempts < routes {
		timeout = min(timeout, firstAnswerTimeout+4*rtt)
	}
	return s.silence > timeout
}

// Failed notes that the connection or the attempt has failed, and schedules the next attempt.
// Each of the routes is tried once before the wait grows.
func (s *Session) Failed(timedOut bool, routes int) {
	if !s.Down() {
		s.downSince = s.now
		s.attempts = 0
		s.timedOut = timedOut
	}
	doublings := min(s.attempts/max(1, routes), maxDoublings)
	s.retryAt = s.now.Add(min(maxRetryDelay, firstRetryDelay<<doublings))
}

// BackingOff reports whether an attempt is scheduled and has not begun.
func (s *Session) BackingOff() bool { return !s.retryAt.IsZero() }

// NextAttempt begins the scheduled attempt, if it is due.
func (s *Session) NextAttempt() (attempt Attempt, due bool) {
	if !s.BackingOff() || s.now.Before(s.retryAt) {
		return Attempt{}, false
	}
	s.totalAttempts++
	attempt = Attempt{Index: s.attempts, Serial: s.totalAttempts, AfterTimeout: s.timedOut}
	s.attempts++
	s.retryAt = time.Time{}
	s.silence = 0
	return attempt, true
}

// Package ratelimit limits how often and how much an untrusted peer may ask of a server.
//
// [Limiter] is a token bucket, [Throttle] keeps one for each address, and [ConnCounter]
// counts open connections by address. None of them reads a clock, so they work on a virtual one too.
package ratelimit

import (
	"time"

	"golang.org/x/time/rate"
)

// Rate describes a token bucket. It holds Burst tokens when full, and gains PerSecond tokens each second.
type Rate struct {
	PerSecond float64
	Burst     int
}

// TickRate allows an action Burst times at once, and after that once in each Interval ticks.
type TickRate struct{ Burst, Interval int }

// Limiter is a token bucket. The zero value is a full bucket, so a Limiter needs no
// constructor; in return, each call names the rate, which must always be the same.
// It is not safe for concurrent use.
type Limiter struct{ bucket *rate.Limiter }

// Allow takes n tokens if the bucket has them, and reports whether it did.
func (l *Limiter) Allow(r Rate, now time.Time, n int) bool { return l.open(r).AllowN(now, n) }

// AllowAtTick reports whether an action may be done once more, and if so counts it.
// An action that follows a full burst is allowed from the next tick on, and the wait comes after it.
func (l *Limiter) AllowAtTick(r TickRate, tick int) bool {
	// The bucket gains one token a tick, and an action costs Interval tokens. A tick
	// is given to the bucket as one second, which keeps its arithmetic exact.
	inTokens := Rate{PerSecond: 1, Burst: (r.Burst+1)*r.Interval - 1}
	return l.Allow(inTokens, time.Unix(int64(tick), 0), r.Interval)
}

// Quota is an amount that may be used at once, and that comes back at PerTick a tick. The use that
// exhausts it may overdraw it, so one of up to MaxUse gets through even a small quota.
type Quota struct{ Size, PerTick, MaxUse int }

// Spend uses n of a quota if any of it is left, and reports whether it did.
func (l *Limiter) Spend(q Quota, tick, n int) bool {
	inTokens := Rate{PerSecond: float64(q.PerTick), Burst: q.Size + q.MaxUse}
	now := time.Unix(int64(tick), 0)
	return l.tokens(inTokens, now) > float64(q.MaxUse) && l.Allow(inTokens, now, n)
}

func (l *Limiter) tokens(r Rate, now time.Time) float64 { return l.open(r).TokensAt(now) }

func (l *Limiter) open(r Rate) *rate.Limiter {
	if l.bucket == nil {
		l.bucket = rate.NewLimiter(rate.Limit(r.PerSecond), r.Burst)
	}
	return l.bucket
}

// Package jitterbuffer decides which moment a client shows. All times are in ticks.
//
// A [Buffer] is an adaptive jitter buffer: it delays the play-out of one kind of object so that late
// updates are still in time. The papers call that delay local lag. A [Playout] applies it to
// one replica. A [Mode] chooses between a thin and a heavy client.
package jitterbuffer

import "github.com/vfc-arcade/arcade/deadreckon"

const (
	// A replica's time may run slow by the fraction slowRate, or fast by fastRate, to reach another delay with no
	// visible jump. fastRate is the smaller, since the client's clock may be running fast too.
	slowRate = 0.25
	fastRate = 0.125
	// lateMargin is by how much a round must exceed the delay to count as late.
	lateMargin = 2
	// A buffer's delay goes up by growStep and down by shrinkStep.
	growStep   = 2
	shrinkStep = 1
	// recentTicks is how long after its end a track may still have been on the screen in the last frame.
	recentTicks = 5
)

// glide moves a delay towards a target, as far as it may in the elapsed time.
func glide(delay, target, elapsed float64) float64 {
	return delay + max(-fastRate*elapsed, min(slowRate*elapsed, target-delay))
}

// Buffer is the delay of one kind of object. The zero value never delays.
type Buffer struct {
	minDelay, maxDelay, delay float64
	// period is the time between adjustments, and adjustedAt the time of the last one.
	period, adjustedAt float64
	// rounds counts the rounds since then, and late those of them that came late.
	rounds, late int
}

// NewBuffer returns a buffer that starts at minDelay, and is adjusted once in each period.
func NewBuffer(minDelay, maxDelay, period float64) Buffer {
	return Buffer{minDelay: minDelay, maxDelay: maxDelay, delay: minDelay, period: period}
}

// Delay returns the current delay.
func (b *Buffer) Delay() float64 { return b.delay }

// MaxDelay returns the greatest delay that the buffer may reach.
func (b *Buffer) MaxDelay() float64 { return b.maxDelay }

// Observe counts a round that came that much later than the fastest would have. Once in each period, the
// delay goes up if more than a tenth of the rounds were late, and down if none was.
func (b *Buffer) Observe(now, lateness float64) {
	b.rounds++
	if lateness > b.delay+lateMargin {
		b.late++
	}
	if now < b.adjustedAt+b.period {
		return
	}
	switch {
	case 10*b.late > b.rounds:
		b.delay += growStep
	case b.late == 0:
		b.delay -= shrinkStep
	}
	b.delay = max(b.minDelay, min(b.maxDelay, b.delay))
	b.adjustedAt = now
	b.rounds = 0
	b.late = 0
}

// Playout is one replica's delay, and the earlier tracks that it has not finished showing.
type Playout struct {
	// Delay follows the delay of the kind's [Buffer] gradually.
	Delay     float64
	updatedAt float64
	earlier   []earlierTrack
}

type earlierTrack struct {
	deadreckon.Track
	until float64
}

// NewPlayout returns the play-out of a replica that comes into view now.
func NewPlayout(b *Buffer, now float64) Playout { return Playout{Delay: b.delay, updatedAt: now} }

// Idle reports whether neither the replica nor its kind has any delay.
func (p *Playout) Idle(b *Buffer) bool { return b.delay == 0 && p.Delay == 0 }

// Update moves the replica's delay towards the buffer's, or towards half of that if the replica is urgent.
func (p *Playout) Update(b *Buffer, now float64, urgent bool) {
	if p.Idle(b) { // the usual case, for every replica in every frame
		p.updatedAt = now
		return
	}
	target := b.delay
	if urgent {
		target = max(b.minDelay, target/2)
	}
	p.Delay = glide(p.Delay, target, max(0, now-p.updatedAt))
	p.updatedAt = now
}

// Keep saves a track that is replaced at the tick until, if the moment shown has not reached that tick yet.
func (p *Playout) Keep(track *deadreckon.Track, until, now float64) {
	if p.Delay > 0 && until > now-p.Delay {
		p.earlier = append(p.earlier, earlierTrack{Track: *track, until: until})
	}
}

// Clear forgets the saved tracks, as after a teleport.
func (p *Playout) Clear() { p.earlier = nil }

// JustEnded returns the oldest saved track if it has ended shortly before a tick, or else nil. Call it before [Playout.TrackAt] drops it.
func (p *Playout) JustEnded(tick float64) *deadreckon.Track {
	if len(p.earlier) == 0 || tick < p.earlier[0].until || tick > p.earlier[0].until+recentTicks {
		return nil
	}
	return &p.earlier[0].Track
}

// TrackAt returns the saved track that applies at a tick, or else the current one. It drops the
// tracks that have ended, and the oldest while there are more than maxSaved.
func (p *Playout) TrackAt(tick float64, current *deadreckon.Track, maxSaved int) *deadreckon.Track {
	for len(p.earlier) > 0 && (p.earlier[0].until <= tick || len(p.earlier) > maxSaved) {
		p.earlier = p.earlier[1:]
	}
	if len(p.earlier) > 0 {
		return &p.earlier[0].Track
	}
	return current
}

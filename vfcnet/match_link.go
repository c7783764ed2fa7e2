package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/congestion"
	"github.com/vfc-arcade/arcade/vfcnet/internal/delayline"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// sendWindow is the most bytes that a client may have unacknowledged.
	sendWindow = congestion.Window
	// maxFairDelay is the most that fair play-out delays anyone, however slow the slowest player is.
	maxFairDelay = 250 * time.Millisecond
	// maxReportedTime bounds the RTT and the jitter that a client reports.
	maxReportedTime = 3 * time.Second
	// After probeAfter ticks of silence a client is sent a heartbeat each second.
	// After lostAfter ticks, plus an allowance for its RTT, its connection counts as lost.
	probeAfter, lostAfter = 5 * TicksPerSecond / 2, 5 * TicksPerSecond
)

var errSilent = errors.New("the server heard nothing from you for too long")

// peerLink is the server's end of one connection: flow control, congestion control, presence, and the delay for fair play-out.
type peerLink struct {
	out                transport.Sender
	tally              *counters     // the match's, or nil for a bot
	sent, acknowledged int64         // running totals of bytes
	rtt, jitter        time.Duration // as the client reports them
	pacer              congestion.Pacer
	delayed            delayline.Line
	now                int // the match's step
	heard              int // the step at which the last message came
}

// budget returns how many more bytes fit in the send window.
func (l *peerLink) budget() int { return sendWindow - int(l.sent-l.acknowledged) }

// roundBudget returns the most bytes that the round under way may take. Call it once a round.
func (l *peerLink) roundBudget(round time.Duration) int {
	return min(l.budget(), l.pacer.Budget(stepTime(l.now), l.sent, round))
}

func stepTime(step int) time.Duration { return time.Duration(step) * Tick }

// send sends a message after any that fair play-out holds.
func (l *peerLink) send(message []byte) {
	if !l.delayed.Hold(l.now, message) {
		l.sendNow(message)
	}
}

func (l *peerLink) sendNow(message []byte) {
	if !wire.OfLab(message) {
		l.sent += int64(len(message))
		if l.tally != nil {
			l.tally.down += int64(len(message))
		}
	}
	l.out.Send(message)
}

// sendHeld sends the held messages that are due by a step.
func (l *peerLink) sendHeld(step int) {
	for message, due := l.delayed.Next(step); due; message, due = l.delayed.Next(step) {
		l.sendNow(message)
	}
}

// noteReceived counts a message from the client.
func (l *peerLink) noteReceived(message []byte, step int) {
	l.heard = step
	if l.tally != nil && !wire.OfLab(message) {
		l.tally.up += int64(len(message))
	}
}

// acknowledge takes the running total that the client has received, and its measurements in milliseconds.
func (l *peerLink) acknowledge(step int, received int64, rttMillis, jitterMillis int) error {
	if received < l.acknowledged || received > l.sent {
		return errors.New("it acknowledges what was never sent")
	}
	l.acknowledged = received
	l.rtt = reportedTime(rttMillis)
	l.jitter = reportedTime(jitterMillis)
	if l.rtt > 0 {
		l.pacer.Acknowledge(stepTime(step), received, l.rtt+min(l.jitter, 2*l.rtt))
	} else {
		l.pacer.Reset(stepTime(step), received)
	}
	return nil
}

func reportedTime(millis int) time.Duration {
	return time.Duration(max(0, min(millis, int(maxReportedTime.Milliseconds())))) * time.Millisecond
}

// load returns how far, from 0 to 1, the client's bounds relax outside critical regions.
// When delay alone makes the screen inaccurate, a tight bound gains little.
func (l *peerLink) load() float64 {
	if l.pacer.Limited() {
		return 1
	}
	return max(0, min(1, float64(l.rtt+l.jitter-lanRTT)/float64(2*lanRTT)))
}

// checkPresence reports false for a connection that has died without closing. A client answers
// a heartbeat even while it is not being updated, so a hidden tab keeps its seat.
func (l *peerLink) checkPresence(step int) (alive bool) {
	silence := step - l.heard
	timeout := lostAfter + int(2*(l.rtt+l.jitter)/Tick)
	if l.rtt == 0 { // it is still starting up, or its link is not yet measured
		timeout = 4 * lostAfter
	}
	if silence >= probeAfter && (silence-probeAfter)%TicksPerSecond == 0 {
		l.out.Send(beat)
	}
	return silence < timeout
}

// equaliseLatency is fair play-out. It delays what is sent to each player by as much as their
// RTT is shorter than the slowest player's, so that everyone has the same time to react.
// It runs on the server, where no client can skip it.
func equaliseLatency(peers []*peer, step int, fair bool) {
	var slowest time.Duration
	for _, p := range peers {
		if fair && p.plays() {
			slowest = max(slowest, p.rtt)
		}
	}
	for _, p := range peers {
		p.now = step
		p.delayed.Delay = int(max(0, min(maxFairDelay, slowest-p.rtt)) / Tick)
		p.sendHeld(step)
	}
}

// beat is an encoded heartbeat.
var beat = wire.Encode(&wire.Beat{})

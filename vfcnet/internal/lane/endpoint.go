package lane

import (
	"errors"
	"math"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wirecost"
)

const (
	// repeatAfter is when the last messages are sent once more, if no later datagram has carried them.
	// It is also the least time between two reports of a gap, and between two repairs.
	repeatAfter = 50 * time.Millisecond
	// An acknowledgement gets a datagram of its own only when that is cheaper than the repeats that it stops:
	// after this many datagrams in which this many bytes were repeats.
	acknowledgeAfter, acknowledgeBytes = 3, 400
	// silenceLimit is how long a lane may bring nothing before it counts as blocked. Each end
	// of a connection sends something at least every three seconds.
	silenceLimit = 5 * time.Second
	// never is the time of something that is not scheduled.
	never = time.Duration(math.MaxInt64)
)

var errFalseAcknowledgement = errors.New("a datagram acknowledges what was never sent")

// Figures describe one opening of the lane, as one end sees it.
type Figures struct {
	// Received and Lost count the datagrams that came to this end, and those that did not.
	Received, Lost int64
	// Trouble counts the lost datagrams and the hidden stalls of the stream, in both directions.
	Trouble int64
	// Loss is the recent share of datagrams that did not come to this end.
	Loss float64
	// QueueDelay is how long datagrams wait in a queue, in the worse direction.
	QueueDelay time.Duration
}

// endpoint is one end of a connection that has a lane. It counts the messages from the connection's start,
// whether or not the lane is open. Times are on any steady clock. It is not safe for concurrent use.
type endpoint struct {
	history history
	merger  merger
	// opening is nil while the lane is closed.
	opening *opening
	// sentOnWire and receivedOnWire estimate the IP bytes of all datagrams so far.
	sentOnWire, receivedOnWire int64

	buffer []byte
}

// opening is the state that starts afresh each time that the lane opens.
type opening struct {
	sent    int64
	heardAt time.Duration

	// What is to be sent, apart from fresh messages.
	repeatAt                  time.Duration
	mustRepair, mustReport    bool
	repairedAt, gapReportedAt time.Duration
	// unanswered counts the datagrams received since the last was sent, and repeated the bytes in them that had come before.
	unanswered, repeated int

	received int64
	loss     lossCounter
	queue    queueMeter
	rate     pairMeter
	// The peer's figures. peerTrouble is the whole count, of which datagrams carry the lowest byte.
	peerTrouble    int64
	peerQueueDelay time.Duration
}

// numbered reports whether a message is counted, and so may go on the lane. Those that set the lane up are not.
// Nor are the lab's reports: they are large, and play's messages should not wait for them.
func numbered(message []byte) bool { return !wire.OfLane(message) && !wire.Is[wire.Report](message) }

func (e *endpoint) open(now time.Duration) {
	e.merger.rescues = 0
	e.opening = &opening{heardAt: now, repeatAt: never, repairedAt: now - repeatAfter, gapReportedAt: now - repeatAfter}
}

func (e *endpoint) close() {
	e.opening = nil
	e.history = history{count: e.history.count}
}

// silent reports whether the lane is open and has brought nothing for too long.
func (e *endpoint) silent(now time.Duration) bool {
	return e.opening != nil && now-e.opening.heardAt > silenceLimit
}

// sent notes a message that goes on the stream.
func (e *endpoint) sent(now time.Duration, message []byte) {
	switch {
	case !numbered(message):
	case e.opening == nil:
		e.history.count++
	default:
		e.history.add(now, message)
	}
}

// fromStream takes the stream's next message, and delivers whatever is now in order. An error must end the connection.
func (e *endpoint) fromStream(now time.Duration, message []byte, deliver func([]byte)) error {
	if !numbered(message) {
		deliver(message)
		return nil
	}
	return e.merger.fromStream(now, message, deliver)
}

// fromLane takes a datagram while the lane is open, and delivers whatever is now in order. An error should close the lane.
func (e *endpoint) fromLane(now time.Duration, data []byte, deliver func([]byte)) error {
	d, err := parseDatagram(data)
	if err != nil {
		return err
	}
	if d.acknowledged > e.history.count {
		return errFalseAcknowledgement
	}
	wireBytes := wirecost.Datagram(len(data))
	e.receivedOnWire += int64(wireBytes)
	o := e.opening
	o.measure(now, &d, wireBytes)
	e.history.forgetBefore(d.acknowledged)
	if d.gap && d.acknowledged == e.history.oldest() && now-o.repairedAt >= repeatAfter {
		o.mustRepair = true
	}
	o.repeated += e.merger.fromLane(now, d.first, d.messages, deliver)
	o.unanswered++
	newGap := len(d.messages) > 0 && e.merger.hasGap() && now-o.gapReportedAt >= repeatAfter
	if newGap || (o.unanswered >= acknowledgeAfter && o.repeated >= acknowledgeBytes) {
		o.mustReport = true
	}
	return nil
}

func (o *opening) measure(now time.Duration, d *datagram, wireBytes int) {
	o.heardAt = now
	o.received++
	o.loss.add(d.serial)
	o.queue.add(now, d.sentAt)
	o.rate.add(now, d.serial, wireBytes)
	if d.serial == o.loss.highest {
		o.peerTrouble += int64(d.trouble - uint8(o.peerTrouble))
		o.peerQueueDelay = time.Duration(d.queueDelay) * queueDelayUnit
	}
}

// queueDelay is how long datagrams wait on their way to this end. On a link that the lane fills, it is the most that can be reported.
func (o *opening) queueDelay() time.Duration {
	const most = maxQueueDelay * queueDelayUnit
	if o.rate.full() {
		return most
	}
	return min(o.queue.delay(), most)
}

// nextFlush returns when flush next has something to send: a time that has passed, a later one, or never.
func (e *endpoint) nextFlush() time.Duration {
	o := e.opening
	switch {
	case o == nil:
		return never
	case e.history.fresh > 0 || o.mustRepair || o.mustReport:
		return 0
	}
	return o.repeatAt
}

// flush sends the datagrams that are due. Send must not keep the slice.
func (e *endpoint) flush(now time.Duration, send func([]byte)) {
	o := e.opening
	if o == nil {
		return
	}
	sendRange := func(from, to int) {
		if from < to {
			e.transmit(e.encode(now, from, to), send)
		}
	}
	if o.mustRepair {
		o.mustRepair = false
		o.repairedAt = now
		to, _ := e.history.runFrom(0)
		sendRange(0, to)
	}
	for e.history.fresh > 0 {
		sendRange(e.history.takeFresh(now))
		o.repeatAt = now + repeatAfter
	}
	if now >= o.repeatAt {
		o.repeatAt = never
		sendRange(e.history.recent(now))
	}
	if o.mustReport {
		e.transmit(e.encode(now, 0, 0), send)
	}
}

// transmit sends the datagram that has just been encoded. The first few go twice, for the peer's pairMeter.
func (e *endpoint) transmit(datagram []byte, send func([]byte)) {
	copies := 1
	if e.opening.sent <= pairs {
		copies = 2
	}
	for range copies {
		e.sentOnWire += int64(wirecost.Datagram(len(datagram)))
		send(datagram)
	}
}

// encode returns the next datagram, with that range of the history.
func (e *endpoint) encode(now time.Duration, from, to int) []byte {
	o := e.opening
	d := datagram{
		serial:       uint16(o.sent),
		sentAt:       stamp(now),
		trouble:      uint8(o.loss.lost + e.merger.rescues),
		queueDelay:   uint8(o.queueDelay() / queueDelayUnit),
		gap:          e.merger.hasGap(),
		acknowledged: e.merger.delivered,
		first:        e.history.oldest() + int64(from),
	}
	for _, kept := range e.history.kept[from:to] {
		d.messages = append(d.messages, kept.data)
	}
	o.sent++
	o.mustReport = false
	o.unanswered = 0
	o.repeated = 0
	if d.gap {
		o.gapReportedAt = now
	}
	e.buffer = d.appendTo(e.buffer[:0])
	return e.buffer
}

// figures returns zeros while the lane is closed.
func (e *endpoint) figures() Figures {
	o := e.opening
	if o == nil {
		return Figures{}
	}
	return Figures{
		Received:   o.received,
		Lost:       o.loss.lost,
		Trouble:    o.loss.lost + e.merger.rescues + o.peerTrouble,
		Loss:       o.loss.recent.value(),
		QueueDelay: max(o.queueDelay(), o.peerQueueDelay),
	}
}

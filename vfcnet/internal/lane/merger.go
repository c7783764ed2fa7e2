package lane

import (
	"bytes"
	"errors"
	"time"
)

const (
	// maxAhead is how many messages the lane may be ahead of the stream.
	maxAhead = 4096
	// Messages that come before their turn are held, within these limits.
	maxEarly, maxEarlyBytes = 256, 64 << 10
)

var errCopiesDiffer = errors.New("the two copies of a message differ")

// merger makes one ordered series of messages from the stream's copies and the lane's.
type merger struct {
	// delivered is how many messages have been passed on.
	delivered int64
	// ahead holds the delivered messages whose copy on the stream is still to come.
	ahead []awaitedCopy
	// early holds the lane's messages that wait for an earlier one, by number.
	early      map[int64][]byte
	earlyBytes int

	// rescues counts the stalls of the stream that the lane has hidden. stalled is set during one.
	rescues int64
	stalled bool
}

type awaitedCopy struct {
	size        int
	deliveredAt time.Duration
}

// fromStream takes the stream's next message. A second copy must have the size of the first, or else
// a client could pass the server's rate limit with small messages on the lane and large ones on the stream.
func (m *merger) fromStream(now time.Duration, message []byte, deliver func([]byte)) error {
	if len(m.ahead) == 0 {
		m.stalled = false
		m.takeEarly(m.delivered)
		m.delivered++
		deliver(message)
		m.deliverEarly(now, deliver)
		return nil
	}
	first := m.ahead[0]
	m.ahead = m.ahead[1:]
	if len(message) != first.size {
		return errCopiesDiffer
	}
	late := now-first.deliveredAt > StallAfter
	if late && !m.stalled {
		m.rescues++
	}
	m.stalled = late
	return nil
}

// fromLane takes a datagram's messages, and returns how many of their bytes had come before.
func (m *merger) fromLane(now time.Duration, first int64, messages [][]byte, deliver func([]byte)) (repeated int) {
	for i, message := range messages {
		number := first + int64(i)
		switch {
		case number < m.delivered || m.early[number] != nil:
			repeated += len(message)
		case number == m.delivered && len(m.ahead) < maxAhead:
			m.deliverAhead(now, bytes.Clone(message), deliver)
			m.deliverEarly(now, deliver)
		case number-m.delivered < maxEarly && m.earlyBytes+len(message) <= maxEarlyBytes:
			if m.early == nil {
				m.early = map[int64][]byte{}
			}
			m.early[number] = bytes.Clone(message)
			m.earlyBytes += len(message)
		}
	}
	return repeated
}

func (m *merger) deliverAhead(now time.Duration, message []byte, deliver func([]byte)) {
	m.ahead = append(m.ahead, awaitedCopy{size: len(message), deliveredAt: now})
	m.delivered++
	deliver(message)
}

// deliverEarly passes on the held messages whose turn has come.
func (m *merger) deliverEarly(now time.Duration, deliver func([]byte)) {
	for m.early[m.delivered] != nil && len(m.ahead) < maxAhead {
		m.deliverAhead(now, m.takeEarly(m.delivered), deliver)
	}
}

func (m *merger) takeEarly(number int64) []byte {
	message := m.early[number]
	delete(m.early, number)
	m.earlyBytes -= len(message)
	return message
}

// hasGap reports whether messages are waiting for an earlier one.
func (m *merger) hasGap() bool { return len(m.early) > 0 }

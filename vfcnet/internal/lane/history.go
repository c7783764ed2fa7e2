package lane

import (
	"bytes"
	"slices"
	"time"
)

const (
	// maxHistory is the most messages that are kept for a peer that does not acknowledge them.
	maxHistory = 256
	// repeatFor is how long a message rides along with later ones. After that it is sent again only on request.
	repeatFor = 250 * time.Millisecond
)

// history is the sender's copy of the messages that the peer has not acknowledged. Its methods
// that choose messages return a range of indexes into kept.
type history struct {
	// count is how many messages have been sent on the stream. The last of them are in kept.
	count int64
	kept  []keptMessage
	// fresh is how many at the end of kept have not been in a datagram yet.
	fresh int
}

type keptMessage struct {
	data   []byte // nil if the lane cannot carry it
	sentAt time.Duration
}

// oldest returns the number of kept[0].
func (h *history) oldest() int64 { return h.count - int64(len(h.kept)) }

func (h *history) add(now time.Duration, message []byte) {
	if len(h.kept) == maxHistory {
		h.forgetBefore(h.oldest() + 1)
	}
	kept := keptMessage{sentAt: now}
	if len(message) > 0 && len(message) <= maxMessage {
		kept.data = bytes.Clone(message)
	}
	h.kept = append(h.kept, kept)
	h.count++
	h.fresh++
}

// forgetBefore drops the messages with lower numbers. The number must not be above count.
func (h *history) forgetBefore(number int64) {
	h.kept = slices.Delete(h.kept, 0, int(max(0, number-h.oldest())))
	h.fresh = min(h.fresh, len(h.kept))
}

// takeFresh returns as many fresh messages as fit in a packet, and the recent ones before them.
func (h *history) takeFresh(now time.Duration) (from, to int) {
	for h.fresh > 0 && h.kept[len(h.kept)-h.fresh].data == nil {
		h.fresh--
	}
	from = len(h.kept) - h.fresh
	to, size := h.runFrom(from)
	h.fresh -= to - from
	if from == to {
		return from, to
	}
	return h.extendBack(now, from, size), to
}

// recent returns the newest messages that fit in a packet.
func (h *history) recent(now time.Duration) (from, to int) {
	to = len(h.kept)
	return h.extendBack(now, to, 0), to
}

// runFrom returns the end and the size of the messages from an index on that fit in a packet. The first may be larger.
func (h *history) runFrom(from int) (to, size int) {
	for to = from; to < len(h.kept) && h.kept[to].data != nil; to++ {
		if to > from && size+h.kept[to].size() > packetRoom {
			break
		}
		size += h.kept[to].size()
	}
	return to, size
}

// extendBack moves the start of a run of that size back over recent messages, while they fit in a packet.
func (h *history) extendBack(now time.Duration, from, size int) int {
	for ; from > 0; from-- {
		before := h.kept[from-1]
		size += before.size()
		if before.data == nil || size > packetRoom || now-before.sentAt > repeatFor {
			break
		}
	}
	return from
}

// size is the most that the message takes in a datagram, with its length.
func (m keptMessage) size() int { return len(m.data) + 2 }

package sctp

import (
	"bytes"
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

const (
	// After ackDelay a SACK goes with the next datagram, and after maxAckDelay it goes in a packet of its own.
	ackDelay    = 50 * time.Millisecond
	maxAckDelay = 200 * time.Millisecond
	// After repeatDelay a SACK goes with the next datagram even if nothing has come. A browser backs off during a
	// blackout, and stays silent for seconds after it unless a SACK wakes it.
	repeatDelay = 250 * time.Millisecond
	// ackBytes is how many received bytes are acknowledged at once, so a browser's congestion window does not fill.
	ackBytes = 2 * maxFragment
	// fragmentSlots is how many of the newest fragments are kept. The largest datagram has four or five.
	fragmentSlots = 16
)

var (
	errTooLarge    = errors.New("the peer sent a datagram that is too large")
	errNotDatagram = errors.New("the peer sent something other than a binary message on stream 0")
)

// acknowledger acknowledges everything up to the newest TSN, even what was lost, since nothing is sent again.
// So a browser neither slows down after loss nor spends packets on skipping it.
type acknowledger struct {
	newest uint32
	// since is when the oldest unacknowledged chunk came, or zero. bytes counts those chunks' bytes.
	since time.Time
	bytes int
	// sent is when the last SACK was made.
	sent time.Time
}

func (a *acknowledger) note(tsn uint32, size int) {
	if after(tsn, a.newest) {
		a.newest = tsn
	}
	if !a.owesSack() {
		a.since = time.Now()
	}
	a.bytes += size
}

func (a *acknowledger) owesSack() bool { return !a.since.IsZero() }

// wantsSack reports whether a SACK should go with a datagram that is sent now.
func (a *acknowledger) wantsSack() bool {
	return a.owesSack() && time.Since(a.since) >= ackDelay || time.Since(a.sent) >= repeatDelay
}

// sack returns a SACK chunk.
func (a *acknowledger) sack() []byte {
	a.since = time.Time{}
	a.bytes = 0
	a.sent = time.Now()
	var value [sackHeader]byte
	network.PutUint32(value[:], a.newest)
	network.PutUint32(value[4:], window)
	return appendChunk(nil, typeSack, 0, value[:])
}

type fragment struct {
	tsn   uint32
	flags byte
	data  []byte
}

// assembler joins the fragments of a datagram, which have consecutive TSNs. Newer ones overwrite those that wait in vain.
type assembler struct{ slots [fragmentSlots]fragment }

// add takes the value of a DATA chunk, and returns the datagram that it completes, or nil.
func (a *assembler) add(flags byte, value []byte) ([]byte, error) {
	if network.Uint16(value[4:]) != 0 || network.Uint32(value[8:]) != payloadBinary {
		return nil, errNotDatagram
	}
	tsn := network.Uint32(value)
	datagram := bytes.Clone(value[dataHeader:])
	if flags&flagFirst == 0 || flags&flagLast == 0 {
		a.slots[tsn%fragmentSlots] = fragment{tsn: tsn, flags: flags, data: datagram}
		datagram = a.join(tsn)
	}
	if len(datagram) > lane.MaxDatagram {
		return nil, errTooLarge
	}
	return datagram, nil
}

// join returns nil while a fragment of the datagram is missing.
func (a *assembler) join(tsn uint32) []byte {
	first, hasFirst := a.find(tsn, -1, flagFirst)
	last, hasLast := a.find(tsn, 1, flagLast)
	if !hasFirst || !hasLast {
		return nil
	}
	var datagram []byte
	for i := first; i != last+1; i++ {
		datagram = append(datagram, a.slots[i%fragmentSlots].data...)
		a.slots[i%fragmentSlots] = fragment{}
	}
	return datagram
}

// find steps through consecutive fragments to the one that has the flag.
func (a *assembler) find(tsn uint32, step int32, flag byte) (uint32, bool) {
	for {
		slot := a.slots[tsn%fragmentSlots]
		if slot.data == nil || slot.tsn != tsn {
			return 0, false
		}
		if slot.flags&flag != 0 {
			return tsn, true
		}
		tsn += uint32(step)
	}
}

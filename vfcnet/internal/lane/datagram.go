package lane

import (
	"encoding/binary"
	"errors"
)

const (
	// fixedHeader is the size of a datagram's fields before its two varints.
	fixedHeader = 6
	// maxMessage is the largest message that the lane carries. A larger one comes by the stream alone.
	maxMessage = MaxDatagram - 32
	// packetRoom is how many bytes of messages fit in one packet on any path, beside all the headers.
	packetRoom = 1000
	// maxQueueDelay is the largest value of a header's queueDelay, which has seven bits.
	maxQueueDelay = 127
	// maxNumber keeps message numbers far from overflowing.
	maxNumber = 1 << 53
)

var errMalformed = errors.New("a datagram is malformed")

// datagram is a run of consecutive messages, and what its sender has to say of the other direction.
type datagram struct {
	serial uint16
	// sentAt is the sender's clock, in milliseconds.
	sentAt uint16
	// trouble counts the losses and stalls that the sender has seen as a receiver.
	trouble uint8
	// queueDelay is how long the datagrams that the sender receives wait in a queue, in units of queueDelayUnit.
	queueDelay uint8
	// gap says that the sender holds later messages, and lacks the one numbered acknowledged.
	gap bool
	// acknowledged is how many messages the sender has received in order.
	acknowledged int64
	// first is the number of the first of the messages, counted from 0.
	first    int64
	messages [][]byte
}

func (d *datagram) appendTo(data []byte) []byte {
	data = binary.BigEndian.AppendUint16(data, d.serial)
	data = binary.BigEndian.AppendUint16(data, d.sentAt)
	delayAndGap := d.queueDelay << 1
	if d.gap {
		delayAndGap |= 1
	}
	data = append(data, d.trouble, delayAndGap)
	data = binary.AppendUvarint(data, uint64(d.acknowledged))
	data = binary.AppendUvarint(data, uint64(d.first))
	for _, message := range d.messages {
		data = binary.AppendUvarint(data, uint64(len(message)))
		data = append(data, message...)
	}
	return data
}

// parseDatagram reads untrusted bytes. The messages share their memory.
func parseDatagram(data []byte) (datagram, error) {
	if len(data) < fixedHeader || len(data) > MaxDatagram {
		return datagram{}, errMalformed
	}
	d := datagram{
		serial:     binary.BigEndian.Uint16(data),
		sentAt:     binary.BigEndian.Uint16(data[2:]),
		trouble:    data[4],
		queueDelay: data[5] >> 1,
		gap:        data[5]&1 != 0,
	}
	r := varintReader{rest: data[fixedHeader:]}
	d.acknowledged = r.number()
	d.first = r.number()
	for len(r.rest) > 0 {
		size := r.number()
		if size == 0 || size > int64(len(r.rest)) {
			return datagram{}, errMalformed
		}
		d.messages = append(d.messages, r.rest[:size:size])
		r.rest = r.rest[size:]
	}
	if r.failed {
		return datagram{}, errMalformed
	}
	return d, nil
}

type varintReader struct {
	rest   []byte
	failed bool
}

// number returns 0 for what is not a varint below maxNumber, and then reads no more.
func (r *varintReader) number() int64 {
	value, size := binary.Uvarint(r.rest)
	if size <= 0 || value >= maxNumber {
		*r = varintReader{failed: true}
		return 0
	}
	r.rest = r.rest[size:]
	return int64(value)
}

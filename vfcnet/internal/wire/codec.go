// Package wire defines the protocol's messages and their MessagePack encoding.
// A round is a bare bin; any other message is an array of its tag and its body.
// Integers are int64 or int throughout, since the library would silently
// truncate into anything smaller. docs/protocol.md describes each message.
package wire

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/vmihailenco/msgpack/v5"
	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// Message is a pointer to one of this package's message types, or a Round.
type Message interface{ tag() byte }

// Round is the bit-packed body of a round message.
type Round []byte

func (Round) tag() byte { return 0 }

// AppendTo appends the message to dst.
func (r Round) AppendTo(dst []byte) []byte {
	switch n := len(r); {
	case n <= math.MaxUint8:
		dst = append(dst, msgpcode.Bin8, byte(n))
	case n <= math.MaxUint16:
		dst = binary.BigEndian.AppendUint16(append(dst, msgpcode.Bin16), uint16(n))
	default:
		dst = binary.BigEndian.AppendUint32(append(dst, msgpcode.Bin32), uint32(n))
	}
	return append(dst, r...)
}

const envelope = 0x92 // an array of two

// Encode returns the bytes of any message but a Round.
func Encode(m Message) []byte { return pack(bytes.NewBuffer([]byte{envelope, m.tag()}), m) }

// Decode reads a stranger's bytes. A Round shares data's memory.
func Decode(data []byte) (Message, error) {
	return decode(data, func(body []byte, m Message) error { return msgpack.Unmarshal(body, m) })
}

func decode(data []byte, fill func(body []byte, m Message) error) (m Message, err error) {
	defer func() {
		if err != nil {
			m, err = nil, fmt.Errorf("malformed message: %w", err)
		}
	}()
	if err := check(data); err != nil {
		return nil, err
	}
	if msgpcode.IsBin(data[0]) {
		return Round(data[1+1<<(data[0]-msgpcode.Bin8):]), nil
	}
	if data[0] != envelope || data[1] > msgpcode.PosFixedNumHigh {
		return nil, errors.New("it is not a tag and a body")
	}
	for _, blank := range blanks {
		if blank.tag == data[1] {
			m := blank.make()
			return m, fill(data[2:], m)
		}
	}
	return nil, fmt.Errorf("%w %d", ErrUnknownTag, data[1])
}

type blank struct {
	tag  byte
	make func() Message
}

func blankOf[T any, P interface {
	*T
	Message
}]() blank {
	return blank{P(nil).tag(), func() Message { return P(new(T)) }}
}

// Package wire defines the protocol's messages and their MessagePack encoding.
// A round is a bare bin; any other message is an array of its tag and its body.
// Integers are int64 or int throughout, since the library would silently
// truncate into anything smaller. docs/building/protocol.md describes each message.
package wire

import (
	"bytes"
	"encoding/binary"
	"math"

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

// Is reports whether encoded bytes have the tag of that type of message. It does not check their body.
func Is[T any, P interface {
	*T
	Message
}](message []byte) bool {
	return len(message) >= 2 && message[0] == envelope && message[1] == P(nil).tag()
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

// Blank returns a new message of the type that has a tag, or nil.
func Blank(tag byte) Message {
	for _, b := range blanks {
		if b.tag == tag {
			return b.make()
		}
	}
	return nil
}

package sctp

import (
	"encoding/binary"
	"hash/crc32"
	"iter"
)

// Chunk types, from RFC 9260 and RFC 3758.
const (
	typeData         = 0
	typeInit         = 1
	typeInitAck      = 2
	typeSack         = 3
	typeHeartbeat    = 4
	typeHeartbeatAck = 5
	typeAbort        = 6
	typeShutdown     = 7
	typeCookieEcho   = 10
	typeCookieAck    = 11
	typeReconfig     = 130
	typeForwardTSN   = 192
)

const (
	// port is the SCTP port of both ends, as is usual in WebRTC.
	port = 5000
	// packetHeader holds the two ports, the receiver's tag and a checksum.
	packetHeader = 12
	// fieldHeader holds the kind and the length of a field.
	fieldHeader = 4
	// window is the receive window that is announced. It never shrinks, since a full queue drops datagrams.
	window = 1 << 20
)

var (
	network    = binary.BigEndian
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

// fields yields the kind and the value of each chunk of a packet, or of each parameter of a chunk, which have one layout.
// A chunk's kind is its type and then its flags. It stops at a field whose length is wrong.
func fields(data []byte) iter.Seq2[uint16, []byte] {
	return func(yield func(uint16, []byte) bool) {
		for rest := data; len(rest) >= fieldHeader; {
			length := int(network.Uint16(rest[2:]))
			if length < fieldHeader || length > len(rest) || !yield(network.Uint16(rest), rest[fieldHeader:length]) {
				return
			}
			rest = rest[min(length+padding(length), len(rest)):]
		}
	}
}

func padding(length int) int { return -length & 3 }

// appendField first pads the field before it. So the length of a chunk leaves out its last parameter's padding, as it must.
func appendField(data []byte, kind uint16, parts ...[]byte) []byte {
	data = pad(data)
	start := len(data)
	data = append(network.AppendUint16(data, kind), 0, 0)
	for _, part := range parts {
		data = append(data, part...)
	}
	network.PutUint16(data[start+2:], uint16(len(data)-start))
	return data
}

func pad(data []byte) []byte { return append(data, make([]byte, padding(len(data)))...) }

func appendChunk(data []byte, chunkType, flags byte, parts ...[]byte) []byte {
	return appendField(data, uint16(chunkType)<<8|uint16(flags), parts...)
}

// packetOf returns a packet for the end that chose the tag.
func packetOf(tag uint32, chunks []byte) []byte {
	packet := make([]byte, packetHeader, packetHeader+len(chunks)+padding(len(chunks)))
	network.PutUint16(packet, port)
	network.PutUint16(packet[2:], port)
	network.PutUint32(packet[4:], tag)
	packet = pad(append(packet, chunks...))
	binary.LittleEndian.PutUint32(packet[8:], crc32.Checksum(packet, castagnoli))
	return packet
}

// after compares two transmission sequence numbers (TSNs), which wrap around.
func after(a, b uint32) bool { return int32(a-b) > 0 }

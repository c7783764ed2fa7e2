package sctp

// Flags of a DATA chunk.
const (
	flagLast      = 1
	flagFirst     = 2
	flagUnordered = 4
)

const (
	// dataHeader is the part of a DATA chunk before its bytes: TSN, stream, number in the stream, kind of payload.
	dataHeader = 12
	// payloadBinary is the kind of payload of a data channel's binary message.
	payloadBinary = 53
	// maxFragment keeps a packet within the 1280 bytes that any IPv6 path carries, with DTLS, a SACK and a FORWARD TSN.
	maxFragment = 1136
	// sackHeader is the part of a SACK before its blocks: cumulative TSN, window, and counts of blocks and duplicates.
	sackHeader = 12
	// blockLength is the size of a block: the first and the last TSN of a run that arrived, as offsets.
	blockLength = 4
)

// sender numbers fragments, and keeps none of them. When the peer reports a gap, it tells the peer to stop waiting.
type sender struct {
	nextTSN uint32
	// skipTo is the TSN for the next FORWARD TSN, if mustSkip is set.
	skipTo   uint32
	mustSkip bool
}

// appendData appends a FORWARD TSN if one is due, and then a DATA chunk.
func (s *sender) appendData(chunks, fragment []byte, flags byte) []byte {
	if s.mustSkip {
		s.mustSkip = false
		chunks = appendChunk(chunks, typeForwardTSN, 0, network.AppendUint32(nil, s.skipTo))
	}
	var header [dataHeader]byte
	network.PutUint32(header[:], s.nextTSN)
	network.PutUint32(header[8:], payloadBinary)
	s.nextTSN++
	return appendChunk(chunks, typeData, flags|flagUnordered, header[:], fragment)
}

func (s *sender) handleSack(value []byte) {
	if len(value) < sackHeader {
		return
	}
	blocks := int(network.Uint16(value[8:]))
	end := sackHeader + blocks*blockLength
	s.mustSkip = blocks > 0 && end <= len(value)
	if s.mustSkip {
		s.skipTo = network.Uint32(value) + uint32(network.Uint16(value[end-2:]))
	}
}

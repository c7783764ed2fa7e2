package sctp

import (
	"math"
	"math/rand/v2"
)

// Parameters of INIT and INIT ACK.
const (
	parameterCookie     = 7
	parameterExtensions = 0x8008
	parameterForwardTSN = 0xc000
)

const (
	// initLength is the part of INIT and INIT ACK before the parameters: tag, window, two counts of streams, first TSN.
	initLength = 16
	// streams is how many streams are announced. Only stream 0 is used, but a browser may expect some to spare.
	streams = 16
)

// endpoint is what one end chooses for an association.
type endpoint struct{ tag, firstTSN uint32 }

func endpointOf(init []byte) endpoint {
	return endpoint{tag: network.Uint32(init), firstTSN: network.Uint32(init[12:])}
}

// handshake sets up an association. In WebRTC both ends send INIT, and the exchange that ends first counts.
// The cookie needs no signature, because DTLS has authenticated the peer.
type handshake struct {
	local, peer endpoint
	// echo is the COOKIE ECHO packet, after an INIT ACK has come.
	echo []byte
	done bool
}

func newHandshake() handshake {
	return handshake{local: endpoint{tag: 1 + rand.Uint32N(math.MaxUint32), firstTSN: rand.Uint32()}}
}

// request returns the packet to repeat until the handshake is done.
func (h *handshake) request() []byte {
	if h.echo != nil {
		return h.echo
	}
	return packetOf(0, appendChunk(nil, typeInit, 0, h.describe()))
}

// describe returns the value of an INIT chunk.
func (h *handshake) describe() []byte {
	value := network.AppendUint32(nil, h.local.tag)
	value = network.AppendUint32(value, window)
	value = network.AppendUint16(value, streams)
	value = network.AppendUint16(value, streams)
	value = network.AppendUint32(value, h.local.firstTSN)
	value = appendField(value, parameterForwardTSN)
	return appendField(value, parameterExtensions, []byte{typeReconfig, typeForwardTSN})
}

// handle returns the packet that replies to a chunk, or nil.
func (h *handshake) handle(chunkType byte, value []byte) []byte {
	switch {
	case chunkType == typeCookieAck && h.echo != nil:
		h.done = true
	case len(value) < initLength:
	case chunkType == typeInit:
		// The cookie is the start of the peer's own INIT.
		reply := appendField(h.describe(), parameterCookie, value[:initLength])
		return packetOf(endpointOf(value).tag, appendChunk(nil, typeInitAck, 0, reply))
	case chunkType == typeInitAck && h.echo == nil && !h.done:
		for kind, cookie := range fields(value[initLength:]) {
			if kind == parameterCookie {
				h.peer = endpointOf(value)
				h.echo = packetOf(h.peer.tag, appendChunk(nil, typeCookieEcho, 0, cookie))
			}
		}
		return h.echo
	case chunkType == typeCookieEcho:
		if !h.done {
			h.peer = endpointOf(value)
			h.done = true
		}
		return packetOf(h.peer.tag, appendChunk(nil, typeCookieAck, 0))
	}
	return nil
}

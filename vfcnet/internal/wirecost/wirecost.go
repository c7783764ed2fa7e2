// Package wirecost estimates the IP bytes that messages take over a WebSocket or a data channel.
//
// It assumes IPv4, TCP with timestamps, no TLS, no loss, and that two messages never
// share a packet. docs/building/performance.md compares the estimate with counted packets.
package wirecost

import "math"

const (
	// packetHeaders is IPv4's 20 bytes, TCP's 20, and 12 for TCP's timestamp option.
	packetHeaders = 52
	// packetPayload is the most that one packet carries on a link with an MTU of 1,500.
	packetPayload = 1500 - packetHeaders
)

// Down returns the IP bytes that carry a server's message of that size.
func Down(size int) int { return inPackets(frameHeader(size) + size) }

// Datagram returns the IP bytes that a data channel spends on a datagram of that size.
func Datagram(size int) int {
	const (
		// These are IPv4's 20 bytes, UDP's 8, DTLS's 29 with ChaCha20, and SCTP's 28.
		headers = 85
		// Acknowledgements ride with some of the datagrams. This is their measured mean.
		acknowledgements = 7
		// SCTP pads its data to four bytes.
		alignment = 4
	)
	return headers + (size+alignment-1)/alignment*alignment + acknowledgements
}

// frameHeader returns the size of a WebSocket frame's header, without a mask.
func frameHeader(size int) int {
	switch {
	case size <= 125:
		return 2
	case size <= math.MaxUint16:
		return 4
	}
	return 10
}

func inPackets(frame int) int {
	packets := (frame + packetPayload - 1) / packetPayload
	return frame + packets*packetHeaders
}

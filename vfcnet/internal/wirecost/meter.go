package wirecost

import "time"

const (
	// frameMask is the size of the mask in each of a client's WebSocket frames.
	frameMask = 4
	// acknowledgementDelay is how long Linux holds an acknowledgement back, to send it with data.
	acknowledgementDelay = 40 * time.Millisecond
)

// Meter adds up the IP bytes of a client's messages, in both directions.
//
// Messages that arrive together get one TCP acknowledgement. It takes a packet of its own,
// unless the client soon sends a message that can carry it. The server sends so often
// that its acknowledgements are taken to be free.
type Meter struct {
	Down, Up int64

	// acknowledging is set while the last acknowledgement counts as a packet of its own.
	acknowledging bool
	receivedAt    time.Duration
}

// Received counts a message from the server. Now is on any steady clock.
func (m *Meter) Received(now time.Duration, size int) {
	m.Down += int64(Down(size))
	if !m.acknowledging || now != m.receivedAt {
		m.Up += packetHeaders
	}
	m.acknowledging = true
	m.receivedAt = now
}

// Sent counts a message to the server.
func (m *Meter) Sent(now time.Duration, size int) {
	m.Up += int64(inPackets(frameHeader(size) + frameMask + size))
	if m.acknowledging && now-m.receivedAt <= acknowledgementDelay {
		m.Up -= packetHeaders
	}
	m.acknowledging = false
}

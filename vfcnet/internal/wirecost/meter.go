package wirecost

// frameMask is the size of the mask in each of a client's WebSocket frames.
const frameMask = 4

// Meter adds up the IP bytes of a client's messages, in both directions.
//
// TCP acknowledges each message from the server. The acknowledgement travels with the
// client's next message if that is sent before the server's next arrives, and otherwise
// takes a packet of its own. The server sends so often that its own are taken to be free.
type Meter struct {
	Down, Up int64

	unacknowledged bool
}

// Received counts a message from the server.
func (m *Meter) Received(size int) {
	if m.unacknowledged {
		m.Up += packetHeaders
	}
	m.Down += int64(Down(size))
	m.unacknowledged = true
}

// Sent counts a message to the server.
func (m *Meter) Sent(size int) {
	m.Up += int64(inPackets(frameHeader(size) + frameMask + size))
	m.unacknowledged = false
}

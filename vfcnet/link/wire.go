package link

import "github.com/vfc-arcade/arcade/vfcnet/internal/wirecost"

// WireBytes estimates the IP bytes that carry a server's message of that size,
// with its WebSocket, TCP and IPv4 headers. docs/building/performance.md gives the assumptions.
func WireBytes(size int) int { return wirecost.Down(size) }

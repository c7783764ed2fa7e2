package link

import "github.com/vfc-arcade/arcade/vfcnet/internal/wirecost"

// WireBytes is for benchmarks; a game does not need it. It estimates the IP bytes that carry a server's message
// of that size, with its WebSocket, TCP and IPv4 headers. docs/building/performance.md gives the assumptions.
func WireBytes(size int) int { return wirecost.Down(size) }

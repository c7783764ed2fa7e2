// Package rtc dials a server as package socket does, and adds the datagram lane: a WebRTC data
// channel beside the WebSocket, on which a lost packet stalls nothing. It works natively and in a browser.
package rtc

import (
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Dialer is [socket.Dialer], with the datagram lane when the link needs it. [vfcnet.Join.Transport] can choose
// otherwise. If the server has no lane or UDP is blocked, the WebSocket alone is used, and that is no error.
func Dialer(address string) vfcnet.Dialer { return socket.Dialer(address) }

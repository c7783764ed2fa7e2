package vfcnet

import (
	"fmt"
	"slices"
	"strings"
)

// Transport says when a connection uses the datagram lane, which carries each message a second time
// beside the WebSocket. See docs/building/datagrams.md.
type Transport int

const (
	// TransportAuto opens the lane while the link loses packets and has room for it.
	TransportAuto Transport = iota
	// TransportWebSocket never opens the lane. If either end chooses it, it holds for both.
	TransportWebSocket
	// TransportWebRTC opens the lane at once, and keeps it open.
	TransportWebRTC
)

var transportNames = []string{"auto", "websocket", "webrtc"}

// String returns "auto", "websocket" or "webrtc".
func (t Transport) String() string {
	if t < 0 || int(t) >= len(transportNames) {
		return fmt.Sprintf("Transport(%d)", int(t))
	}
	return transportNames[t]
}

// MarshalText implements [encoding.TextMarshaler].
func (t Transport) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads the names that [Transport.String] gives, in either case.
func (t *Transport) UnmarshalText(text []byte) error {
	i := slices.Index(transportNames, strings.ToLower(strings.TrimSpace(string(text))))
	if i < 0 {
		return fmt.Errorf("there is no transport %q; choose from %s", text, strings.Join(transportNames, ", "))
	}
	*t = Transport(i)
	return nil
}

// LaneState says whether a client's datagram lane is in use, and if not, why.
type LaneState int

const (
	// LaneUnavailable means that the dialer or the server has no lane.
	LaneUnavailable LaneState = iota
	// LaneOff means that the client has chosen [TransportWebSocket].
	LaneOff
	// LaneResting means that the link is clean, so the WebSocket is enough.
	LaneResting
	// LaneOpening means that the two ends are setting the lane up.
	LaneOpening
	// LaneOpen means that messages travel on the lane as well as on the WebSocket.
	LaneOpen
	// LaneBlocked means that the last attempt failed, usually because UDP is blocked. The client tries again later.
	LaneBlocked
	// LaneNarrow means that the link has no room for the lane's extra bytes.
	LaneNarrow
)

var laneStateNames = []string{"unavailable", "off", "resting", "opening", "open", "blocked", "narrow"}

// String returns the constant's name in lower case, without "Lane".
func (s LaneState) String() string {
	if s < 0 || int(s) >= len(laneStateNames) {
		return fmt.Sprintf("LaneState(%d)", int(s))
	}
	return laneStateNames[s]
}

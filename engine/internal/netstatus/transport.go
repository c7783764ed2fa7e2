package netstatus

import (
	"fmt"

	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// transportTitles are the transports in a player's words.
var transportTitles = [...]string{
	vfcnet.TransportAuto:      "Automatic",
	vfcnet.TransportWebSocket: "WebSocket",
	vfcnet.TransportWebRTC:    "Datagrams",
}

// TransportStepper returns the button with which a player chooses a transport.
func TransportStepper(current vfcnet.Transport, choose func(vfcnet.Transport)) ui.Button {
	title := current.String()
	if current >= 0 && int(current) < len(transportTitles) {
		title = transportTitles[current]
	}
	return ui.Stepper("Connection", title, func(step int) {
		choose(vfcnet.Transport(cycle.Step(int(current), step, len(transportTitles))))
	})
}

// Path names the way by which messages arrive.
func Path(lane vfcnet.LaneState) string {
	if lane == vfcnet.LaneOpen {
		return "Datagrams"
	}
	return "WebSocket"
}

// LaneReason says why datagrams are in use, or why they are not. It fits on one line of the narrowest lab.
func LaneReason(lane vfcnet.LaneState) string {
	switch lane {
	case vfcnet.LaneOff:
		return "Datagrams are turned off"
	case vfcnet.LaneResting:
		return "Datagrams wait until packets are lost"
	case vfcnet.LaneOpening:
		return "Datagrams are starting"
	case vfcnet.LaneOpen:
		return "The next datagram replaces a lost one"
	case vfcnet.LaneBlocked:
		return "Datagrams are blocked on this network"
	case vfcnet.LaneNarrow:
		return "The link is too slow for datagrams"
	default:
		return "This server offers no datagrams"
	}
}

// Percent writes a share from 0 to 1 as a whole percentage.
func Percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

// LinkMetrics are the figures of a server's connections, of all games. All but Connections and Lanes are totals since the server began.
type LinkMetrics struct {
	// Connections counts those that have a seat or watch, and Lanes those of them whose datagram lane is open.
	Connections, Lanes int
	// Opened counts the lanes that have been opened.
	Opened int64
	// Datagrams and Lost count those from clients that arrived, and that did not.
	Datagrams, Lost int64
	// Connected is the sum of all connections' time. Stalled is the sum of their clients' [Stats.Stalled], as far as they report it.
	Connected, Stalled time.Duration
}

// LinkMetrics returns the figures of the server's connections. In a cluster they are counted on the node that has the socket.
func (s *Server) LinkMetrics() LinkMetrics { return LinkMetrics(s.lanes.Totals()) }

// laneOfferOf returns the lane that a connection's transport can give.
func laneOfferOf(conn Conn) lane.Offer {
	if offerer, ok := conn.(lane.Offerer); ok {
		return offerer.LaneOffer()
	}
	return lane.Offer{Mode: lane.Never}
}

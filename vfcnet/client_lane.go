package vfcnet

import (
	"context"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// stallReportInterval is the least time between two reports of stalls to the server's metrics.
const stallReportInterval = 5 * time.Second

// SetTransport changes [Join.Transport] from now on. The connection stays as it is.
func (c *Client) SetTransport(t Transport) { c.join.Transport = t }

// laneClient measures a client's stalls, and opens and closes the datagram lane of each of its connections.
type laneClient struct {
	slot     *lane.Slot // the current connection's
	stalls   lane.StallMeter
	selector lane.Selector
	status   lane.Status
	// sentBefore and receivedBefore are the IP bytes of earlier connections' datagrams.
	sentBefore, receivedBefore int64
	// reported is how much of the stalled time the server has been told of.
	reported   time.Duration
	reportedAt time.Time
}

// newSlot prepares for a new connection, and returns the slot for its lane.
func (l *laneClient) newSlot() *lane.Slot {
	l.slot = new(lane.Slot)
	l.sentBefore += l.status.SentOnWire
	l.receivedBefore += l.status.ReceivedOnWire
	l.status = lane.Status{}
	l.selector.Disconnected()
	return l.slot
}

// dial opens a connection, with a lane if the dialer has one.
func (l *laneClient) dial(dial transport.Dialer) *transport.ClientConn {
	slot := l.newSlot()
	return transport.Dial(func(ctx context.Context) (transport.Conn, error) { return dial(slot.In(ctx)) }, joinTimeout)
}

func (l *laneClient) update(c *Client, now time.Time) {
	if l.slot == nil || l.slot.Path() == nil || !c.conn.welcomed {
		l.selector.Disconnected()
		return
	}
	path := l.slot.Path()
	l.status = path.Status()
	rtt, _ := c.clock.MinRTT()
	l.selector.Update(path, l.status, lane.Conditions{Now: now, Mode: lane.Mode(c.join.Transport), MinRTT: rtt, Stalls: &l.stalls})
	if l.stalls.Stalled > l.reported && now.Sub(l.reportedAt) >= stallReportInterval {
		path.ReportStalls(l.stalls.Stalled - l.reported)
		l.reported = l.stalls.Stalled
		l.reportedAt = now
	}
}

func (l *laneClient) addTo(stats *Stats) {
	stats.Lane = LaneState(l.selector.State())
	stats.Played = l.stalls.Played
	stats.Stalled = l.stalls.Stalled
	stats.Loss = l.stalls.Loss()
	if stats.Lane == LaneOpen {
		stats.Loss = l.status.Loss
	}
	stats.WireBytesDown += l.receivedBefore + l.status.ReceivedOnWire
	stats.WireBytesUp += l.sentBefore + l.status.SentOnWire
}

package lane

import (
	"context"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var (
	// signalRate limits one client's messages about its lane. One past the limit is passed on, and the match refuses it.
	signalRate = ratelimit.Rate{PerSecond: 10, Burst: 100}
	// offerRate limits how often one client may have a lane opened.
	offerRate = ratelimit.Rate{PerSecond: 0.5, Burst: 5}
)

// serverConn is the server's end of a connection that can have a lane.
type serverConn struct {
	conn
	service *Service
	offer   Offer

	// greeted is set by the first Read.
	greeted bool

	// The mutex guards the rest.
	// clientKnows is whether the client has said that it knows of lanes, and seatedAt when it was given a seat, or zero.
	clientKnows bool
	seatedAt    time.Time
	lastOffer   int
	// stalled is the total that the client has reported, and counted what the service has been told of this opening.
	stalled time.Duration
	counted Figures

	signals, offers, datagrams, bytes ratelimit.Limiter
}

// Read implements [transport.Conn].
func (s *serverConn) Read() ([]byte, error) {
	message, err := s.conn.Read()
	if err == nil && !s.greeted {
		s.greeted = true
		first, _ := wire.DecodeNewer(message)
		hello, isHello := first.(*wire.Hello)
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.clientKnows = isHello && hello.Lane
	}
	return message, err
}

// Write implements [transport.Conn]. The lane is offered after the first Welcome, so only a client with a seat can have one.
func (s *serverConn) Write(message []byte) error {
	err := s.conn.Write(message)
	if wire.Is[wire.Welcome](message) && s.seat() {
		s.writeSignal(&wire.LaneMode{Mode: int(s.offer.Mode)})
	}
	return err
}

// seat notes that the client has a seat, and reports whether it should now be told of the lane.
func (s *serverConn) seat() (announce bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.seatedAt.IsZero() || s.closed {
		return false
	}
	s.seatedAt = time.Now()
	s.service.update(func(t *Totals) { t.Connections++ })
	return s.clientKnows
}

// Close implements [transport.Conn].
func (s *serverConn) Close() error {
	s.mutex.Lock()
	s.closeLane()
	if !s.seatedAt.IsZero() && !s.closed {
		s.service.update(func(t *Totals) { t.Connections-- })
	}
	s.closed = true
	s.mutex.Unlock()
	return s.conn.Close()
}

func (s *serverConn) takeClientSignal(message wire.Message) bool {
	if !s.clientKnows || s.seatedAt.IsZero() || !s.signals.Allow(signalRate, time.Now(), 1) {
		return false
	}
	switch m := message.(type) {
	case *wire.LaneOffer:
		s.takeOffer(m)
	case *wire.Stalled:
		s.countStalls(m.Milliseconds)
	default:
		return false
	}
	return true
}

func (s *serverConn) takeOffer(m *wire.LaneOffer) {
	if m.Serial < s.lastOffer { // The client writes its signals from several goroutines.
		return
	}
	s.lastOffer = m.Serial
	s.closeLane()
	if m.Offer == "" {
		return
	}
	s.startPump()
	allowed := s.offer.Mode != Never && s.offers.Allow(offerRate, time.Now(), 1) && s.service.mayOpen()
	s.openLane(func(ctx context.Context) (channel Channel, err error) {
		answered := false
		reply := func(answer string) {
			answered = true
			s.writeSignal(&wire.LaneAnswer{Serial: m.Serial, Answer: answer})
		}
		err = errRefused
		if allowed {
			channel, err = s.offer.Accept(ctx, m.Offer, reply)
		}
		if !answered {
			reply("")
		}
		return channel, err
	})
}

// countStalls believes no more in all than the time for which the client has had its seat.
func (s *serverConn) countStalls(milliseconds int) {
	room := time.Since(s.seatedAt) - s.stalled
	stalled := time.Duration(max(0, min(int64(milliseconds), room.Milliseconds()))) * time.Millisecond
	s.stalled += stalled
	s.service.update(func(t *Totals) { t.Stalled += stalled })
}

func (s *serverConn) laneOpened() {
	s.counted = Figures{}
	s.service.update(func(t *Totals) {
		t.Lanes++
		t.Opened++
	})
}

func (s *serverConn) admit(size int) bool {
	now := time.Now()
	return s.datagrams.Allow(s.service.datagramRate, now, 1) && s.bytes.Allow(s.service.byteRate, now, size)
}

func (s *serverConn) received(f Figures) {
	s.service.update(func(t *Totals) {
		t.Datagrams += f.Received - s.counted.Received
		t.Lost += f.Lost - s.counted.Lost
	})
	s.counted = f
}

func (s *serverConn) laneClosed() { s.service.update(func(t *Totals) { t.Lanes-- }) }

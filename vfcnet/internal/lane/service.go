package lane

import (
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// lanesWhenBehind is how many lanes a server has open before it refuses more because it is late with its rounds.
// Its clients take its lateness for loss, and their lanes would only make it later.
const lanesWhenBehind = 16

// These limit the handshakes of a whole server. The second applies too while it is late, when all its clients may ask at once.
var (
	openRate           = ratelimit.Rate{PerSecond: 20, Burst: 64}
	openRateWhenBehind = ratelimit.Rate{PerSecond: 1, Burst: 8}
)

// Offer is the lane that a server's transport can give to one connection.
type Offer struct {
	Mode Mode
	// Accept is not called if the Mode is Never.
	Accept Acceptor
}

// Offerer is a server's end of a connection that can have a lane.
type Offerer interface{ LaneOffer() Offer }

// Totals are the figures of a server's connections.
type Totals struct {
	// Connections counts those that have a seat now, and Lanes those of them whose lane is open.
	Connections, Lanes int
	// Opened counts the lanes that have been opened.
	Opened int64
	// Datagrams and Lost count those from clients that arrived, and that did not.
	Datagrams, Lost int64
	// Connected is the sum of all connections' time with a seat. Stalled is the part that their clients reported as stalled.
	Connected, Stalled time.Duration
}

// Service is what the lanes of one server share: their limits and their totals. It is safe for concurrent use.
type Service struct {
	datagramRate, byteRate ratelimit.Rate
	behind                 func() bool

	mutex                        sync.Mutex
	openings, openingsWhenBehind ratelimit.Limiter
	totals                       Totals
	updatedAt                    time.Time
}

// NewService takes the rates that limit each client's messages, and a function that reports whether the
// server is late with its rounds. A lane is closed if its datagrams exceed what those messages could need.
func NewService(messageRate, byteRate ratelimit.Rate, behind func() bool) *Service {
	// A message may be sent twice, and acknowledgements are datagrams too.
	const copies, acknowledgements = 2, 1 + int(time.Second/repeatAfter)
	datagrams := ratelimit.Rate{
		PerSecond: copies*messageRate.PerSecond + float64(acknowledgements),
		Burst:     messageRate.Burst + acknowledgements,
	}
	return &Service{datagramRate: datagrams, byteRate: byteRate, behind: behind}
}

// Wrap returns the server's end of a connection: the stream's messages, each as soon as either copy has come.
func (s *Service) Wrap(stream transport.Conn, offer Offer) transport.Conn {
	c := &serverConn{service: s, offer: offer}
	c.init(stream, c.takeClientSignal)
	c.observer = c
	return c
}

// Totals returns the figures up to now.
func (s *Service) Totals() (totals Totals) {
	s.update(func(t *Totals) { totals = *t })
	return totals
}

func (s *Service) update(change func(*Totals)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	now := time.Now()
	if s.totals.Connections > 0 {
		s.totals.Connected += time.Duration(s.totals.Connections) * now.Sub(s.updatedAt)
	}
	s.updatedAt = now
	change(&s.totals)
}

func (s *Service) mayOpen() bool {
	behind := s.behind()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	now := time.Now()
	if behind && (s.totals.Lanes >= lanesWhenBehind || !s.openingsWhenBehind.Allow(openRateWhenBehind, now, 1)) {
		return false
	}
	return s.openings.Allow(openRate, now, 1)
}

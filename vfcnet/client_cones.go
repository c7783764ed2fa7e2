package vfcnet

import (
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// coneSender tells the server of the view cones that the client has set. A cone changes in
// every frame, and the server reads it once a round. So it is sent at most once a round.
type coneSender struct {
	cones  []clientCone
	nextAt time.Duration // on the client's clock
	// widener repeats the server's widening, so that the client knows the cones' width without being told.
	widener coneWidener
}

// clientCone is the cone of one pivot.
type clientCone struct {
	name         string
	wanted, sent wire.Aim
	moved        *wire.Point // the pivot's new place, while it waits to be sent
}

// set records a pivot's cone. It returns nil for a pivot that has never had one.
func (s *coneSender) set(p phi.Pivot) *clientCone {
	aim := wire.AimOf(p)
	i := slices.IndexFunc(s.cones, func(c clientCone) bool { return c.name == p.Name })
	if i < 0 && aim.FieldOfView == 0 {
		return nil
	}
	if i < 0 {
		i = len(s.cones)
		s.cones = append(s.cones, clientCone{name: p.Name})
	}
	s.cones[i].wanted = aim
	return &s.cones[i]
}

// beginStage has every cone sent again, because the server forgets them with each stage.
func (s *coneSender) beginStage() {
	s.nextAt = 0
	for i := range s.cones {
		s.cones[i].sent = wire.Aim{}
		s.cones[i].moved = nil
	}
}

// aims returns the cones as the server reads them, before it widens them.
func (s *coneSender) aims() clientAims {
	aims := make(clientAims, len(s.cones))
	for i, cone := range s.cones {
		aims[i].Name = cone.name
		aims[i].Heading, aims[i].FieldOfView = cone.wanted.Cone()
	}
	return aims
}

// observe measures how fast the cones turn, at most once a round. The client must have a view.
func (s *coneSender) observe(c *Client) {
	tick := int(c.clock.Elapsed() / Tick)
	setup := &c.view.setup
	if len(s.cones) == 0 || tick >= s.widener.tick && tick < s.widener.tick+setup.roundTicks() {
		return
	}
	s.widener.observe(s.aims(), tick, coneLead(c.clock.RTT(), c.clock.Jitter(), setup.Round))
}

// apply gives the pivots the cones that the client has set, widened.
func (s *coneSender) apply(pivots []phi.Pivot) {
	aims := s.aims()
	s.widener.widen(aims)
	aims.apply(pivots)
}

// flush sends what has changed, unless it has sent something within the last round. The client must have a view.
func (s *coneSender) flush(c *Client) {
	now := c.clock.Elapsed()
	if len(s.cones) == 0 || now < s.nextAt {
		return
	}
	// A server of the first release would refuse an Aim. It never sends a φ with Behind.
	useful := slices.ContainsFunc(c.view.Phi(), func(set phi.Set) bool { return set.Behind > 1 })
	for i := range s.cones {
		cone := &s.cones[i]
		if cone.moved != nil {
			c.send(cone.moved)
			cone.moved = nil
			s.nextAt = now + c.view.setup.Round
		}
		if useful && cone.wanted != cone.sent {
			cone.send(c)
			s.nextAt = now + c.view.setup.Round
		}
	}
}

func (cone *clientCone) send(c *Client) {
	cone.sent = cone.wanted
	aim := cone.wanted
	aim.Pivot = 1 + slices.IndexFunc(c.game.ClientPivots, func(p phi.Pivot) bool { return p.Name == cone.name })
	if aim.Pivot > 0 || cone.name == AvatarPivot {
		c.send(&aim)
	}
}

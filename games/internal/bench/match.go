package bench

import (
	"context"
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// match is a real game on the virtual clock, whose clients are bots.
type match struct {
	*vfcnet.Simulation
	ctx     context.Context
	clients []*vfcnet.Client
}

// newMatch fills in the scenario's seed and round.
func (r *runner) newMatch(game *vfcnet.Game, settings vfcnet.Settings) (*match, error) {
	settings.Seed = r.Seed
	settings.Round = r.Round
	sim, err := vfcnet.NewSimulation(game, settings)
	return &match{Simulation: sim, ctx: r.ctx}, err
}

// begin connects the players over the named link profile, and runs until the match has started.
func (m *match) begin(players int, linkName string, join vfcnet.Join) error {
	profile, err := link.Parse(linkName)
	if err != nil {
		return err
	}
	for range players {
		c, err := m.JoinOver(join, profile)
		if err != nil {
			return err
		}
		c.Autoplay()
		m.clients = append(m.clients, c)
	}
	m.clients[0].Start()
	if err := m.play(time.Minute, func() bool { return m.World() == nil }); err != nil || m.World() != nil {
		return err
	}
	return errors.New("the match did not start")
}

// play runs for that long. It calls keepGoing after every tick, and stops early if that returns false.
func (m *match) play(span time.Duration, keepGoing func() bool) error {
	for range span / vfcnet.Tick {
		m.Advance(vfcnet.Tick)
		if m.ctx.Err() != nil || !keepGoing() {
			break
		}
	}
	return m.ctx.Err()
}

// traffic is what the mean client receives and sends in a second.
type traffic struct {
	bytes, wireBytes, updates float64
	eventBytes                float64 // a part of bytes
	bytesUp, wireBytesUp      float64
}

// measure is like [match.play], and also returns the traffic during that time.
func (m *match) measure(span time.Duration, keepGoing func() bool) (traffic, error) {
	before := m.totals()
	ticks := 0
	err := m.play(span, func() bool {
		ticks++
		return keepGoing()
	})
	after := m.totals()
	clientSeconds := float64(len(m.clients)*ticks) * vfcnet.TickSeconds
	return traffic{
		bytes:       (after.bytes - before.bytes) / clientSeconds,
		wireBytes:   (after.wireBytes - before.wireBytes) / clientSeconds,
		updates:     (after.updates - before.updates) / clientSeconds,
		eventBytes:  (after.eventBytes - before.eventBytes) / clientSeconds,
		bytesUp:     (after.bytesUp - before.bytesUp) / clientSeconds,
		wireBytesUp: (after.wireBytesUp - before.wireBytesUp) / clientSeconds,
	}, err
}

func (m *match) totals() (total traffic) {
	for _, c := range m.clients {
		total.bytes += float64(c.Stats().BytesDown)
		total.wireBytes += float64(c.Stats().WireBytesDown)
		total.updates += float64(c.Stats().Updates)
		total.eventBytes += float64(c.Stats().EventBytes)
		total.bytesUp += float64(c.Stats().BytesUp)
		total.wireBytesUp += float64(c.Stats().WireBytesUp)
	}
	return total
}

// noDelay is a link profile with no delay or loss.
const noDelay = "delay=0s"

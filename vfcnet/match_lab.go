package vfcnet

import (
	"cmp"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// reportGap is the least time between two reports to a lab, in ticks.
	reportGap = TicksPerSecond / 10
	// reportWindow is how many reports may be unacknowledged.
	reportWindow = 6
	// maxTruth is the most objects, and the most regions, in a report. The nearest are kept.
	maxTruth = 1500
)

// subscription is the server's end of a peer's lab.
type subscription struct {
	open           bool
	unacknowledged int
	reported       int // the match's step
	// told is the stage and the tuning that the lab knows.
	told [2]int
	// extra is how many more bytes basic would have sent.
	extra int64
	// Of the round under way: its critical events, and what it took to send.
	events     []*bits.Writer
	roundBytes int
}

func (s *subscription) hear(m *wire.Lab) {
	if s.open != m.Open {
		s.open = m.Open
		s.told = [2]int{}
		s.events = nil
	}
	s.unacknowledged = max(0, s.unacknowledged-1)
}

// allowsLab reports whether labs get the truth and the controls. A player whose
// seat a bot is holding still counts as company.
func (m *match) allowsLab() bool {
	return m.settings.Lab || (m.shard == nil && m.count(func(p *peer) bool { return p.bot == nil || p.expires != 0 }) == 1)
}

// allowLab tells everyone, so that no leader looks through the fog unnoticed.
func (m *match) allowLab(allow bool) {
	if allow && !m.settings.Lab {
		m.broadcast(wire.Encode(&wire.Chat{Text: "The leader has allowed the lab: anyone can see the whole world."}))
	}
	m.settings.Lab = allow
}

// serveLabs follows a round with a report to each open lab that is ready for one.
func (m *match) serveLabs() {
	if !slices.ContainsFunc(m.peers, func(p *peer) bool { return p.lab.open }) {
		m.stage.baseline = nil
		return
	}
	m.measureBasic()
	allowed := m.allowsLab()
	for _, p := range m.peers {
		window := reportWindow
		if p.pacer.rate != 0 { // the link is full, and the game comes first
			window = 1
		}
		l := &p.lab
		l.events = l.events[:0]
		if l.open && l.unacknowledged < window && m.steps >= l.reported+reportGap && p.budget() > 0 {
			l.unacknowledged++
			l.reported = m.steps
			p.send(wire.Encode(m.report(p, allowed)))
		}
	}
}

func (m *match) report(p *peer, allowed bool) *wire.Report {
	s := m.stage
	r := &wire.Report{
		Stage:     s.serial,
		Tick:      s.tick,
		Allowed:   allowed,
		Pivots:    wire.FromPivots(p.viewer.Pivots),
		Load:      p.viewer.Load,
		Rollbacks: m.late.Rollbacks,
	}
	if now := [2]int{s.serial, s.tunings}; p.lab.told != now {
		p.lab.told = now
		r.Tuning = Tuning{s.model.Name(), s.Setup().Round, s.layout.Phi}.toWire()
	}
	if s.baseline.gauges[p] != nil {
		r.Extra = &p.lab.extra
	}
	if m.shard != nil {
		for _, part := range m.shard.parts {
			r.Parts = append(
				r.Parts,
				wire.Part{Node: part.Node, Low: narrow(part.Low), High: narrow(part.High), Home: part.Node == m.shard.self},
			)
		}
	}
	if !allowed {
		return r
	}
	for _, c := range s.circles {
		r.Regions = append(r.Regions, wire.Region{At: narrow(c.at), Radius: float32(c.radius)})
	}
	s.visit(func(o *primary) {
		if !o.entry.removed {
			r.Truth = append(r.Truth, wire.Primary{ID: int64(o.id), Kind: o.kind, Pos: narrow(o.body.Pos), Vel: narrow(o.body.Vel)})
		}
	})
	var centre Vec
	if len(p.viewer.Pivots) > 0 {
		centre = p.viewer.Pivots[0].At
	}
	r.Regions = nearest(r.Regions, func(c wire.Region) float64 { return s.Space().Distance(centre, widen(c.At)) })
	r.Truth = nearest(r.Truth, func(o wire.Primary) float64 { return s.Space().Distance(centre, widen(o.Pos)) })
	return r
}

func nearest[T any](all []T, distance func(T) float64) []T {
	if len(all) <= maxTruth {
		return all
	}
	slices.SortFunc(all, func(a, b T) int { return cmp.Compare(distance(a), distance(b)) })
	return all[:maxTruth]
}

func narrow(v Vec) [3]float32 { return [3]float32{float32(v.X), float32(v.Y), float32(v.Z)} }

func widen(v [3]float32) Vec { return Vec{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])} }

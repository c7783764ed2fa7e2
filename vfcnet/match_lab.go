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

// labSubscription is the server's end of a peer's network lab.
type labSubscription struct {
	open           bool
	unacknowledged int
	reportedAt     int // the match's step
	sentTuning     tuningVersion
	// extra is how many more bytes the basic model would have sent.
	extra int64
	// events are the critical events of the round under way, and roundBytes is its size.
	events     []*bits.Writer
	roundBytes int
}

// tuningVersion identifies a stage and one of its tunings.
type tuningVersion struct{ stage, count int }

// acknowledge takes the message with which a client opens or closes its lab, or asks for the next report.
func (l *labSubscription) acknowledge(m *wire.Lab) {
	if l.open != m.Open {
		l.open = m.Open
		l.sentTuning = tuningVersion{}
		l.events = nil
	}
	l.unacknowledged = max(0, l.unacknowledged-1)
}

// takeTurn reports whether a report is due at a step, and if so counts it as sent.
func (l *labSubscription) takeTurn(step int, congested bool) bool {
	window := reportWindow
	if congested { // The link is full, and the game comes first.
		window = 1
	}
	if !l.open || l.unacknowledged >= window || step < l.reportedAt+reportGap {
		return false
	}
	l.unacknowledged++
	l.reportedAt = step
	return true
}

// allowsLab reports whether labs get the truth and the controls. They always do for a
// player who is alone. Another player counts even while a bot is holding their seat.
func (m *match) allowsLab() bool {
	people := m.roster.count(func(p *peer) bool { return p.bot == nil || p.holdsSeat() })
	return m.settings.Lab || (!m.seamless() && people == 1)
}

// serveLabs follows a round with a report to each open lab that is ready for one.
func (m *match) serveLabs() {
	if !slices.ContainsFunc(m.roster.peers, func(p *peer) bool { return p.lab.open }) {
		m.stage.baseline = nil
		return
	}
	if m.stage.baseline == nil {
		m.stage.baseline = newBaseline(m.stage)
	}
	m.stage.baseline.measureRound(m.stage, m.roster.peers)
	allowed := m.allowsLab()
	for _, p := range m.roster.peers {
		p.lab.events = p.lab.events[:0]
		if p.budget() <= 0 || !p.lab.takeTurn(m.steps, p.pacer.Limited()) {
			continue
		}
		report := newLabReport(m.stage, p)
		report.Rollbacks = m.late.Rollbacks
		if m.seamless() {
			report.Parts = m.partition.describeParts()
		}
		if allowed {
			addTruth(report, m.stage, p)
		}
		p.send(wire.Encode(report))
	}
}

// newLabReport returns what any lab may know. It includes the tuning only when that is new to the peer.
func newLabReport(s *stage, p *peer) *wire.Report {
	r := &wire.Report{Stage: s.serial, Tick: s.tick, Pivots: wire.FromPivotsWithCones(p.viewer.Pivots), Load: p.viewer.Load}
	if now := (tuningVersion{stage: s.serial, count: s.tuner.count}); p.lab.sentTuning != now {
		p.lab.sentTuning = now
		r.Tuning = Tuning{Model: s.model.Name(), Round: s.Setup().Round, Phi: s.layout.Phi}.toWire()
	}
	if s.baseline.meters[p] != nil {
		r.Extra = &p.lab.extra
	}
	return r
}

// addTruth adds the primaries and the critical regions nearest to a peer, whatever it is allowed to see in play.
func addTruth(r *wire.Report, s *stage, p *peer) {
	r.Allowed = true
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

package vfcnet

import (
	"cmp"
	"iter"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// labClient is the client's end of its network lab.
type labClient struct {
	open bool
	// tuning is the last that the server has named. A report carries it only when it has changed.
	tuning Tuning
	latest *Lab
	stage  int // the serial of the stage that latest describes
}

// OpenLab starts or stops the server's reports.
func (c *Client) OpenLab(open bool) {
	if c.lab.open == open {
		return
	}
	c.lab.open = open
	c.lab.latest = nil
	if c.conn.welcomed {
		c.send(&wire.Lab{Open: open})
	}
}

// AllowLab lets the leader give everyone the server's true state and the lab's controls, at once. See [Settings.Lab].
func (c *Client) AllowLab(allow bool) { c.request(&wire.AllowLab{Allow: allow}) }

// Lab returns the latest report on the world in view, or nil. Each report is a new value.
func (c *Client) Lab() *Lab {
	if c.view == nil || c.view.serial != c.lab.stage {
		return nil
	}
	return c.lab.latest
}

func (c *Client) applyReport(m *wire.Report) error {
	c.send(&wire.Lab{Open: c.lab.open}) // This acknowledges the report.
	// On the datagram lane, later rounds and stages can overtake a report. It can then no longer be compared with the view.
	if c.view == nil || c.view.serial != m.Stage || c.view.decoder.Tick > m.Tick {
		c.lab.takeTuning(m.Tuning)
		return nil
	}
	return c.lab.applyReport(c.view, m, c.Stats(), &c.budget)
}

func (l *labClient) applyReport(v *View, m *wire.Report, stats Stats, budget *workBudget) error {
	if err := l.applyTuning(v, m.Tuning); err != nil {
		return err
	}
	budget.spend(layoutWork / 4)
	if !l.open {
		return nil
	}
	lab := &Lab{
		Tick:      m.Tick,
		Allowed:   m.Allowed,
		Tuning:    l.tuning,
		Precision: v.layout.Precision,
		Pivots:    pivotsFromWire(m.Pivots),
		Bytes:     stats.BytesDown,
		WireBytes: stats.WireBytesDown,
		Rollbacks: m.Rollbacks,
		LocalLag:  ticksToDuration(v.interpolator.maxLocalLag()),
	}
	for _, p := range atMost(maxPartitions, m.Parts) {
		lab.Partitions = append(
			lab.Partitions,
			Partition{Node: sanitize.Name(p.Node), Low: widen(p.Low), High: widen(p.High), Home: p.Home},
		)
	}
	if m.Extra != nil {
		lab.Basic = lab.Bytes + *m.Extra
	}
	l.latest = lab
	l.stage = m.Stage
	if !m.Allowed {
		return nil
	}
	err := lab.compareWithTruth(v, m)
	budget.spend(len(lab.Truth) * len(lab.Pivots))
	return err
}

func (l *labClient) takeTuning(t *wire.Tune) {
	if t != nil {
		l.tuning = Tuning{Model: sanitize.Name(t.Model), Round: roundOf(t.RoundTicks), Phi: wire.ToPhi(t.Phi)}
	}
}

// applyTuning takes a report's tuning, which may be nil, and checks that the view can follow the tuning in force.
func (l *labClient) applyTuning(v *View, t *wire.Tune) error {
	l.takeTuning(t)
	if err := v.checkPhi(l.tuning.Phi, int(v.estimation)); err != nil {
		return err
	}
	if len(l.tuning.Phi) != len(v.zones.sets) {
		return errOutOfTurn
	}
	return nil
}

// compareWithTruth fills in the server's true state, and measures the view's replicas against it.
func (lab *Lab) compareWithTruth(v *View, m *wire.Report) error {
	space := v.Space()
	for _, r := range atMost(maxTruth, m.Regions) {
		radius := max(0, min(float64(r.Radius), space.Size.Len()))
		lab.Regions = append(lab.Regions, Disc{At: widen(r.At), Radius: radius})
	}
	for i := range v.zones.sets {
		lab.Errors = append(lab.Errors, boundsInForce(&v.zones.sets[i], m.Load, lab.Precision))
	}
	for _, o := range atMost(maxTruth, m.Truth) {
		if o.Kind < 0 || o.Kind >= len(v.zones.setOf) || v.zones.setOf[o.Kind] < 0 {
			return errOutOfTurn
		}
		truth := Specimen{ID: ID(o.ID), Set: v.zones.setOf[o.Kind], Pos: widen(o.Pos), Vel: widen(o.Vel)}
		truth.Zone = v.zones.setFor(o.Kind).ZoneOf(space, lab.Pivots, truth.Pos)
		lab.Truth = append(lab.Truth, truth)
		r := v.replicas.byID[truth.ID]
		if r == nil || v.retuning.next != nil {
			continue
		}
		e := &lab.Errors[truth.Set][truth.Zone]
		e.Replicas++
		e.Received = max(e.Received, space.Distance(truth.Pos, v.interpolator.received(r, m.Tick)))
		e.Estimated = max(e.Estimated, space.Distance(truth.Pos, r.track.At(float64(m.Tick)*TickSeconds)))
	}
	return nil
}

// boundsInForce returns an entry for each of a set's zones and for what lies beyond, with only the bounds filled in.
func boundsInForce(set *phi.Set, load, precision float64) []ZoneError {
	relax := 1 + (cmp.Or(set.Relax, 1)-1)*max(0, min(load, 1))
	tighten := cmp.Or(set.Tighten, 1)
	zones := make([]ZoneError, len(set.Zones)+1)
	for i := range zones {
		degree := set.Degree(i)
		bound := degree.Value.Limit()
		if degree.Time.Limit() == 0 || degree.Sequence.Limit() == 0 { // Every change is sent at once.
			bound = 0
		}
		zones[i].Bound = max(precision, bound*relax)
		zones[i].Critical = max(precision, bound*tighten)
	}
	return zones
}

// Specimens ranges over the replicas of every kind, as they are shown now.
func (v *View) Specimens() iter.Seq[Specimen] {
	return func(yield func(Specimen) bool) {
		// Only the server knows the rules' cones and the pivots of aggregated units, so they come from the lab's report.
		var reported []phi.Pivot
		if lab := v.client.Lab(); lab != nil {
			reported = lab.Pivots
		}
		for _, replicas := range v.replicas.byKind {
			for _, r := range replicas {
				if !yield(specimenOf(v, r, reported)) {
					return
				}
			}
		}
	}
}

func specimenOf(v *View, r *replica, reported []phi.Pivot) Specimen {
	v.interpolator.updateZone(r)
	v.estimate(r)
	s := Specimen{ID: r.ID, Set: v.zones.setOf[r.Kind], Zone: r.zone, Pos: r.pos, Vel: r.vel, Refreshed: r.refreshed}
	switch set := v.zones.setFor(r.Kind); {
	case set.Behind > 1 && len(reported) > 0 && r.ID != v.avatar.id:
		s.Zone = set.ZoneOf(v.Space(), reported, s.Pos)
	case v.layout.Aggregation != nil && s.Zone > 0:
		s.Zone = min(s.Zone, set.ZoneOf(v.Space(), reported, s.Pos))
	}
	return s
}

// Foresee returns how far a replica is expected to move from where it is shown, in
// that much time, if no update comes.
func (v *View) Foresee(id ID, ahead time.Duration) Vec {
	r := v.replicas.byID[id]
	if r == nil {
		return Vec{}
	}
	now := (v.Tick() - r.playout.Delay) * TickSeconds
	return v.Space().Delta(r.track.At(now), r.track.At(now+ahead.Seconds()))
}

package vfcnet

import (
	"cmp"
	"iter"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Lab is one of the server's reports to a client's network lab, which come up to
// ten times a second. Their bytes are in no figure. docs/playing/lab.md describes the lab.
type Lab struct {
	// Tick is that of the round which the report followed.
	Tick int
	// Allowed is whether the client has the truth and may [Client.Tune]: in solo
	// play, or with [Settings.Lab]. Without it Truth, Regions and Errors are empty.
	Allowed bool
	Tuning  Tuning
	// Precision is the wire's step for positions.
	Precision float64
	// Pivots are the client's as the server has them, units' included.
	Pivots []phi.Pivot
	// Bytes is [Stats.BytesDown] as of the report. Basic is what that would have been
	// had [phi.Basic] been in force while the lab was open, or 0 if the server is
	// measuring that for too many others.
	Bytes, Basic int64
	// WireBytes is [Stats.WireBytesDown] as of the report.
	WireBytes int64
	// Rollbacks counts the match's.
	Rollbacks int
	// LocalLag is that of the kind of object which has the most.
	LocalLag time.Duration

	// Partitions are the nodes' shares, in a seamless world.
	Partitions []Partition

	Truth   []Specimen
	Regions []Disc
	// Errors goes by the sets of [View.Phi] and then by their zones, with what is beyond last.
	Errors [][]ZoneError
}

// Partition is one node's rectangle of a seamless world.
type Partition struct {
	Node      string
	Low, High Vec
	// Home is whether it has the client's player.
	Home bool
}

// Disc is a critical region at one moment.
type Disc struct {
	At     Vec
	Radius float64
}

// ZoneError is how far a zone's replicas were from the truth just after a round.
// Network delay comes on top.
type ZoneError struct {
	Replicas int
	// Received is the greatest distance of what φ bounds: see [View.Received].
	// Estimated differs from it under [phi.Reckon], where it is that of the estimate.
	Received, Estimated float64
	// Bound is ν as relaxed for the client's link, and Critical as tightened in a
	// critical region. Neither is below the wire's precision; with no ν they are +Inf.
	Bound, Critical float64
}

// Specimen is an object of any kind, as the lab shows it: a replica or a primary.
type Specimen struct {
	ID ID
	// Set is its place in φ, and Zone counts from 0, with the units' pivots.
	Set, Zone int
	Pos, Vel  Vec
	// Refreshed is the tick of a replica's latest update.
	Refreshed int
}

// labClient is the client's end of its lab.
type labClient struct {
	open   bool
	tuning Tuning
	stage  int // of the latest
	latest *Lab
}

// OpenLab starts or stops the server's reports.
func (c *Client) OpenLab(open bool) {
	if c.lab.open != open {
		c.lab.open = open
		c.lab.latest = nil
		if c.welcomed {
			c.send(&wire.Lab{Open: open})
		}
	}
}

// AllowLab is for the leader, and at once gives everyone the truth and the controls. See [Settings.Lab].
func (c *Client) AllowLab(allow bool) { c.request(&wire.AllowLab{Allow: allow}) }

// Lab returns the latest report on the world in view, or nil. Each report is a new value.
func (c *Client) Lab() *Lab {
	if c.view == nil || c.view.serial != c.lab.stage {
		return nil
	}
	return c.lab.latest
}

func (c *Client) hearReport(m *wire.Report) error {
	c.send(&wire.Lab{Open: c.lab.open})
	v := c.view
	if v == nil || v.serial != m.Stage {
		return errOutOfTurn
	}
	if t := m.Tuning; t != nil {
		c.lab.tuning = Tuning{sanitize.Name(t.Model), roundOf(t.RoundTicks), wire.ToPhi(t.Phi)}
	}
	if err := v.checkPhi(c.lab.tuning.Phi, int(v.estimation)); err != nil || len(c.lab.tuning.Phi) != len(v.sets) {
		return cmp.Or(err, errOutOfTurn)
	}
	c.effort += layoutEffort / 4
	if !c.lab.open {
		return nil
	}
	lab := &Lab{
		Tick:      m.Tick,
		Allowed:   m.Allowed,
		Tuning:    c.lab.tuning,
		Precision: v.layout.Precision,
		Pivots:    pivotsFromWire(m.Pivots),
		Bytes:     c.stats.BytesDown,
		WireBytes: c.wireCost.Down,
		Rollbacks: m.Rollbacks,
		LocalLag:  time.Duration(v.longestLag() * float64(Tick)),
	}
	for _, p := range atMost(maxParts, m.Parts) {
		lab.Partitions = append(lab.Partitions, Partition{sanitize.Name(p.Node), widen(p.Low), widen(p.High), p.Home})
	}
	if m.Extra != nil {
		lab.Basic = lab.Bytes + *m.Extra
	}
	c.lab.stage = m.Stage
	c.lab.latest = lab
	if m.Allowed {
		return v.compare(lab, m)
	}
	return nil
}

// compare fills in the truth, and measures the replicas against it.
func (v *View) compare(lab *Lab, m *wire.Report) error {
	for _, r := range atMost(maxTruth, m.Regions) {
		lab.Regions = append(lab.Regions, Disc{widen(r.At), max(0, min(float64(r.Radius), v.Space().Size.Len()))})
	}
	for i := range v.sets {
		lab.Errors = append(lab.Errors, boundsInForce(&v.sets[i], m.Load, lab.Precision))
	}
	for _, o := range atMost(maxTruth, m.Truth) {
		v.client.effort += len(lab.Pivots)
		if o.Kind < 0 || o.Kind >= len(v.setOf) || v.setOf[o.Kind] < 0 {
			return errOutOfTurn
		}
		s := Specimen{ID: ID(o.ID), Set: v.setOf[o.Kind], Pos: widen(o.Pos), Vel: widen(o.Vel)}
		s.Zone = v.sets[s.Set].ZoneOf(v.Space(), lab.Pivots, s.Pos)
		lab.Truth = append(lab.Truth, s)
		if r := v.byID[s.ID]; r != nil && v.next == nil {
			e := &lab.Errors[s.Set][s.Zone]
			e.Replicas++
			e.Received = max(e.Received, v.Space().Distance(s.Pos, v.received(r, m.Tick)))
			e.Estimated = max(e.Estimated, v.Space().Distance(s.Pos, r.track.At(float64(m.Tick)*TickSeconds)))
		}
	}
	return nil
}

func boundsInForce(set *phi.Set, load, precision float64) []ZoneError {
	zones := make([]ZoneError, len(set.Zones)+1)
	for i := range zones {
		d := set.Degree(i)
		value := d.Value.Limit()
		if d.Time.Limit() == 0 || d.Sequence.Limit() == 0 {
			value = 0
		}
		zones[i].Bound = max(precision, value*(1+(cmp.Or(set.Relax, 1)-1)*max(0, min(load, 1))))
		zones[i].Critical = max(precision, value*cmp.Or(set.Tighten, 1))
	}
	return zones
}

// Specimens ranges over the replicas of every kind, as they are shown now.
func (v *View) Specimens() iter.Seq[Specimen] {
	return func(yield func(Specimen) bool) {
		var units []phi.Pivot
		if lab := v.client.Lab(); lab != nil && v.layout.Aggregation != nil {
			units = lab.Pivots
		}
		for kind, replicas := range v.replicas {
			for _, r := range replicas {
				v.rezone(r)
				v.pose(r)
				s := Specimen{ID: r.ID, Set: v.setOf[kind], Zone: r.zone, Pos: r.pos, Vel: r.vel, Refreshed: r.refreshed}
				if s.Zone > 0 {
					s.Zone = min(s.Zone, v.sets[s.Set].ZoneOf(v.Space(), units, s.Pos))
				}
				if !yield(s) {
					return
				}
			}
		}
	}
}

// Foresee returns how far a replica is expected to move from where it is shown, in
// that much time, if no update comes.
func (v *View) Foresee(id ID, ahead time.Duration) Vec {
	r := v.byID[id]
	if r == nil {
		return Vec{}
	}
	now := (v.Tick() - r.lag) * TickSeconds
	return v.Space().Delta(r.track.At(now), r.track.At(now+ahead.Seconds()))
}

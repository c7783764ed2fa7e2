package vfcnet

import (
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/audit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// maxExamples is how many violations an [Audit] spells out.
const maxExamples = 20

// Audit is what the auditor has found so far.
type Audit struct {
	// Checked counts the replicas checked, once for each round.
	Checked    int
	Violations int
	// Examples describes the first few violations.
	Examples []string
}

// auditor shows package audit the truth, and what each client has been sent.
type auditor struct {
	match    *match
	stage    *stage
	tunings  int // of the stage
	truth    *audit.World
	measures []measure // by kind
	shadows  []*shadow
	found    Audit
}

// shadow is a second client that gets a link's messages with no delay.
type shadow struct {
	peer   func() *peer // nil until its request has arrived
	client *Client
	seen   audit.Client
	missed int
}

func (a *auditor) watch(peer func() *peer) transport.Sender {
	var join Join
	for _, o := range a.match.offers {
		join.Games = append(join.Games, o.game)
	}
	s := &shadow{peer: peer, client: newClient(join, transport.NewClientConn(transport.Discard{}))}
	s.client.joined = true // on a node of a cluster it may begin in mid-connection
	a.shadows = append(a.shadows, s)
	return s
}

func (s *shadow) Send(message []byte) { s.client.conn.Deliver(message) }
func (s *shadow) Close()              {}

func (a *auditor) afterTick(round bool) {
	if a.stage != a.match.stage || a.tunings != a.stage.tuner.count {
		a.begin(a.match.stage)
	}
	var primaries []audit.Primary
	a.stage.visit(func(o *primary) {
		primaries = append(primaries, audit.Primary{
			ID: o.id, Kind: a.stage.kinds[o.kind].name, Pos: o.body.Pos, Fields: slices.Clone(o.row),
			Versions: a.stage.pool.Writes(o.entry.slot), Measure: a.measures[o.kind],
		})
	})
	a.truth.Regions = a.truth.Regions[:0]
	for _, c := range a.stage.circles {
		a.truth.Regions = append(a.truth.Regions, audit.Region{At: c.at, Radius: c.radius, Centre: c.centre})
	}
	a.truth.Observe(a.stage.tick, primaries)
	for _, s := range a.shadows {
		if p := s.peer(); round && p != nil && !p.gone && p.handover.awaitedFlush == 0 && !p.collections.waiting {
			a.check(s)
		}
	}
}

func (a *auditor) begin(s *stage) {
	a.stage = s
	a.tunings = s.tuner.count
	a.measures = make([]measure, len(s.kinds))
	a.truth = &audit.World{
		Space:        s.layout.Space,
		Precision:    s.layout.Precision,
		TickSeconds:  TickSeconds,
		Trajectories: s.format.Trajectories,
	}
	for i, d := range s.kinds {
		if d.newMeasure != nil {
			a.measures[i] = d.newMeasure()
		}
	}
	for _, shadow := range a.shadows {
		shadow.seen = audit.Client{}
	}
}

func (a *auditor) check(s *shadow) {
	p := s.peer()
	s.client.Update(tickTime(a.match.tick))
	if s.client.Err() != nil {
		a.report(fmt.Sprint("seat ", p.seat), []string{s.client.Err().Error()})
		return
	}
	v := s.client.view
	if p.viewer.Missed != s.missed || !p.delayed.Empty() {
		s.missed = p.viewer.Missed // the server has counted these as missed, or is holding its rounds for fair play
		s.seen = audit.Client{}
		return
	}
	s.seen.Phi = v.zones.sets
	s.seen.Pivots = a.stage.pivotsInForce(p)
	s.seen.Load = p.viewer.Load
	s.seen.Sees = func(id ID) bool { return a.stage.sees(p.viewpoint(a.stage.game), a.stage.bodies[a.stage.slots[id]]) }
	s.seen.Replicas = make(map[ID]audit.Replica, len(v.replicas.byID))
	for id, r := range v.replicas.byID {
		s.seen.Replicas[id] = audit.Replica{Pos: v.interpolator.received(r, a.stage.tick), Fields: r.Fields, Refreshed: r.refreshed}
	}
	a.found.Checked += len(v.replicas.byID)
	a.report(fmt.Sprint("seat ", p.seat), a.truth.Check(&s.seen))
}

func (a *auditor) report(whose string, violations []string) {
	a.found.Violations += len(violations)
	for _, v := range violations[:min(len(violations), maxExamples-len(a.found.Examples))] {
		a.found.Examples = append(a.found.Examples, whose+", "+v)
	}
}

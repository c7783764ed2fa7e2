package vfcnet

import "github.com/vfc-arcade/arcade/vfcnet/internal/round"

// feed is the subscriber's end of a subscription. It decodes another node's rounds into ghosts.
type feed struct {
	ghosts  *ghostSet
	from    string
	decoder round.Decoder[*round.Record]

	subscribed bool
	since      int // the tick at which the subscription began
	// tick, flushed and informed are from the last round.
	tick, flushed, informed int
}

func newFeed(ghosts *ghostSet, from string) *feed {
	f := &feed{ghosts: ghosts, from: from}
	f.decoder = round.Decoder[*round.Record]{Format: &ghosts.stage.format, Listener: f}
	return f
}

// behind reports whether a round from that tick or later should have come, and has not.
func (f *feed) behind(tick int) bool { return f.subscribed && f.tick < tick && f.since < tick }

func (f *feed) apply(r *borderRound) error {
	f.tick = r.Tick
	f.flushed = r.Flushes
	f.informed = r.Informed
	if len(r.Body) == 0 {
		return nil
	}
	return f.decoder.Apply(r.Body)
}

func (f *feed) Entered(r *round.Record) *round.Record {
	f.Changed(r, false, false)
	return r
}

// Changed ignores an update of an object that has since come to this node, been sent by its next owner, or been destroyed.
func (f *feed) Changed(r *round.Record, jumped, halted bool) {
	s := f.ghosts.stage
	known := s.lookUp(r.Kind, r.ID)
	superseded := known != nil && (known.entry.ghost == nil || known.entry.ghost.tick > f.tick)
	if superseded || f.ghosts.tombstones.Obsolete(r.ID, f.tick) {
		return
	}
	o := s.stores[r.Kind].put(r.ID, r.Fields, &s.visited)
	if jumped {
		o.body.jumps++
	}
	g := f.ghosts.demote(o)
	g.owner = f.from
	g.course = r.Trajectory
	g.tick = f.tick
	g.halted = halted
	g.expires = 0
	s.drift(g, s.tick)
}

func (f *feed) Removed(r *round.Record, destroyed bool) {
	s := f.ghosts.stage
	if destroyed {
		f.ghosts.destroy(f.tick, r.ID)
	} else if o := s.lookUp(r.Kind, r.ID); o != nil && o.entry.ghost != nil && o.entry.ghost.owner == f.from {
		o.entry.ghost.expires = s.tick + strayRounds*s.roundTicks
	}
}

func (f *feed) Happened(r *round.Record) {
	s := f.ghosts.stage
	s.emitted = append(s.emitted, emission{kind: r.Kind, at: s.format.Motion(&r.Trajectory).Pos, row: r.Fields, foreign: true})
}

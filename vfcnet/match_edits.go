package vfcnet

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// editor applies clients' writes and lock requests to a stage, within their quotas, and answers them.
// Its state is in the stage's lock table, each seat's author and each peer's editReplies.
type editor struct {
	stage  *stage
	roster *matchRoster
	step   int // the match's
}

// editReplies is what a client has yet to be told about its edits.
type editReplies struct {
	batch   int  // the last that has been applied
	due     bool // that batch is not yet acknowledged
	results []wire.Result
}

func (m *match) editor() editor { return editor{stage: m.stage, roster: &m.roster, step: m.steps} }

// takeEdits handles a batch that took that many bytes.
func (m *match) takeEdits(p *peer, batch *wire.Edits, bytes int) error {
	playing := m.phase == PhaseActive
	if p.spectator || (!batch.Next && (!playing || batch.Stage != m.stage.serial)) {
		return nil // it has crossed the end of a stage on the wire
	}
	a := &m.roster.seat(p.seat).author
	for _, op := range batch.Ops {
		if !m.game.allows(op) {
			if batch.Next { // it may be for the last game
				return nil
			}
			return errors.New("the game has no such edit")
		}
	}
	if !playing {
		a.stage(batch, m.game.Quotas.resolve().Objects)
		return nil
	}
	withinQuota := a.spend(bytes, m.steps, m.game.Quotas.resolve().Bytes)
	m.editor().applyEdits(p, batch.Batch, batch.Ops, withinQuota)
	return nil
}

// publishStaged publishes the objects that a peer sent before the stage began.
func (e editor) publishStaged(p *peer) {
	if p.spectator {
		return
	}
	a := &e.roster.seat(p.seat).author
	a.published = nil
	if a.stagedBatch != 0 {
		e.applyEdits(p, a.stagedBatch, a.staged, true)
	}
	a.staged = nil
	a.stagedBatch = 0
}

func (e editor) applyEdits(p *peer, batch int, ops []wire.Op, withinQuota bool) {
	p.edits.batch = batch
	p.edits.due = true
	for i := range ops {
		if op := &ops[i]; op.Verb >= wire.Acquire {
			e.takeLockOp(p, op, withinQuota)
		} else if result := e.takeChange(p, op, withinQuota); result != nil {
			p.edits.results = append(p.edits.results, *result)
		}
	}
	e.sendReplies()
}

// takeChange applies an owner's change, and returns nil if it was taken just as it came.
func (e editor) takeChange(p *peer, op *wire.Op, withinQuota bool) *wire.Result {
	a := &e.roster.seat(p.seat).author
	id := ID(op.ID)
	quotas := e.stage.game.Quotas.resolve()
	o := e.stage.seenBy(p.seat, op.Kind, id)
	shared := e.stage.game.writable(op.Kind).shared
	fresh := op.Verb == wire.Publish && a.owns(id) && id > a.last
	if fresh {
		a.last = id
	}
	switch {
	case o == nil && op.Verb == wire.Remove: // it is gone already
		return nil
	case o == nil && !fresh:
		return e.result(p, op, wire.Gone, "")
	case !fresh && shared && op.Verb == wire.Publish: // sent again after an outage
		return e.result(p, op, wire.Done, "")
	case !fresh && (shared || o.body.Owner != p.seat):
		return e.result(p, op, wire.Vetoed, "it is not this client's own")
	case !withinQuota && op.Verb != wire.Remove:
		return e.result(p, op, wire.OverQuota, "too many bytes")
	case fresh && (len(a.published) >= quotas.Objects || e.stage.stores[op.Kind].count() >= 4*quotas.Objects*len(e.roster.seats)):
		return e.result(p, op, wire.OverQuota, "too many objects")
	}
	amended, err := e.guardAndApply(p, op, fresh)
	switch {
	case err != nil:
		return e.result(p, op, wire.Vetoed, err.Error())
	case fresh:
		a.published = append(a.published, written{op.Kind, id})
	case op.Verb == wire.Remove:
		a.published = slices.DeleteFunc(a.published, func(w written) bool { return w.id == id })
	}
	if amended {
		return e.result(p, op, wire.Done, "")
	}
	return nil
}

// guardAndApply runs the game's guard on an op, and applies it. It reports whether the value differs from the one asked for.
func (e editor) guardAndApply(p *peer, op *wire.Op, publishes bool) (amended bool, err error) {
	s := e.stage
	asked := wire.ToVec(op.Pos)
	c := change{by: p.seat, id: ID(op.ID), kind: op.Kind, publishes: publishes, pos: s.confine(asked), row: op.Fields}
	if o := s.lookUp(op.Kind, c.id); o != nil {
		c.team = o.body.Team
		c.removes = op.Verb == wire.Remove || op.Verb == wire.Destroy
		if c.removes {
			c.pos = o.body.Pos
			c.row = slices.Clone(o.row[1:])
		}
	}
	if err := e.stage.game.writable(op.Kind).judge(s.World, &c); err != nil {
		return false, err
	}
	s.apply(s.commandOf(&c))
	differs := c.pos.Sub(asked).Len() > s.layout.Precision || !slices.Equal(c.row, op.Fields)
	return !c.removes && differs, nil
}

// result answers an op, with the object's value if the peer may see it.
func (e editor) result(p *peer, op *wire.Op, code int, reason string) *wire.Result {
	r := &wire.Result{Code: code, Ticket: op.Ticket, ID: op.ID, Reason: sanitize.Text(reason, sanitize.MaxReason)}
	if o := e.stage.seenBy(p.seat, op.Kind, ID(op.ID)); o != nil {
		r.Pos = wire.FromVec(o.body.Pos)
		r.Fields = slices.Clone(o.row)
	}
	return r
}

// seenBy is lookUp for what a seat may know of: what is its own, or not hidden from it.
func (s *stage) seenBy(seat Seat, kind int, id ID) *primary {
	if o := s.lookUp(kind, id); o != nil && (o.body.Owner == seat || s.sees(seat, o.body)) {
		return o
	}
	return nil
}

// housekeep ends the locks that must end, and tells publishers of what others have removed.
func (e editor) housekeep() {
	e.expireLocks()
	for _, p := range e.roster.peers {
		if a := &e.roster.seat(p.seat).author; !p.spectator && !p.holdsSeat() && e.stage.tick%e.stage.roundTicks == 0 {
			a.published = slices.DeleteFunc(a.published, func(w written) bool {
				gone := e.stage.lookUp(w.kind, w.id) == nil
				if gone {
					p.edits.results = append(p.edits.results, wire.Result{Code: wire.Done, ID: int64(w.id)})
				}
				return gone
			})
		}
	}
	e.sendReplies()
}

func (e editor) sendReplies() {
	for _, p := range e.roster.peers {
		if p.edits.due || len(p.edits.results) > 0 {
			p.send(wire.Encode(&wire.Results{Stage: e.stage.serial, Batch: p.edits.batch, Tick: e.stage.tick, List: p.edits.results}))
			p.edits.due = false
			p.edits.results = nil
		}
	}
}

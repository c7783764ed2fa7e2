package vfcnet

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// An id is a space and a count. The rules have space 0, and each seat that is
	// taken gets the next, so that a client names its objects without asking.
	spaceShift = 32
	spaces     = 1 << 20
)

// author is what the match knows of a seat's writing.
type author struct {
	last      ID // the highest that it has published, or the start of its space
	published []written
	// staged are the objects that it has published for the next stage, as of that batch.
	staged      []wire.Op
	stagedBatch int
	// spent is the bytes that count against its quota, as of the match's step spentAt.
	spent, spentAt int
}

type written struct {
	kind int
	id   ID
}

func (m *match) newAuthor() author {
	m.authors++
	return author{last: ID(1+m.authors%(spaces-1)) << spaceShift}
}

func (a *author) owns(id ID) bool { return id>>spaceShift == a.last>>spaceShift }

// spend counts a message against the quota, and reports whether there was room for it.
func (a *author) spend(bytes, step, quota int) bool {
	a.spent = max(0, a.spent-(step-a.spentAt)*max(1, quota/TicksPerSecond))
	a.spentAt = step
	if a.spent >= quota {
		return false
	}
	a.spent += bytes
	return true
}

// takeEdits handles a batch that took that many bytes.
func (m *match) takeEdits(p *peer, batch *wire.Edits, bytes int) error {
	playing := m.phase == PhaseActive
	if p.spectator || (!batch.Next && (!playing || batch.Stage != m.stage.serial)) {
		return nil // it has crossed the end of a stage on the wire
	}
	a := &m.seat(p.seat).author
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
	m.applyEdits(p, batch.Batch, batch.Ops, a.spend(bytes, m.steps, m.game.Quotas.resolve().Bytes))
	return nil
}

// allows reports whether an op is of a kind that clients write, with a value that the kind can have.
func (g *Game) allows(op wire.Op) bool {
	w := g.writable(op.Kind)
	valued := op.Verb == wire.Publish || op.Verb == wire.Write || op.Verb == wire.Release
	return w != nil && op.Verb >= wire.Publish && op.Verb <= wire.Abandon &&
		(!valued || (len(op.Fields) == len(w.kind.fields)-1 && w.fits(op.Fields)))
}

// stage keeps objects for the next start. It keeps some too many, so that their refusal is heard then.
func (a *author) stage(batch *wire.Edits, quota int) {
	a.stagedBatch = batch.Batch
	for _, op := range batch.Ops {
		switch i := slices.IndexFunc(a.staged, func(other wire.Op) bool { return other.ID == op.ID }); {
		case op.Verb == wire.Remove && i >= 0:
			a.staged = slices.Delete(a.staged, i, i+1)
		case op.Verb != wire.Publish:
		case i >= 0:
			a.staged[i] = op
		case len(a.staged) <= quota:
			a.staged = append(a.staged, op)
		}
	}
}

// publishStaged begins a stage's writing for a peer.
func (m *match) publishStaged(p *peer) {
	if p.spectator {
		return
	}
	a := &m.seat(p.seat).author
	a.published = nil
	if a.stagedBatch != 0 {
		m.applyEdits(p, a.stagedBatch, a.staged, true)
	}
	a.staged = nil
	a.stagedBatch = 0
}

func (m *match) applyEdits(p *peer, batch int, ops []wire.Op, affordable bool) {
	p.batch = batch
	p.answerDue = true
	for i := range ops {
		if op := &ops[i]; op.Verb >= wire.Acquire {
			m.takeLockOp(p, op, affordable)
		} else if result := m.takeChange(p, op, affordable); result != nil {
			p.results = append(p.results, *result)
		}
	}
	m.answerEdits()
}

// takeChange applies an owner's change, and returns nil if it was taken just as it came.
func (m *match) takeChange(p *peer, op *wire.Op, affordable bool) *wire.Result {
	a := &m.seat(p.seat).author
	id := ID(op.ID)
	quotas := m.game.Quotas.resolve()
	o := m.stage.seenBy(p.seat, op.Kind, id)
	shared := m.game.writable(op.Kind).shared
	fresh := op.Verb == wire.Publish && a.owns(id) && id > a.last
	if fresh {
		a.last = id
	}
	switch {
	case o == nil && op.Verb == wire.Remove: // as wished
		return nil
	case o == nil && !fresh:
		return m.result(p, op, wire.Gone, "")
	case !fresh && shared && op.Verb == wire.Publish: // sent again after an outage
		return m.result(p, op, wire.Done, "")
	case !fresh && (shared || o.body.Owner != p.seat):
		return m.result(p, op, wire.Vetoed, "it is not this client's own")
	case !affordable && op.Verb != wire.Remove:
		return m.result(p, op, wire.OverQuota, "too many bytes")
	case fresh && (len(a.published) >= quotas.Objects || m.stage.stores[op.Kind].count() >= 4*quotas.Objects*len(m.seats)):
		return m.result(p, op, wire.OverQuota, "too many objects")
	}
	amended, err := m.change(p, op, fresh)
	switch {
	case err != nil:
		return m.result(p, op, wire.Vetoed, err.Error())
	case fresh:
		a.published = append(a.published, written{op.Kind, id})
	case op.Verb == wire.Remove:
		a.published = slices.DeleteFunc(a.published, func(w written) bool { return w.id == id })
	}
	if amended {
		return m.result(p, op, wire.Done, "")
	}
	return nil
}

// change puts an op before the game's guard and applies it. It reports whether the value is not the one asked for.
func (m *match) change(p *peer, op *wire.Op, publishes bool) (amended bool, err error) {
	s := m.stage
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
	if err := m.game.writable(op.Kind).judge(s.World, &c); err != nil {
		return false, err
	}
	s.apply(s.actOf(&c))
	return !c.removes && (c.pos.Sub(asked).Len() > s.layout.Precision || !slices.Equal(c.row, op.Fields)), nil
}

// result answers an op, with the object's value if the peer may see it.
func (m *match) result(p *peer, op *wire.Op, code int, reason string) *wire.Result {
	r := &wire.Result{Code: code, Ticket: op.Ticket, ID: op.ID, Reason: sanitize.Text(reason, sanitize.MaxReason)}
	if o := m.stage.seenBy(p.seat, op.Kind, ID(op.ID)); o != nil {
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

// tendEdits ends the locks that must end, and tells publishers of what others have removed.
func (m *match) tendEdits() {
	if m.phase != PhaseActive || len(m.game.Writable) == 0 {
		return
	}
	m.tendLocks()
	for _, p := range m.peers {
		if a := &m.seat(p.seat).author; !p.spectator && p.expires == 0 && m.stage.tick%m.stage.pace == 0 {
			a.published = slices.DeleteFunc(a.published, func(w written) bool {
				gone := m.stage.lookUp(w.kind, w.id) == nil
				if gone {
					p.results = append(p.results, wire.Result{Code: wire.Done, ID: int64(w.id)})
				}
				return gone
			})
		}
	}
	m.answerEdits()
}

func (m *match) answerEdits() {
	for _, p := range m.peers {
		if p.answerDue || len(p.results) > 0 {
			p.send(wire.Encode(&wire.Results{Stage: m.stage.serial, Batch: p.batch, Tick: m.stage.tick, List: p.results}))
			p.answerDue = false
			p.results = nil
		}
	}
}

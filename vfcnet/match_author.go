package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// The high bits of an id are its space, and the low bits count within it. The rules have space 0.
	// Each seat that is taken gets the next space, so a client can give its objects ids without asking.
	spaceShift = 32
	spaces     = 1 << 20
)

// author is a seat's published objects and its write quota.
type author struct {
	last      ID // the highest that it has published, or the start of its space
	published []written
	// staged are the objects that it has published for the next stage, as of that batch.
	staged      []wire.Op
	stagedBatch int
	// bytes is not saved, because it counts in the match's steps, which start again after a restore.
	bytes ratelimit.Limiter `save:"-,spent,spentAt"`
}

// written names a published object.
type written struct {
	kind int
	id   ID
}

// newAuthor gives a seat its own range of ids. The number counts the seats that have been taken in the match.
func newAuthor(number int) author { return author{last: ID(1+number%(spaces-1)) << spaceShift} }

func (a *author) owns(id ID) bool { return id>>spaceShift == a.last>>spaceShift }

// spend counts a message against the quota, and reports whether there was room for it.
func (a *author) spend(bytes, step, quota int) bool {
	limit := ratelimit.Quota{Size: min(quota, 1<<30), PerTick: max(1, quota/TicksPerSecond), MaxUse: MaxClientMessage}
	return a.bytes.Spend(limit, step, bytes)
}

// stage keeps objects for the next start. It keeps one over the quota, so that the client then gets a refusal.
func (a *author) stage(batch *wire.Edits, quota int) {
	a.stagedBatch = batch.Batch
	for _, op := range batch.Ops {
		i := slices.IndexFunc(a.staged, func(other wire.Op) bool { return other.ID == op.ID })
		switch {
		case op.Verb == wire.Remove && i >= 0:
			a.staged = slices.Delete(a.staged, i, i+1)
		case op.Verb == wire.Publish && i >= 0:
			a.staged[i] = op
		case op.Verb == wire.Publish && len(a.staged) <= quota:
			a.staged = append(a.staged, op)
		}
	}
}

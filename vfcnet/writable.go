package vfcnet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Writable is a kind whose objects clients may publish and write. See [Owned] and [Shared].
type Writable struct {
	kind   *declaration
	shared bool
	// fits reports whether a row, without the owner, is a complete value of the kind.
	fits func(row []int64) bool
	// judge runs the game's guard, which may amend the change.
	judge func(w *World, c *change) error
}

// Owned lets each client publish objects of a kind, which only it may then write or
// remove. They go when it leaves. The guard may be nil.
func Owned[T any](kind *Kind[T], guard Guard[T]) Writable { return kind.writable(false, guard) }

// Shared lets each client publish objects of a kind, which anyone who may see them can
// then write or remove under a [Lock]. They outlast their publisher. The guard may be nil.
func Shared[T any](kind *Kind[T], guard Guard[T]) Writable { return kind.writable(true, guard) }

// Guard runs on the server before each change that a client asks for. It may read the
// world, and amend the edit. An error vetoes the change, and its text goes to the client.
// It must not change the world, since a replay does not run it.
type Guard[T any] func(*World, *Edit[T]) error

// Edit is a change that a client asks for. Its values are untrusted.
type Edit[T any] struct {
	By *Player
	// Before is the object as it stands, or nil if it is being published.
	Before *Object[T]
	// Removes is set if the object is to go. Otherwise it takes the values below.
	Removes bool
	Pos     Vec
	State   T
	// Team is for the guard to set. See [Body.Team].
	Team int
}

// Quotas bound what each client may do with writable objects. A zero takes the default.
type Quotas struct {
	// Objects is the most that it may have published, by default 256. A world holds
	// at most four times that for each of its seats, with those left by earlier players.
	Objects int
	// Bytes is the most that it may send of its changes in a second, by default 32 KiB.
	Bytes int
	// Locks is the most that it may hold or wait for, by default 16.
	Locks int
	// Lease is the longest that it may hold one, by default 10 s.
	Lease time.Duration
}

func (q Quotas) resolve() Quotas {
	return Quotas{
		Objects: cmp.Or(q.Objects, 256),
		Bytes:   cmp.Or(q.Bytes, 32<<10),
		Locks:   cmp.Or(q.Locks, 16),
		Lease:   cmp.Or(q.Lease, 10*time.Second),
	}
}

// These are why a change or a lock fails. Test for them with [errors.Is].
var (
	ErrVetoed     = errors.New("the server has refused the change")
	ErrQuota      = errors.New("that is over this client's quota")
	ErrGone       = errors.New("there is no such object")
	ErrTimeout    = errors.New("the lock did not come in time")
	ErrLeaseEnded = errors.New("the lock was held too long, and has been taken back")
	ErrCancelled  = errors.New("the lock was given up")
	// ErrInterrupted ends a lock when the connection fails or play ends. Nothing was written.
	ErrInterrupted = errors.New("the lock was interrupted")
	// ErrInDoubt ends one whose release was under way when the connection failed. It may have been written.
	ErrInDoubt = errors.New("the connection failed before the release was acknowledged")
)

// maxWrittenFields is the most fields of a writable kind, so that an object fits a client's message.
const maxWrittenFields = 1500

func (k *Kind[T]) writable(shared bool, guard Guard[T]) Writable {
	shape := fields.ShapeOf(k.codec.Fields)
	fits := func(row []int64) bool { return shape.Holds(row) && k.codec.Fits(row) }
	return Writable{kind: &k.declaration, shared: shared, fits: fits, judge: func(w *World, c *change) error {
		if guard == nil {
			return nil
		}
		e := Edit[T]{By: w.Player(c.by), Before: k.Get(w, c.id), Removes: c.removes, Pos: c.pos, Team: c.team}
		k.codec.Fill(&e.State, c.row)
		err := guard(w, &e)
		c.pos = w.confine(e.Pos)
		c.team = e.Team
		var cut *fields.Cut
		c.row, cut = k.codec.Encode(nil, &e.State)
		w.warnOfCut(k.name, cut)
		return err
	}}
}

func (g *Game) checkWritable() error {
	for _, w := range g.Writable {
		if w.kind == nil || !slices.ContainsFunc(g.Kinds, func(d Declaration) bool { return d.declared() == w.kind }) {
			return fmt.Errorf("%s: each writable kind must be among the Kinds", g.Name)
		}
		if longest := fields.ShapeOf(w.kind.fields).Longest(); longest > maxWrittenFields {
			return fmt.Errorf(
				"%s: the kind %q has %d fields, counting every element that it can hold, and a writable one may have %d",
				g.Name,
				w.kind.name,
				longest,
				maxWrittenFields,
			)
		}
	}
	return nil
}

// writable returns how clients may write the kind at that index, or nil.
func (g *Game) writable(kind int) *Writable {
	for i := range g.Writable {
		if kind >= 0 && kind < len(g.Kinds) && g.Writable[i].kind == g.Kinds[kind].declared() {
			return &g.Writable[i]
		}
	}
	return nil
}

// allows reports whether an op is of a kind that clients write, with a value that the kind can have.
func (g *Game) allows(op wire.Op) bool {
	w := g.writable(op.Kind)
	valued := op.Verb == wire.Publish || op.Verb == wire.Write || op.Verb == wire.Release
	return w != nil && op.Verb >= wire.Publish && op.Verb <= wire.Abandon &&
		(!valued || w.fits(op.Fields))
}

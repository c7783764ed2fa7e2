package vfcnet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/pending"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Refusal is a change that the server did not accept. The object is again as the server has it.
type Refusal struct {
	ID ID
	// Err is [ErrVetoed], [ErrQuota] or [ErrGone], with the server's reason.
	Err error
}

// Refusals returns the refusals that the last Update received for [Kind.Publish], [Kind.Write] and [Kind.Remove].
func (c *Client) Refusals() []Refusal { return c.refusals }

// Publish adds an object of a [Writable] kind, once the client has joined. It is among
// the client's replicas at once, and goes to the server with the round's batch.
// Outside play it is for the next stage, and is in that stage's first round.
func (k *Kind[T]) Publish(c *Client, at Vec, state T) (ID, error) {
	w, err := k.newWrite(c)
	if err != nil {
		return 0, err
	}
	if err := k.fill(w, at, &state); err != nil {
		return 0, err
	}
	if w.NextStage && c.writes.CountNextStage() >= c.game.Quotas.resolve().Objects {
		return 0, fmt.Errorf("%w: too many objects", ErrQuota)
	}
	c.writes.Create(w)
	return w.ID, nil
}

// Write changes one of the client's own objects of an [Owned] kind. The change shows
// at once, and only the last change before each round's batch is sent.
func (k *Kind[T]) Write(c *Client, id ID, at Vec, state T) error {
	w, err := k.ownWrite(c, id)
	if err != nil {
		return err
	}
	if err := k.fill(w, at, &state); err != nil {
		return err
	}
	w.Dirty = true
	return nil
}

// Remove destroys one of the client's own objects of an [Owned] kind.
func (k *Kind[T]) Remove(c *Client, id ID) error {
	w, err := k.ownWrite(c, id)
	if err != nil {
		return err
	}
	w.Dirty = true
	w.Removed = true
	return nil
}

// newWrite returns a write with no id and no value, or an error if the client may not write the kind.
func (k *Kind[T]) newWrite(c *Client) (*pending.Write, error) {
	if c.err != nil {
		return nil, c.err
	}
	// For a client that joins during play, the first round can come before the status.
	seated := c.joined || c.view != nil
	if !seated || c.spectating {
		return nil, errors.New("only a client that has a seat can write")
	}
	kind := slices.IndexFunc(c.game.Kinds, func(d Declaration) bool { return d.declared() == &k.declaration })
	writable := c.game.writable(kind)
	if writable == nil {
		return nil, fmt.Errorf("%q is not among the Writable kinds of %s", k.name, c.game.Name)
	}
	return &pending.Write{Kind: kind, Shared: writable.shared, NextStage: !c.playing(), Row: []int64{int64(c.seat)}}, nil
}

// ownWrite returns the write through which the client changes one of its own objects.
func (k *Kind[T]) ownWrite(c *Client, id ID) (*pending.Write, error) {
	fresh, err := k.newWrite(c)
	if err != nil {
		return nil, err
	}
	existing := c.writes.Get(id)
	// Until play starts, nobody else has a shared object, so it needs no lock.
	beforePlay := existing != nil && existing.NextStage
	if fresh.Shared && !beforePlay {
		return nil, fmt.Errorf("%q is shared, so it is written under a lock", k.name)
	}
	if existing != nil {
		if existing.Kind != fresh.Kind || existing.NextStage != fresh.NextStage || existing.Removed {
			return nil, ErrGone
		}
		return existing, nil
	}
	if fresh.NextStage {
		return nil, ErrGone
	}
	// The rules made the object for this client, or the client published it before its page was reloaded.
	r := c.view.replicas.byID[id]
	if r == nil || r.Kind != fresh.Kind || Seat(r.Fields[0]) != c.seat {
		return nil, fmt.Errorf("%w among this client's own", ErrGone)
	}
	fresh.ID = id
	fresh.Assign(c.view.interpolator.received(r, r.refreshed), r.Fields, r.refreshed)
	c.writes.Add(fresh)
	return fresh, nil
}

// fill checks a position and a state, and stores them in a write.
func (k *Kind[T]) fill(w *pending.Write, at Vec, state *T) error {
	if !wire.Carries(at) {
		return fmt.Errorf("%v is not a position", at)
	}
	if err := k.codec.Check(state); err != nil {
		return err
	}
	row := k.codec.Append(slices.Clip(w.Row[:1]), state)
	if slices.ContainsFunc(row, beyondWire) {
		return errors.New("a field is past ±2^53, which the wire cannot carry")
	}
	w.Pos = at
	w.Row = row
	return nil
}

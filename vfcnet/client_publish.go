package vfcnet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Refusal is a change that the server did not take. The object is again as the server has it.
type Refusal struct {
	ID ID
	// Err is [ErrVetoed], [ErrQuota] or [ErrGone], with the server's reason.
	Err error
}

// Refusals returns those that the last Update received for [Kind.Publish], [Kind.Write] and [Kind.Remove].
func (c *Client) Refusals() []Refusal { return c.writes.refusals }

// Publish adds an object of a [Writable] kind, once the client has joined. It is among
// the client's replicas at once, and goes to the server with the round's batch.
// Outside play it is for the next stage, and is in that stage's first round.
func (k *Kind[T]) Publish(c *Client, at Vec, state T) (ID, error) {
	d, err := k.newDraft(c)
	if err == nil {
		err = k.fill(d, at, &state)
	}
	if err != nil {
		return 0, err
	}
	if d.next && c.writes.staged() >= c.game.Quotas.resolve().Objects {
		return 0, fmt.Errorf("%w: too many objects", ErrQuota)
	}
	c.writes.lastID++
	d.id = c.writes.lastID
	d.dirty = true
	d.unborn = true
	c.writes.add(d)
	return d.id, nil
}

// Write changes one of the client's own objects of an [Owned] kind. The change shows
// at once, and only the last before each round's batch is sent.
func (k *Kind[T]) Write(c *Client, id ID, at Vec, state T) error {
	d, err := k.ownDraft(c, id)
	if err == nil {
		err = k.fill(d, at, &state)
	}
	if err == nil {
		d.dirty = true
	}
	return err
}

// Remove destroys one of the client's own objects of an [Owned] kind.
func (k *Kind[T]) Remove(c *Client, id ID) error {
	d, err := k.ownDraft(c, id)
	if err == nil {
		d.dirty = true
		d.removed = true
	}
	return err
}

// newDraft returns a draft with no id or value, if the client may write the kind.
func (k *Kind[T]) newDraft(c *Client) (*optimisticWrite, error) {
	switch {
	case c.err != nil:
		return nil, c.err
	case (!c.joined && c.view == nil) || c.spectating: // A late joiner's first round can come before the status.
		return nil, errors.New("only a client that has a seat can write")
	}
	kind := slices.IndexFunc(c.game.Kinds, func(d Declaration) bool { return d.declared() == &k.declaration })
	w := c.game.writable(kind)
	if w == nil {
		return nil, fmt.Errorf("%q is not among the Writable kinds of %s", k.name, c.game.Name)
	}
	return &optimisticWrite{kind: kind, shared: w.shared, next: !c.playing(), row: []int64{int64(c.seat)}}, nil
}

// ownDraft returns the draft through which the client writes one of its objects.
func (k *Kind[T]) ownDraft(c *Client, id ID) (*optimisticWrite, error) {
	blank, err := k.newDraft(c)
	if err != nil {
		return nil, err
	}
	d := c.writes.byID[id]
	switch {
	case blank.shared && (d == nil || !d.next): // until play starts, nobody else has it
		return nil, fmt.Errorf("%q is shared, so it is written under a lock", k.name)
	case d != nil && d.kind == blank.kind && d.next == blank.next && !d.removed:
		return d, nil
	case d != nil || blank.next:
		return nil, ErrGone
	}
	// The rules made it for this client, or it was published before a page was reloaded.
	r := c.view.byID[id]
	if r == nil || r.Kind != blank.kind || Seat(r.Fields[0]) != c.seat {
		return nil, fmt.Errorf("%w among this client's own", ErrGone)
	}
	blank.id = id
	blank.take(c.view.received(r, r.refreshed), r.Fields, r.refreshed)
	c.writes.add(blank)
	return blank, nil
}

func (k *Kind[T]) fill(d *optimisticWrite, at Vec, state *T) error {
	if !wire.Carries(at) {
		return fmt.Errorf("%v is not a position", at)
	}
	if err := k.codec.Check(state); err != nil {
		return err
	}
	row := k.codec.Append(slices.Clip(d.row[:1]), state)
	if slices.ContainsFunc(row, func(n int64) bool { return n > wire.MaxInteger || n < -wire.MaxInteger }) {
		return errors.New("a field is past ±2^53, which the wire cannot carry")
	}
	d.pos = at
	d.row = row
	return nil
}

// playing reports whether the client is in a stage that has not ended.
func (c *Client) playing() bool { return c.view != nil && !c.view.over() }

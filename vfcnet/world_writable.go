package vfcnet

import (
	"math"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// change is an edit of any kind. Once allowed it becomes a command, so that rollbacks and recordings have it.
type change struct {
	by                 Seat
	id                 ID
	kind, team         int
	publishes, removes bool
	pos                Vec
	row                []int64
}

// confine returns the nearest position inside the world that the wire can carry.
func (w *World) confine(pos Vec) Vec {
	pos = w.Space().Fold(pos)
	size := w.Space().Size
	step := w.layout.Precision
	axis := func(x, side float64) float64 {
		return step * min(float64(max(0, fields.Quantise(x, step))), math.Floor(side/step))
	}
	return w.Space().Fold(Vec{X: axis(pos.X, size.X), Y: axis(pos.Y, size.Y), Z: axis(pos.Z, size.Z)})
}

// The first number of an edit's command.
const (
	editWrite = iota
	editPublish
	editRemove
)

// changeHead is how many numbers of an edit's command come before the fields.
const changeHead = 7

// commandOf encodes a change as a command.
func (w *World) commandOf(c *change) command {
	var how int64 = editWrite
	if c.publishes {
		how = editPublish
	} else if c.removes {
		how = editRemove
	}
	step := w.layout.Precision
	head := []int64{
		how,
		int64(c.id),
		int64(c.kind),
		int64(c.team),
		fields.Quantise(c.pos.X, step),
		fields.Quantise(c.pos.Y, step),
		fields.Quantise(c.pos.Z, step),
	}
	return command{op: opEdit, seat: c.by, input: append(head, c.row...)}
}

// edit applies what actOf made, and reports whether it was valid. After a rollback its object may be gone.
func (w *World) edit(by Seat, n []int64) bool {
	if len(n) < changeHead || w.game.writable(int(n[2])) == nil {
		return false
	}
	pos := Vec{X: float64(n[4]), Y: float64(n[5]), Z: float64(n[6])}.Scale(w.layout.Precision)
	w.stores[n[2]].edit(&change{
		by: by, id: ID(n[1]), kind: int(n[2]), team: int(n[3]),
		publishes: n[0] == editPublish, removes: n[0] == editRemove, pos: pos, row: n[changeHead:],
	})
	return true
}

func (p *pool[T]) edit(c *change) {
	o := p.byID[c.id]
	switch {
	case o == nil && c.publishes:
		o = p.add(c.id, Body{Owner: c.by}, *new(T))
	case o == nil:
		return
	case c.removes:
		o.Remove()
		return
	}
	o.Pos = c.pos
	o.Team = c.team
	p.of.codec.Fill(&o.State, c.row)
}

// disown deals with the writable objects of a player who leaves.
func (w *World) disown(seat Seat) {
	for _, writable := range w.game.Writable {
		w.stores[w.index(writable.kind)].visit(&w.visited, true, func(o *primary) {
			if o.body.Owner == seat && writable.shared {
				o.body.Owner = 0
			} else if o.body.Owner == seat {
				o.entry.removed = true
			}
		})
	}
}

// lookUp returns an object, which is valid until the next visit, or nil.
func (w *World) lookUp(kind int, id ID) *primary {
	if !w.stores[kind].find(id, &w.visited) {
		return nil
	}
	return &w.visited
}

// anyObject is lookUp for an object of whatever kind.
func (w *World) anyObject(id ID) *primary {
	for kind, s := range w.stores {
		if s != nil && s.find(id, &w.visited) {
			w.visited.kind = kind
			return &w.visited
		}
	}
	return nil
}

package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// primary is an object of any kind, as the runtime sees it.
type primary struct {
	id      ID
	kind    int
	body    *Body
	entry   *entry
	resting bool
	row     []int64     // valid only during a visit
	cut     *fields.Cut // what did not fit in the row, or nil
}

// store is a pool of any kind.
type store interface {
	// follow notes each object's movement after a tick.
	follow(w *World)
	// visit describes each object in p and calls each, removed objects included. Unless all
	// is set, it visits only those that came, went or left their course in the last tick.
	visit(p *primary, all bool, each func(*primary))
	// find describes an object in p, and reports whether there is one.
	find(id ID, p *primary) bool
	count() int
	edit(*change)
	// put gives an object an owner and fields, and makes it if there is none. It describes it in p.
	put(id ID, row []int64, p *primary) *primary
	// state and setState are for all of an object's T.
	state(id ID) any
	setState(id ID, state any)
	// strays appends the ids of the node's own objects that are outside its part.
	strays(ids []ID, outside func(Vec) bool) []ID
	name() string
	// adopt readies a store that has been loaded, and reports whether it is whole, and of the same type as a new one.
	adopt(blank store) bool
	// sweep forgets the removed objects.
	sweep()
}

// pool is the store of one kind. Checkpoints hold it in an interface, so its name must not change.
type pool[T any] struct {
	kind    string
	of      *Kind[T] `save:"-"` // shared by all copies of a world
	objects []*Object[T]
	changed []*Object[T] `save:"-,stirred"` // those that came, went or left their course in the last tick
	byID    map[ID]*Object[T]
}

func (p *pool[T]) follow(w *World) {
	clear(p.changed)
	p.changed = p.changed[:0]
	for _, o := range p.objects {
		if w.trackMovement(&o.Body, &o.movement) || o.revised || o.Removed() {
			p.changed = append(p.changed, o)
		}
	}
}

func (p *pool[T]) visit(into *primary, all bool, each func(*primary)) {
	objects := p.changed
	if all {
		objects = p.objects
	}
	for _, o := range objects {
		p.describe(o, into)
		each(into)
	}
}

func (p *pool[T]) describe(o *Object[T], into *primary) {
	into.id = o.ID
	into.body = &o.Body
	into.entry = &o.entry
	into.resting = o.movement.resting
	into.row, into.cut = p.of.codec.Encode(append(into.row[:0], int64(o.Owner)), &o.State)
}

func (p *pool[T]) find(id ID, into *primary) bool {
	o := p.byID[id]
	if o != nil {
		p.describe(o, into)
	}
	return o != nil && !o.Removed()
}

func (p *pool[T]) put(id ID, row []int64, into *primary) *primary {
	o := p.byID[id]
	if o == nil {
		o = p.add(id, Body{}, *new(T))
	}
	o.Owner = Seat(row[0])
	o.entry.removed = false
	p.of.codec.Fill(&o.State, row[1:])
	p.describe(o, into)
	return into
}

func (p *pool[T]) state(id ID) any { return p.byID[id].State }

func (p *pool[T]) setState(id ID, state any) { p.byID[id].State, _ = state.(T) }

func (p *pool[T]) strays(ids []ID, outside func(Vec) bool) []ID {
	for _, o := range p.objects {
		if !o.foreign && !o.Removed() && outside(o.Pos) {
			ids = append(ids, o.ID)
		}
	}
	return ids
}

func (p *pool[T]) name() string {
	if p == nil { // in a damaged checkpoint
		return ""
	}
	return p.kind
}

func (p *pool[T]) adopt(blank store) bool {
	own, same := blank.(*pool[T])
	if !same || slices.ContainsFunc(p.objects, func(o *Object[T]) bool { return o == nil || (o.history != nil && len(*o.history) == 0) }) {
		return false
	}
	p.of = own.of
	p.byID = own.byID
	clear(p.byID)
	for _, o := range p.objects {
		p.byID[o.ID] = o
	}
	return true
}

func (p *pool[T]) count() int { return len(p.objects) }

func (p *pool[T]) add(id ID, body Body, state T) *Object[T] {
	body.history = nil
	o := &Object[T]{ID: id, Body: body, State: state}
	p.objects = append(p.objects, o)
	p.byID[id] = o
	return o
}

func (p *pool[T]) sweep() {
	for _, o := range p.changed {
		o.revised = false
		if !o.Removed() {
			continue
		}
		delete(p.byID, o.ID)
		if i := slices.Index(p.objects, o); i >= 0 {
			p.objects = slices.Delete(p.objects, i, i+1)
		}
	}
}

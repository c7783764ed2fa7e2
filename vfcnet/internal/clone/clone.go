// Package clone copies a graph of Go values whole, so that a game's world can be
// rolled back with no help from the game. Unexported fields, cycles, and pointers
// into the middle of other values are all kept. Functions, channels and strings are shared.
package clone

import (
	"cmp"
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// Deep returns a copy of all that root reaches, apart from what is behind
// pointers that implement the interface Shared.
func Deep[Shared, T any](root *T) *T {
	c := copier{shared: reflect.TypeFor[Shared](), seen: map[extent]bool{}, maps: map[unsafe.Pointer]reflect.Value{}}
	c.walk(reflect.TypeFor[*T](), unsafe.Pointer(&root))
	c.allocate()
	c.moving = true
	for _, b := range c.blocks {
		c.walkAll(b.item, b.copy, b.count)
	}
	c.walk(reflect.TypeFor[*T](), unsafe.Pointer(&root))
	return root
}

// extent is a run of values in memory: what a pointer or a slice leads to.
type extent struct {
	at    unsafe.Pointer
	item  reflect.Type
	count int
}

func (e extent) end() uintptr { return uintptr(e.at) + e.item.Size()*uintptr(e.count) }

type block struct {
	extent
	copy unsafe.Pointer
}

// copier walks twice: first to find every extent, and then over the copies of the
// outermost ones, to move their pointers.
type copier struct {
	shared reflect.Type
	seen   map[extent]bool
	blocks []block
	maps   map[unsafe.Pointer]reflect.Value
	moving bool
}

func (c *copier) allocate() {
	slices.SortFunc(c.blocks, func(a, b block) int {
		return cmp.Or(cmp.Compare(uintptr(a.at), uintptr(b.at)), cmp.Compare(b.end(), a.end()))
	})
	outer := c.blocks[:0]
	for _, b := range c.blocks {
		if last := len(outer) - 1; last < 0 || uintptr(b.at) >= outer[last].end() {
			outer = append(outer, b)
		} else if b.end() > outer[last].end() { // two slices of one array
			outer[last].count += int((b.end() - outer[last].end()) / b.item.Size())
		}
	}
	c.blocks = outer
	for i, b := range outer {
		original := reflect.SliceAt(b.item, b.at, b.count)
		fresh := reflect.MakeSlice(original.Type(), b.count, b.count)
		reflect.Copy(fresh, original)
		outer[i].copy = fresh.UnsafePointer()
	}
}

// follow deals with a pointer to count items.
func (c *copier) follow(p *unsafe.Pointer, item reflect.Type, count int) {
	switch e := (extent{*p, item, count}); {
	case *p == nil || item.Size() == 0:
	case c.moving:
		i, exact := slices.BinarySearchFunc(c.blocks, *p, func(b block, p unsafe.Pointer) int { return cmp.Compare(uintptr(b.at), uintptr(p)) })
		if !exact {
			i--
		}
		*p = unsafe.Add(c.blocks[i].copy, uintptr(*p)-uintptr(c.blocks[i].at))
	case !c.seen[e]:
		c.seen[e], c.blocks = true, append(c.blocks, block{extent: e})
		c.walkAll(item, *p, count)
	}
}

func (c *copier) walkAll(item reflect.Type, at unsafe.Pointer, count int) {
	references := referencesIn(item)
	for i := 0; i < count && len(references) > 0; i++ {
		for _, r := range references {
			c.walk(r.kind, unsafe.Add(at, uintptr(i)*item.Size()+r.offset))
		}
	}
}

type sliceHeader struct {
	data     unsafe.Pointer
	len, cap int
}

// walk deals with one pointer, slice, map or interface.
func (c *copier) walk(t reflect.Type, at unsafe.Pointer) {
	switch t.Kind() {
	case reflect.Pointer:
		if !t.Implements(c.shared) {
			c.follow((*unsafe.Pointer)(at), t.Elem(), 1)
		}
	case reflect.Slice:
		s := (*sliceHeader)(at)
		if s.len > 0 {
			c.follow(&s.data, t.Elem(), s.len)
		}
		if c.moving {
			s.cap = s.len // so that an append never writes to the original
		}
	case reflect.Map:
		c.walkMap(reflect.NewAt(t, at).Elem())
	default:
		if v := reflect.NewAt(t, at).Elem(); !v.IsNil() {
			if inner := c.walkValue(v.Elem()); c.moving {
				v.Set(inner)
			}
		}
	}
}

// walkValue walks a copy of a value that has no address, and returns it.
func (c *copier) walkValue(v reflect.Value) reflect.Value {
	if len(referencesIn(v.Type())) == 0 {
		return v
	}
	own := reflect.New(v.Type())
	own.Elem().Set(v)
	c.walkAll(v.Type(), own.UnsafePointer(), 1)
	return own.Elem()
}

func (c *copier) walkMap(m reflect.Value) {
	if m.IsNil() {
		return
	}
	original := m.UnsafePointer()
	fresh, known := c.maps[original]
	switch {
	case !c.moving && !known:
		c.maps[original] = reflect.Value{}
	case c.moving && !fresh.IsValid():
		fresh = reflect.MakeMapWithSize(m.Type(), m.Len())
		c.maps[original] = fresh
	case c.moving:
		m.Set(fresh)
		return
	default:
		return
	}
	for key, value := range m.Seq2() {
		if key, value = c.walkValue(key), c.walkValue(value); c.moving {
			fresh.SetMapIndex(key, value)
		}
	}
	if c.moving {
		m.Set(fresh)
	}
}

// reference is a pointer, slice, map or interface inside a type.
type reference struct {
	offset uintptr
	kind   reflect.Type
}

var knownReferences sync.Map // of reflect.Type to []reference

func referencesIn(t reflect.Type) (all []reference) {
	if known, ok := knownReferences.Load(t); ok {
		return known.([]reference)
	}
	add := func(offset uintptr, part []reference) {
		for _, r := range part {
			all = append(all, reference{offset + r.offset, r.kind})
		}
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Interface:
		all = []reference{{0, t}}
	case reflect.Struct:
		for field := range t.Fields() {
			add(field.Offset, referencesIn(field.Type))
		}
	case reflect.Array:
		for i, part := 0, referencesIn(t.Elem()); i < t.Len() && len(part) > 0; i++ {
			add(uintptr(i)*t.Elem().Size(), part)
		}
	default:
	}
	knownReferences.Store(t, all)
	return all
}

// Package clone makes deep copies of a graph of Go values, so that a game's world can be
// rolled back with no help from the game. Unexported fields, cycles, and pointers
// into the middle of other values are all kept. Functions, channels and strings are shared.
// It also saves such a graph as bytes, for a checkpoint, and loads it again.
package clone

import (
	"cmp"
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// Deep returns a deep copy of root. Pointers that implement the interface Shared
// are not followed, so the copy shares what they point to.
func Deep[Shared, T any](root *T) *T {
	c := newCopier[Shared]()
	c.walk(reflect.TypeFor[*T](), unsafe.Pointer(&root))
	c.allocate()
	c.redirecting = true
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

// block is an extent to copy or save, with the address of its copy.
type block struct {
	extent
	copy unsafe.Pointer
}

// copier walks the graph twice. The first pass finds every extent. The outermost extents
// are then copied, and the second pass redirects the pointers inside the copies.
type copier struct {
	shared      reflect.Type
	seen        map[extent]bool
	blocks      []block
	maps        map[unsafe.Pointer]reflect.Value
	redirecting bool  // set in the second pass
	saving      bool  // fields tagged `save:"-"` are skipped
	held        Types // when set, it collects the types that interfaces hold
}

func newCopier[Shared any]() *copier {
	return &copier{shared: reflect.TypeFor[Shared](), seen: map[extent]bool{}, maps: map[unsafe.Pointer]reflect.Value{}}
}

// merge keeps only the outermost blocks, in order of address.
func (c *copier) merge() {
	slices.SortFunc(c.blocks, func(a, b block) int {
		return cmp.Or(cmp.Compare(uintptr(a.at), uintptr(b.at)), cmp.Compare(b.end(), a.end()), cmp.Compare(depth(b.item), depth(a.item)))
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
}

// depth returns how many nested structs and arrays start at a type's first byte.
// If two types fill the same memory, the deeper one contains the other.
func depth(t reflect.Type) int {
	switch {
	case t.Kind() == reflect.Struct && t.NumField() > 0:
		return 1 + depth(t.Field(0).Type)
	case t.Kind() == reflect.Array:
		return 1 + depth(t.Elem())
	}
	return 0
}

// blockOf returns the index of the block that contains p. The blocks must have been merged.
func (c *copier) blockOf(p unsafe.Pointer) int {
	i, exact := slices.BinarySearchFunc(c.blocks, p, func(b block, p unsafe.Pointer) int { return cmp.Compare(uintptr(b.at), uintptr(p)) })
	if !exact {
		i--
	}
	return i
}

func (c *copier) allocate() {
	c.merge()
	for i, b := range c.blocks {
		original := reflect.SliceAt(b.item, b.at, b.count)
		fresh := reflect.MakeSlice(original.Type(), b.count, b.count)
		reflect.Copy(fresh, original)
		c.blocks[i].copy = fresh.UnsafePointer()
	}
}

// follow handles a pointer to count items. The first pass records its target, and the second redirects it to the copy.
func (c *copier) follow(p *unsafe.Pointer, item reflect.Type, count int) {
	if *p == nil || item.Size() == 0 {
		return
	}
	e := extent{at: *p, item: item, count: count}
	switch {
	case c.redirecting:
		i := c.blockOf(*p)
		*p = unsafe.Add(c.blocks[i].copy, uintptr(*p)-uintptr(c.blocks[i].at))
	case !c.seen[e]:
		c.seen[e] = true
		c.blocks = append(c.blocks, block{extent: e})
		c.walkAll(item, *p, count)
	}
}

func (c *copier) walkAll(item reflect.Type, at unsafe.Pointer, count int) {
	references := referencesIn(item)
	for i := 0; i < count && len(references) > 0; i++ {
		for _, r := range references {
			if !r.unsaved || !c.saving {
				c.walk(r.kind, unsafe.Add(at, uintptr(i)*item.Size()+r.offset))
			}
		}
	}
}

// typeDescriptor is what a reflect.Type holds. The runtime knows it by its address, so a copy of it would not work.
var typeDescriptor = reflect.TypeOf(reflect.TypeFor[int]())

type sliceHeader struct {
	data     unsafe.Pointer
	len, cap int
}

// walk visits one pointer, slice, map or interface.
func (c *copier) walk(t reflect.Type, at unsafe.Pointer) {
	switch t.Kind() {
	case reflect.Pointer:
		if !t.Implements(c.shared) && (t != typeDescriptor || c.saving) {
			c.follow((*unsafe.Pointer)(at), t.Elem(), 1)
		}
	case reflect.Slice:
		s := (*sliceHeader)(at)
		if s.len > 0 {
			c.follow(&s.data, t.Elem(), s.len)
		}
		if c.redirecting {
			s.cap = s.len // so that an append never writes to the original
		}
	case reflect.Map:
		c.walkMap(reflect.NewAt(t, at).Elem())
	default:
		if v := reflect.NewAt(t, at).Elem(); !v.IsNil() {
			if c.held != nil {
				c.held.Add(v.Elem().Type())
			}
			inner := c.walkValue(v.Elem())
			if c.redirecting {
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
	case !c.redirecting && !known:
		c.maps[original] = reflect.Value{}
	case c.redirecting && !fresh.IsValid():
		fresh = reflect.MakeMapWithSize(m.Type(), m.Len())
		c.maps[original] = fresh
	case c.redirecting:
		m.Set(fresh)
		return
	default:
		return
	}
	for key, value := range m.Seq2() {
		key = c.walkValue(key)
		value = c.walkValue(value)
		if c.redirecting {
			fresh.SetMapIndex(key, value)
		}
	}
	if c.redirecting {
		m.Set(fresh)
	}
}

// reference is a pointer, slice, map or interface inside a type.
type reference struct {
	offset  uintptr
	kind    reflect.Type
	unsaved bool
}

var knownReferences sync.Map // of reflect.Type to []reference

// referencesIn lists the references in a type, and caches the result.
func referencesIn(t reflect.Type) (all []reference) {
	if known, ok := knownReferences.Load(t); ok {
		return known.([]reference)
	}
	add := func(offset uintptr, part []reference, unsaved bool) {
		for _, r := range part {
			all = append(all, reference{offset: offset + r.offset, kind: r.kind, unsaved: r.unsaved || unsaved})
		}
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Interface:
		all = []reference{{kind: t}}
	case reflect.Struct:
		for field := range t.Fields() {
			add(field.Offset, referencesIn(field.Type), unsaved(field))
		}
	case reflect.Array:
		part := referencesIn(t.Elem())
		for i := 0; i < t.Len() && len(part) > 0; i++ {
			add(uintptr(i)*t.Elem().Size(), part, false)
		}
	default:
	}
	knownReferences.Store(t, all)
	return all
}

package clone

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
	"unsafe"
)

// format is the version of what Save writes: a table of types, the sizes of the blocks, and
// then their values and the root. The data names types and fields, and holds no address or offset,
// so another build on another processor can load it.
const format = 1

// Save encodes all that root reaches, apart from fields tagged `save:"-"`. It fails on a
// function, a channel, or a pointer that implements the interface Shared.
func Save[Shared, T any](root *T) ([]byte, error) {
	s := saver{copier: newCopier[Shared](), ids: map[reflect.Type]int{}, mapIDs: map[unsafe.Pointer]int{}}
	s.saving = true
	s.walk(reflect.TypeFor[*T](), unsafe.Pointer(&root))
	s.merge()
	s.number(len(s.blocks))
	for _, b := range s.blocks {
		s.number(s.shapeOf(b.item).id)
		s.number(b.count)
	}
	for _, b := range s.blocks {
		s.values(s.shapeOf(b.item), b.at, b.count)
	}
	rootShape := s.shapeOf(reflect.TypeFor[*T]())
	s.number(rootShape.id)
	s.value(rootShape, unsafe.Pointer(&root))
	body := s.out
	s.out = nil
	s.table()
	return append(s.out, body...), s.err
}

// saver holds the state of one call of Save.
type saver struct {
	*copier
	out    []byte
	shapes []*shape
	ids    map[reflect.Type]int
	mapIDs map[unsafe.Pointer]int
	err    error
	// within is the field that is being saved, if any.
	within fieldName
}

type fieldName struct{ owner, name string }

// shape is a type as it is saved.
type shape struct {
	id, length int
	kind       reflect.Kind
	name       string
	item, key  *shape
	fields     []field
	t          reflect.Type // when loading, nil if this build has no such type
}

type field struct {
	name   string
	shape  *shape
	offset uintptr
}

func (s *saver) shapeOf(t reflect.Type) *shape {
	if id, known := s.ids[t]; known {
		return s.shapes[id]
	}
	sh := &shape{id: len(s.shapes), kind: t.Kind(), name: t.String(), t: t}
	s.ids[t] = sh.id
	s.shapes = append(s.shapes, sh)
	switch sh.kind {
	case reflect.Struct:
		for f := range t.Fields() {
			if !unsaved(f) {
				sh.fields = append(sh.fields, field{name: storedName(f), shape: s.shapeOf(f.Type), offset: f.Offset})
			}
		}
	case reflect.Array:
		sh.item = s.shapeOf(t.Elem())
		sh.length = t.Len()
	case reflect.Map:
		sh.key = s.shapeOf(t.Key())
		sh.item = s.shapeOf(t.Elem())
	default:
	}
	return sh
}

func (s *saver) table() {
	s.number(format)
	s.number(len(s.shapes))
	for _, sh := range s.shapes {
		s.number(int(sh.kind))
		s.text(sh.name)
		switch sh.kind {
		case reflect.Struct:
			s.number(len(sh.fields))
			for _, f := range sh.fields {
				s.text(f.name)
				s.number(f.shape.id)
			}
		case reflect.Array:
			s.number(sh.length)
			s.number(sh.item.id)
		case reflect.Map:
			s.number(sh.key.id)
			s.number(sh.item.id)
		default:
		}
	}
}

func (s *saver) number(n int) { s.out = binary.AppendUvarint(s.out, uint64(n)) }

func (s *saver) text(t string) {
	s.number(len(t))
	s.out = append(s.out, t...)
}

func (s *saver) values(sh *shape, at unsafe.Pointer, count int) {
	for i := range count {
		s.value(sh, unsafe.Add(at, uintptr(i)*sh.t.Size()))
	}
}

func (s *saver) value(sh *shape, at unsafe.Pointer) {
	switch sh.kind {
	case reflect.Struct:
		outer := s.within
		for _, f := range sh.fields {
			s.within = fieldName{owner: sh.name, name: f.name}
			s.value(f.shape, unsafe.Add(at, f.offset))
		}
		s.within = outer
	case reflect.Array:
		s.values(sh.item, at, sh.length)
	case reflect.Float64:
		s.out = binary.BigEndian.AppendUint64(s.out, math.Float64bits(*(*float64)(at)))
	case reflect.Float32:
		s.out = binary.BigEndian.AppendUint32(s.out, math.Float32bits(*(*float32)(at)))
	case reflect.String:
		s.text(*(*string)(at))
	case reflect.Pointer:
		if sh.t.Implements(s.shared) && *(*unsafe.Pointer)(at) != nil {
			s.refuse(sh)
			return
		}
		s.pointer(*(*unsafe.Pointer)(at), sh.t.Elem())
	case reflect.Slice:
		header := (*sliceHeader)(at)
		s.number(header.len)
		if header.len > 0 {
			s.pointer(header.data, sh.t.Elem())
		}
	case reflect.Map:
		s.mapValue(sh, reflect.NewAt(sh.t, at).Elem())
	case reflect.Interface:
		if v := reflect.NewAt(sh.t, at).Elem(); v.IsNil() {
			s.number(0)
		} else {
			inner := s.shapeOf(v.Elem().Type())
			s.number(1 + inner.id)
			s.detached(inner, v.Elem())
		}
	default:
		if n, whole := readInteger(sh.kind, at); whole {
			s.out = binary.AppendVarint(s.out, n)
		} else if !reflect.NewAt(sh.t, at).Elem().IsZero() {
			s.refuse(sh)
		}
	}
}

// detached saves a value that has no address.
func (s *saver) detached(sh *shape, v reflect.Value) {
	own := reflect.New(sh.t)
	own.Elem().Set(v)
	s.value(sh, own.UnsafePointer())
}

// mapValue writes the map's number, or 0 for nil. The entries follow only the first time that a map is written.
func (s *saver) mapValue(sh *shape, m reflect.Value) {
	if id, known := s.mapIDs[m.UnsafePointer()]; known || m.IsNil() {
		s.number(id)
		return
	}
	s.mapIDs[m.UnsafePointer()] = len(s.mapIDs) + 1
	s.number(len(s.mapIDs))
	s.number(m.Len())
	for key, value := range m.Seq2() {
		s.detached(sh.key, key)
		s.detached(sh.item, value)
	}
}

// A saved pointer starts with one of these. A pointer into block i starts with firstBlock + i.
const (
	nilPointer   = iota
	emptyPointer // to a value of size zero
	firstBlock
)

// pointer writes the path to p: its block, the item in that block, and then the index of each
// field or array element on the way in. Those indexes count from 1, and a 0 ends them.
func (s *saver) pointer(p unsafe.Pointer, to reflect.Type) {
	if p == nil {
		s.number(nilPointer)
		return
	}
	if to.Size() == 0 {
		s.number(emptyPointer)
		return
	}
	i := s.blockOf(p)
	sh := s.shapeOf(s.blocks[i].item)
	offset := uintptr(p) - uintptr(s.blocks[i].at)
	s.number(firstBlock + i)
	s.number(int(offset / sh.t.Size()))
	for offset %= sh.t.Size(); sh.t != to; {
		step := -1
		if sh.kind == reflect.Array {
			sh = sh.item
			step = int(offset / sh.t.Size())
			offset %= sh.t.Size()
		} else {
			for j, f := range sh.fields {
				if f.offset <= offset && offset < f.offset+f.shape.t.Size() {
					step = j
					sh = f.shape
					offset -= f.offset
					break
				}
			}
		}
		if step < 0 {
			s.err = fmt.Errorf("a pointer to a %s inside a %s cannot be saved", to, sh.name)
			return
		}
		s.number(1 + step)
	}
	s.number(0)
}

func readInteger(kind reflect.Kind, at unsafe.Pointer) (int64, bool) {
	switch kind {
	case reflect.Bool, reflect.Uint8:
		return int64(*(*uint8)(at)), true
	case reflect.Int8:
		return int64(*(*int8)(at)), true
	case reflect.Int16:
		return int64(*(*int16)(at)), true
	case reflect.Uint16:
		return int64(*(*uint16)(at)), true
	case reflect.Int32:
		return int64(*(*int32)(at)), true
	case reflect.Uint32:
		return int64(*(*uint32)(at)), true
	case reflect.Int, reflect.Uint:
		return int64(*(*int)(at)), true
	case reflect.Int64, reflect.Uint64:
		return *(*int64)(at), true
	default:
		return 0, false
	}
}

// refuse fails the save on a value of a type that cannot be saved.
func (s *saver) refuse(sh *shape) {
	s.err = fmt.Errorf("a %s cannot be saved", sh.name)
	if s.within.name != "" {
		s.err = fmt.Errorf("%w, and field %s of %s holds one", s.err, s.within.name, s.within.owner)
	}
}

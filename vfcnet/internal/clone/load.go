package clone

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
	"unsafe"
)

var errDamaged = errors.New("what was saved is damaged")

// maxDepth limits the nesting of values, since damaged data could nest without end.
const maxDepth = 200

// Load decodes what Save wrote. Fields are matched by name: one that was not saved is
// left zero, and one that this build lacks is skipped.
func Load[T any](data []byte, types Types) (root *T, err error) {
	l := newLoader[T](data, types)
	l.blockHeaders()
	for i := range l.blocks {
		if b := &l.blocks[i]; l.err == nil && b.shape.t != nil {
			b.at = reflect.MakeSlice(reflect.SliceOf(b.shape.t), b.count, b.count).UnsafePointer()
		}
	}
	for _, b := range l.blocks {
		l.values(b.shape, b.shape.t, b.at, b.count, b.count)
	}
	l.value(l.shape(), reflect.TypeFor[*T](), unsafe.Pointer(&root))
	if root == nil || len(l.in) > 0 {
		l.fail(errDamaged)
	}
	return root, l.err
}

// newLoader reads the table of types.
func newLoader[T any](data []byte, types Types) *loader {
	l := &loader{in: data, types: types, plans: map[plan][]reflect.StructField{}}
	l.table()
	if l.err == nil {
		l.inferRenamedTypes(reflect.TypeFor[*T]())
	}
	return l
}

// blockHeaders reads each block's shape and length.
func (l *loader) blockHeaders() {
	l.blocks = make([]loadedBlock, l.count())
	room := len(l.in)
	for i := range l.blocks {
		b := &l.blocks[i]
		b.shape = l.shape()
		b.count = l.count()
		room -= b.count
		if room < -len(l.blocks) {
			l.fail(errDamaged)
		}
	}
}

// loader holds the state of one call of Load.
type loader struct {
	in     []byte
	types  Types
	shapes []shape
	blocks []loadedBlock
	maps   []reflect.Value
	plans  map[plan][]reflect.StructField
	depth  int
	err    error
}

// loadedBlock is a block that has been read.
type loadedBlock struct {
	shape *shape
	at    unsafe.Pointer // nil if this build has no such type
	count int
}

// plan is the key for cached results of fieldsOf: a saved shape, and the type that it is loaded into.
type plan struct {
	saved *shape
	into  reflect.Type
}

// fail keeps the first error, after which all reads give zero.
func (l *loader) fail(err error) {
	l.in = nil
	if l.err == nil {
		l.err = err
	}
}

func (l *loader) take(n int) []byte {
	if n > len(l.in) {
		l.fail(errDamaged)
		return make([]byte, 8)
	}
	taken := l.in[:n]
	l.in = l.in[n:]
	return taken
}

// uvarint reads an unsigned varint.
func (l *loader) uvarint() uint64 {
	n, size := binary.Uvarint(l.in)
	if size <= 0 {
		l.fail(errDamaged)
		return 0
	}
	l.in = l.in[size:]
	return n
}

// below reads a number that must be less than limit.
func (l *loader) below(limit int) int {
	n := l.uvarint()
	if n >= uint64(limit) {
		l.fail(errDamaged)
		return 0
	}
	return int(n)
}

// count reads the length of a list. Each item takes at least one byte, so the length cannot exceed the bytes left.
func (l *loader) count() int   { return l.below(len(l.in) + 1) }
func (l *loader) text() string { return string(l.take(l.count())) }

func (l *loader) shape() *shape {
	if id := l.below(len(l.shapes)); l.err == nil {
		return &l.shapes[id]
	}
	return &shape{}
}

func (l *loader) table() {
	if version := l.uvarint(); version != format && l.err == nil {
		l.fail(fmt.Errorf("it was saved in format %d, and this build reads format %d", version, format))
	}
	l.shapes = make([]shape, l.count())
	for i := range l.shapes {
		sh := &l.shapes[i]
		sh.kind = reflect.Kind(l.below(32))
		sh.name = l.text()
		sh.t = l.types[sh.name]
		switch sh.kind {
		case reflect.Struct:
			for range l.count() {
				sh.fields = append(sh.fields, field{name: l.text(), shape: l.shape()})
			}
		case reflect.Array:
			sh.length = l.below(math.MaxInt32)
			sh.item = l.shape()
		case reflect.Map:
			sh.key = l.shape()
			sh.item = l.shape()
		default:
		}
	}
}

// fieldsOf matches each saved field to t's field of the same name. A field with no match has a nil Type.
func (l *loader) fieldsOf(sh *shape, t reflect.Type) []reflect.StructField {
	key := plan{saved: sh, into: t}
	fields, known := l.plans[key]
	if !known {
		fields = make([]reflect.StructField, len(sh.fields))
		for i := 0; i < len(fields) && t != nil; i++ {
			if f, has := fieldNamed(t, sh.fields[i].name); has && !unsaved(f) {
				fields[i] = f
			}
		}
		l.plans[key] = fields
	}
	return fields
}

// values reads count items. It stores as many as there is room for, and skips the rest. If t is nil, it skips them all.
func (l *loader) values(sh *shape, t reflect.Type, at unsafe.Pointer, count, room int) {
	for i := 0; i < count && l.err == nil; i++ {
		left := len(l.in)
		if t != nil && i < room {
			l.value(sh, t, unsafe.Add(at, uintptr(i)*t.Size()))
		} else {
			l.value(sh, nil, nil)
		}
		if len(l.in) == left {
			break // The items take no bytes, so there is nothing more to read.
		}
	}
}

func isInteger(kind reflect.Kind) bool { return kind >= reflect.Bool && kind <= reflect.Uint64 }

func (l *loader) value(sh *shape, t reflect.Type, at unsafe.Pointer) {
	if t != nil && t.Kind() != sh.kind && (!isInteger(sh.kind) || !isInteger(t.Kind())) {
		l.fail(fmt.Errorf("a %s was saved where this build has a %s", sh.name, t))
	}
	l.depth++
	if l.depth > maxDepth {
		l.fail(errDamaged)
	}
	defer func() { l.depth-- }()
	if l.err != nil {
		return
	}
	switch {
	case sh.kind == reflect.Struct:
		for i, f := range l.fieldsOf(sh, t) {
			l.value(sh.fields[i].shape, f.Type, unsafe.Add(at, f.Offset))
		}
	case sh.kind == reflect.Array && t != nil:
		l.values(sh.item, t.Elem(), at, sh.length, t.Len())
	case sh.kind == reflect.Array:
		l.values(sh.item, nil, nil, sh.length, 0)
	default:
		var into reflect.Value
		if t != nil {
			into = reflect.NewAt(t, at).Elem()
		}
		l.leaf(sh, into)
	}
}

// leaf reads a value that is not a struct or an array. If into is the zero Value, the value is skipped.
func (l *loader) leaf(sh *shape, into reflect.Value) {
	wanted := into.IsValid()
	switch sh.kind {
	case reflect.Float64:
		x := math.Float64frombits(binary.BigEndian.Uint64(l.take(8)))
		if wanted {
			into.SetFloat(x)
		}
	case reflect.Float32:
		x := math.Float32frombits(binary.BigEndian.Uint32(l.take(4)))
		if wanted {
			into.SetFloat(float64(x))
		}
	case reflect.String:
		text := l.text()
		if wanted {
			into.SetString(text)
		}
	case reflect.Pointer, reflect.Slice:
		l.reference(sh.kind, into)
	case reflect.Map:
		l.mapValue(sh, into)
	case reflect.Interface:
		l.interfaceValue(into)
	default:
		if isInteger(sh.kind) {
			l.integer(into)
		}
	}
}

func (l *loader) integer(into reflect.Value) {
	zigzag := l.uvarint()
	if !into.IsValid() {
		return
	}
	n := int64(zigzag>>1) ^ -int64(zigzag&1)
	switch {
	case into.CanInt():
		into.SetInt(n)
	case into.CanUint():
		into.SetUint(uint64(n))
	default:
		into.SetBool(n != 0)
	}
}

// detached reads a value into new memory, for a map or an interface. If t is nil, it skips the value.
func (l *loader) detached(sh *shape, t reflect.Type) reflect.Value {
	if t == nil {
		l.value(sh, nil, nil)
		return reflect.Value{}
	}
	own := reflect.New(t)
	l.value(sh, t, own.UnsafePointer())
	return own.Elem()
}

func (l *loader) interfaceValue(into reflect.Value) {
	id := l.below(len(l.shapes) + 1)
	if id == 0 {
		return
	}
	switch sh := &l.shapes[id-1]; {
	case !into.IsValid():
		l.detached(sh, nil)
	case sh.t == nil || !sh.t.AssignableTo(into.Type()):
		l.fail(fmt.Errorf("it holds a %s, which this build does not know", sh.name))
	default:
		into.Set(l.detached(sh, sh.t))
	}
}

func (l *loader) mapValue(sh *shape, into reflect.Value) {
	id := l.below(len(l.maps) + 2)
	if id > len(l.maps) {
		var m reflect.Value
		var key, item reflect.Type
		if into.IsValid() {
			m = reflect.MakeMap(into.Type())
			key = into.Type().Key()
			item = into.Type().Elem()
		}
		l.maps = append(l.maps, m)
		for range l.count() {
			k := l.detached(sh.key, key)
			v := l.detached(sh.item, item)
			if m.IsValid() && k.Comparable() {
				m.SetMapIndex(k, v)
			}
		}
	}
	if id > 0 && into.IsValid() && l.maps[id-1].IsValid() && l.maps[id-1].Type() == into.Type() {
		into.Set(l.maps[id-1])
	}
}

// reference reads a pointer or a slice.
func (l *loader) reference(kind reflect.Kind, into reflect.Value) {
	length := 1
	if kind == reflect.Slice {
		length = l.below(math.MaxInt32)
		if length == 0 {
			return
		}
	}
	first := l.below(firstBlock + len(l.blocks))
	if first == nilPointer {
		return
	}
	t, at, room := l.target(first)
	if !into.IsValid() || l.err != nil {
		return
	}
	if first == emptyPointer && into.Type().Elem().Size() == 0 {
		t = into.Type().Elem()
		at = reflect.New(into.Type().Elem()).UnsafePointer()
		room = length
	}
	switch {
	case t != into.Type().Elem() || length > room:
		l.fail(fmt.Errorf("what was saved for a %s is no longer one", into.Type()))
	case kind == reflect.Slice:
		into.Set(reflect.SliceAt(t, at, length))
	default:
		into.Set(reflect.NewAt(t, at))
	}
}

// target reads the path that saver.pointer wrote. It returns the target's type and address, and how many
// items lie from there to the end of their array. The type is nil if this build does not have it.
func (l *loader) target(first int) (t reflect.Type, at unsafe.Pointer, room int) {
	if first < firstBlock {
		return nil, nil, 0
	}
	b := l.blocks[first-firstBlock]
	sh := b.shape
	i := l.below(b.count)
	room = b.count - i
	if b.at != nil && l.err == nil { // A block has no memory if this build lacks its type, or while reading ahead.
		t = sh.t
		at = unsafe.Add(b.at, uintptr(i)*t.Size())
	}
	for {
		step := l.below(1+max(sh.length, len(sh.fields))) - 1
		switch {
		case step < 0:
			return t, at, room
		case t != nil && t.Kind() != sh.kind:
			l.fail(errDamaged)
		case sh.kind == reflect.Struct:
			f := l.fieldsOf(sh, t)[step]
			sh = sh.fields[step].shape
			t = f.Type
			at = unsafe.Add(at, f.Offset)
			room = 1
		case t != nil && step < t.Len():
			at = unsafe.Add(at, uintptr(step)*t.Elem().Size())
			room = t.Len() - step
			sh = sh.item
			t = t.Elem()
		default:
			sh = sh.item
			t = nil
		}
	}
}

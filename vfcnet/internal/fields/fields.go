// Package fields turns the exported fields of a struct into a row of integers, and back.
// The wire carries only rows.
//
// A row begins with one number for each field. A string takes several fields, and a time takes two. For a collection,
// which is a slice or a map, the number is its length. The rows of the collections' elements come after all the fields.
package fields

import (
	"fmt"
	"reflect"
	"slices"
	"unsafe"
)

// Field describes one number of a row, as the wire does.
type Field struct {
	Name string
	// Step is what one unit is worth in a float, and [TextStep] in a part of a string. For a collection it is
	// TextStep minus the most elements. In any other field it is 0.
	Step float64
	// Time marks a part of a time.Time.
	Time bool
}

// Codec converts values of T. It uses reflection once, and then reads and writes by offsets.
type Codec[T any] struct {
	// Fields lists the fields in order. Each collection is followed by the fields of its element.
	Fields []Field
	// Unexported lists the fields that are left out.
	Unexported []Unexported

	layout layout
}

// Cut describes a string or a collection that was longer than its tag allows.
type Cut struct {
	// Collection is false for a string.
	Collection bool
	// Message names the field, and says what to do.
	Message string
}

// For returns the codec of a struct of booleans, integers, floats, strings and times, and of arrays, structs, slices
// and maps of those. A float needs a tag such as `vfc:"step=0.1"`, a string `vfc:"bytes=40"`, and a slice or a map
// `vfc:"max=16"`. A tag also applies to everything inside its field. Unexported fields are left out.
func For[T any]() (Codec[T], error) {
	t := reflect.TypeFor[T]()
	if t.Kind() != reflect.Struct {
		return Codec[T]{}, fmt.Errorf("%s is not a struct", t)
	}
	var b builder
	var root layout
	if err := b.addStruct(&root, t, place{}); err != nil {
		return Codec[T]{}, err
	}
	return Codec[T]{Fields: b.fields, Unexported: b.unexported, layout: root}, nil
}

// Append appends the value's row to dst. It cuts a string or a collection that is too long.
func (c *Codec[T]) Append(dst []int64, value *T) []int64 {
	row, _ := c.Encode(dst, value)
	return row
}

// Encode is Append that also returns what it has cut, or nil. If there are several cuts, it prefers a collection's.
func (c *Codec[T]) Encode(dst []int64, value *T) (row []int64, cut *Cut) {
	row = c.layout.encode(dst, unsafe.Pointer(value), &cut)
	return row, cut
}

// Fill sets the value's exported fields from any row. A short row ends in zeros.
// Each slice and map is new. An empty slice is nil, but a map never is.
func (c *Codec[T]) Fill(value *T, row []int64) { c.layout.decode(unsafe.Pointer(value), row) }

// Fits reports whether a row is one that Append can give, perhaps without the zeros at its end.
func (c *Codec[T]) Fits(row []int64) bool {
	var value T
	var buffer [32]int64
	c.Fill(&value, row)
	again := c.Append(buffer[:0], &value)
	if len(row) > len(again) || !slices.Equal(row, again[:len(row)]) {
		return false
	}
	return !slices.ContainsFunc(again[len(row):], func(n int64) bool { return n != 0 })
}

// Check returns an error if a value has a string or a collection that would not arrive whole.
func (c *Codec[T]) Check(value *T) error { return c.layout.check(unsafe.Pointer(value)) }

// layout says where in memory the numbers of a row are: those of a whole struct, or of one element of a collection.
type layout struct {
	slots []slot
	// collections holds the indexes of the slots that are slices or maps.
	collections []int
}

// slot is one field of a layout.
type slot struct {
	name   string
	kind   reflect.Kind // reflect.Struct for a time
	offset uintptr
	step   float64
	// limit is the most bytes of a string, or the most elements of a collection.
	limit int
	// part counts the slots of one string or time from 0.
	part       int
	cut        *Cut        // for a string or a collection
	collection *collection // or nil
}

func (l *layout) encode(dst []int64, value unsafe.Pointer, cut **Cut) []int64 {
	start := len(dst)
	for i := range l.slots {
		s := &l.slots[i]
		at := unsafe.Add(value, s.offset)
		if s.kind == reflect.String && *cut == nil && len(*(*string)(at)) > s.limit {
			*cut = s.cut
		}
		dst = append(dst, s.get(at))
	}
	for _, i := range l.collections {
		s := &l.slots[i]
		var length int
		dst, length = s.encodeElements(dst, unsafe.Add(value, s.offset), cut)
		dst[start+i] = int64(length)
	}
	return dst
}

// decode reads one value from the start of a row, and returns the rest of the row.
func (l *layout) decode(value unsafe.Pointer, row []int64) (rest []int64) {
	rest = row[min(len(l.slots), len(row)):]
	for i := range l.slots {
		s := &l.slots[i]
		at := unsafe.Add(value, s.offset)
		switch {
		case s.collection != nil:
			length := max(0, min(numberAt(row, i), int64(s.limit)))
			rest = s.collection.decode(at, int(length), rest)
		case s.part > 0: // The first part has read it.
		case s.kind == reflect.String:
			*(*string)(at) = s.textOf(row[min(i, len(row)):])
		case s.kind == reflect.Struct:
			setTime(at, numberAt(row, i), numberAt(row, i+1))
		default:
			s.set(at, numberAt(row, i))
		}
	}
	return rest
}

func numberAt(row []int64, i int) int64 {
	if i < len(row) {
		return row[i]
	}
	return 0
}

func (l *layout) check(value unsafe.Pointer) error {
	for i := range l.slots {
		s := &l.slots[i]
		at := unsafe.Add(value, s.offset)
		var err error
		if s.collection != nil {
			err = s.checkElements(at)
		} else if s.kind == reflect.String && s.part == 0 {
			err = s.checkText(*(*string)(at))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

package fields

import (
	"fmt"
	"reflect"
	"slices"
	"unsafe"
)

// collection is the layout of a slice or a map.
//
// No function here gives package reflect the address of the slice or the map itself. That would move
// every value that a codec reads or fills to the heap, even in a game that has no collections.
type collection struct {
	container reflect.Type
	// elementType is a slice's element, or a struct of a map's key and value.
	elementType reflect.Type
	element     layout
	// keyFields is how many of the element's first slots are a map's key.
	keyFields int
}

func newCollection(t reflect.Type) *collection {
	c := &collection{container: t, elementType: t.Elem()}
	if t.Kind() == reflect.Map {
		c.elementType = reflect.StructOf([]reflect.StructField{{Name: "Key", Type: t.Key()}, {Name: "Value", Type: t.Elem()}})
	}
	return c
}

// sliceHeader is a slice of any type, as it is in memory.
type sliceHeader struct {
	data     unsafe.Pointer
	len, cap int
}

func (c *collection) elementAt(elements sliceHeader, i int) unsafe.Pointer {
	return unsafe.Add(elements.data, uintptr(i)*c.elementType.Size())
}

func (c *collection) makeElements(length int) (reflect.Value, sliceHeader) {
	list := reflect.MakeSlice(reflect.SliceOf(c.elementType), length, length)
	return list, sliceHeader{data: list.UnsafePointer(), len: length, cap: length}
}

// elements returns the slice at that address, or a copy of the map's entries in any order.
func (c *collection) elements(at unsafe.Pointer) sliceHeader {
	if c.container.Kind() == reflect.Slice {
		return *(*sliceHeader)(at)
	}
	pointer := *(*unsafe.Pointer)(at)
	m := reflect.NewAt(c.container, unsafe.Pointer(&pointer)).Elem()
	list, header := c.makeElements(m.Len())
	entries := m.MapRange()
	for i := 0; entries.Next(); i++ {
		list.Index(i).Field(0).SetIterKey(entries)
		list.Index(i).Field(1).SetIterValue(entries)
	}
	return header
}

// encodeElements appends the rows of a collection's elements, and returns how many it has appended.
func (s *slot) encodeElements(dst []int64, at unsafe.Pointer, cut **Cut) (row []int64, length int) {
	c := s.collection
	elements := c.elements(at)
	length = min(elements.len, s.limit)
	if s.kind == reflect.Map {
		entries := c.sortedRows(elements, cut)
		length = min(len(entries), s.limit)
		for _, entry := range entries[:length] {
			dst = append(dst, entry...)
		}
	} else {
		for i := range length {
			dst = c.element.encode(dst, c.elementAt(elements, i), cut)
		}
	}
	if elements.len > s.limit {
		*cut = s.cut
	}
	return dst, length
}

// sortedRows returns the rows of a map's entries, by rising key, so that the map's own order has no effect.
// If keys have been cut to the same text, only the lowest of those rows is kept.
func (c *collection) sortedRows(entries sliceHeader, cut **Cut) [][]int64 {
	rows := make([][]int64, entries.len)
	numbers := make([]int64, 0, entries.len*len(c.element.slots))
	for i := range rows {
		start := len(numbers)
		numbers = c.element.encode(numbers, c.elementAt(entries, i), cut)
		rows[i] = numbers[start:]
	}
	slices.SortFunc(rows, slices.Compare)
	return slices.CompactFunc(rows, func(a, b []int64) bool { return slices.Equal(a[:c.keyFields], b[:c.keyFields]) })
}

// decode makes a new slice or map from the elements at the start of a row, and returns the rest of the row.
func (c *collection) decode(at unsafe.Pointer, length int, row []int64) (rest []int64) {
	var list reflect.Value
	var elements sliceHeader
	if length > 0 {
		list, elements = c.makeElements(length)
	}
	for i := range length {
		row = c.element.decode(c.elementAt(elements, i), row)
	}
	if c.container.Kind() == reflect.Slice {
		*(*sliceHeader)(at) = elements
		return row
	}
	m := reflect.MakeMapWithSize(c.container, length)
	for i := range length {
		m.SetMapIndex(list.Index(i).Field(0), list.Index(i).Field(1))
	}
	*(*unsafe.Pointer)(at) = m.UnsafePointer()
	return row
}

func (s *slot) checkElements(at unsafe.Pointer) error {
	c := s.collection
	elements := c.elements(at)
	if elements.len > s.limit {
		return fmt.Errorf("%s has %d elements, and holds %d", s.name, elements.len, s.limit)
	}
	for i := range elements.len {
		if err := c.element.check(c.elementAt(elements, i)); err != nil {
			return err
		}
	}
	return nil
}

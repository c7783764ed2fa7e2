package fields

import (
	"slices"
	"strings"
)

// Shape says how a row divides into fields and elements. It needs no Go type.
type Shape struct {
	// Fields is how many numbers come before the elements of the collections.
	Fields      int
	Collections []Collection
}

// Collection is a slice or a map in a [Shape].
type Collection struct {
	// Index is the field that holds its length, and Max is the most elements.
	Index, Max int
	// KeyFields is how many of an element's first fields are a map's key. It is 0 for a slice.
	KeyFields int
	Element   Shape
}

// ShapeOf returns the shape of the rows that a list of fields describes.
func ShapeOf(list []Field) (shape Shape) {
	for len(list) > 0 {
		f := list[0]
		element := elementFields(list)
		if f.Step < TextStep {
			shape.Collections = append(shape.Collections, Collection{
				Index:     shape.Fields,
				Max:       int(TextStep - f.Step),
				KeyFields: countPrefixed(element, f.Name+keySuffix),
				Element:   ShapeOf(element),
			})
		}
		shape.Fields++
		list = list[1+len(element):]
	}
	return shape
}

// elementFields returns the fields of the element, if the first of a list is a collection.
func elementFields(list []Field) []Field {
	return list[1 : 1+countPrefixed(list[1:], list[0].Name+elementSuffix)]
}

// countPrefixed returns how many fields at the start of a list have that prefix.
func countPrefixed(list []Field, prefix string) (count int) {
	for count < len(list) && strings.HasPrefix(list[count].Name, prefix) {
		count++
	}
	return count
}

// Longest returns the length of a row whose collections are all full.
func (s Shape) Longest() int64 {
	length := int64(s.Fields)
	for _, c := range s.Collections {
		length += int64(c.Max) * c.Element.Longest()
	}
	return length
}

// Holds reports whether a row is complete, has nothing left over, and has no collection that is too long.
func (s Shape) Holds(row []int64) bool { return s.Length(row) == len(row) }

// Length returns the length of the row that the numbers begin with, or -1 if they do not begin with one.
func (s Shape) Length(numbers []int64) int {
	length := s.Fields
	if length > len(numbers) {
		return -1
	}
	for _, c := range s.Collections {
		count := numbers[c.Index]
		if count < 0 || count > int64(c.Max) {
			return -1
		}
		for range count {
			element := c.Element.Length(numbers[length:])
			if element < 0 {
				return -1
			}
			length += element
		}
	}
	return length
}

// Split returns the rows of the first count elements that the numbers hold, and the numbers after them.
func (c *Collection) Split(numbers []int64, count int64) (elements [][]int64, rest []int64) {
	elements = make([][]int64, count)
	for i := range elements {
		length := c.Element.Length(numbers)
		elements[i] = numbers[:length]
		numbers = numbers[length:]
	}
	return elements, numbers
}

// FirstDifference returns the name of the first field in which two complete rows differ, or "".
func FirstDifference(list []Field, a, b []int64) string {
	shape := ShapeOf(list)
	restA := a[shape.Fields:]
	restB := b[shape.Fields:]
	collections := shape.Collections
	for i := range shape.Fields {
		f := list[0]
		list = list[1+len(elementFields(list)):]
		var elementsA, elementsB [][]int64
		if f.Step < TextStep {
			elementsA, restA = collections[0].Split(restA, a[i])
			elementsB, restB = collections[0].Split(restB, b[i])
			collections = collections[1:]
		}
		if a[i] != b[i] || !slices.EqualFunc(elementsA, elementsB, slices.Equal) {
			return f.Name
		}
	}
	return ""
}

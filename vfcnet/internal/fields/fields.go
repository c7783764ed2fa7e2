// Package fields turns the exported fields of a plain struct into a row of
// integers and back, which is the only form that the wire knows.
package fields

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"unsafe"
)

// Field is one integer of the row.
type Field struct {
	Name string
	// Step is what one unit is worth in a float field, TextStep in a part of a string, and 0 in any other.
	Step float64

	kind   reflect.Kind
	offset uintptr
	// A string holds most bytes, and this field is that part of it.
	most, part int
}

// Codec converts values of T. It reflects once, and then works by offsets.
type Codec[T any] struct{ Fields []Field }

// For returns the codec of a struct of booleans, integers, floats, strings, and arrays and structs
// of those. A float needs a tag such as `vfc:"step=0.1"` and a string `vfc:"bytes=40"`, on
// itself or on what holds it. Unexported fields are left out.
func For[T any]() (Codec[T], error) {
	var c Codec[T]
	t := reflect.TypeFor[T]()
	if t.Kind() != reflect.Struct {
		return c, fmt.Errorf("%s is not a struct", t)
	}
	return c, c.add(t, Field{})
}

func (c *Codec[T]) add(t reflect.Type, f Field) error {
	f.kind = t.Kind()
	switch f.kind {
	case reflect.Struct:
		return c.addStruct(t, f)
	case reflect.Array:
		for i := range t.Len() {
			item := Field{
				Name:   f.Name + "[" + strconv.Itoa(i) + "]",
				Step:   f.Step,
				most:   f.most,
				offset: f.offset + uintptr(i)*t.Elem().Size(),
			}
			if err := c.add(t.Elem(), item); err != nil {
				return err
			}
		}
		return nil
	case reflect.String:
		return c.addText(f)
	case reflect.Float32, reflect.Float64:
		if f.Step == 0 {
			return fmt.Errorf("field %s is a float, so it needs a tag such as `vfc:\"step=0.1\"`", f.Name)
		}
	case reflect.Bool, reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64,
		reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		f.Step = 0
	default:
		return fmt.Errorf("field %s is a %s, which cannot be sent; unexport it to keep it on the server", f.Name, t)
	}
	c.Fields = append(c.Fields, f)
	return nil
}

func (c *Codec[T]) addStruct(t reflect.Type, outer Field) error {
	for i := range t.NumField() {
		member := t.Field(i)
		if !member.IsExported() {
			continue
		}
		f := Field{
			Name:   strings.TrimPrefix(outer.Name+"."+member.Name, "."),
			Step:   outer.Step,
			most:   outer.most,
			offset: outer.offset + member.Offset,
		}
		if tag, ok := member.Tag.Lookup("vfc"); ok && !f.readTag(tag) {
			return fmt.Errorf("field %s has the tag %q; write it as step=0.1, above 0, or as bytes=40, up to %d", f.Name, tag, maxText)
		}
		if err := c.add(member.Type, f); err != nil {
			return err
		}
	}
	return nil
}

func (f *Field) readTag(tag string) bool {
	var err error
	switch key, value, _ := strings.Cut(tag, "="); key {
	case "step":
		f.Step, err = strconv.ParseFloat(value, 64)
		return err == nil && f.Step > 0 && !math.IsInf(f.Step, 0)
	case "bytes":
		f.most, err = strconv.Atoi(value)
		return err == nil && f.most > 0 && f.most <= maxText
	}
	return false
}

// Append appends the value's row to dst.
func (c *Codec[T]) Append(dst []int64, value *T) []int64 {
	for i := range c.Fields {
		f := &c.Fields[i]
		dst = append(dst, f.get(unsafe.Add(unsafe.Pointer(value), f.offset)))
	}
	return dst
}

// Fill sets the value's exported fields from a row. A short row ends in zeros.
func (c *Codec[T]) Fill(value *T, row []int64) {
	for i := range c.Fields {
		var n int64
		if i < len(row) {
			n = row[i]
		}
		f := &c.Fields[i]
		if at := unsafe.Add(unsafe.Pointer(value), f.offset); f.kind != reflect.String {
			f.set(at, n)
		} else if f.part == 0 {
			*(*string)(at) = f.textOf(row[min(i, len(row)):])
		}
	}
}

// Fits reports whether every number of a row is one that its field can hold.
func (c *Codec[T]) Fits(row []int64) bool {
	if len(row) > len(c.Fields) {
		return false
	}
	var value T
	c.Fill(&value, row)
	for i, n := range row {
		if f := &c.Fields[i]; f.get(unsafe.Add(unsafe.Pointer(&value), f.offset)) != n {
			return false
		}
	}
	return true
}

// Quantise returns x in whole steps. What is not a number is 0, and what is too
// large is capped, so that a slip in a game's arithmetic cannot break the wire.
func Quantise(x, step float64) int64 {
	const most = 1 << 40
	n := math.Round(x / step)
	if math.IsNaN(n) {
		return 0
	}
	return int64(max(-most, min(most, n)))
}

func (f *Field) get(p unsafe.Pointer) int64 {
	switch f.kind {
	case reflect.Bool, reflect.Uint8:
		return int64(*(*uint8)(p))
	case reflect.Int8:
		return int64(*(*int8)(p))
	case reflect.Int16:
		return int64(*(*int16)(p))
	case reflect.Uint16:
		return int64(*(*uint16)(p))
	case reflect.Int32:
		return int64(*(*int32)(p))
	case reflect.Uint32:
		return int64(*(*uint32)(p))
	case reflect.Int:
		return int64(*(*int)(p))
	case reflect.String:
		return f.partOf(*(*string)(p))
	case reflect.Float32:
		return Quantise(float64(*(*float32)(p)), f.Step)
	case reflect.Float64:
		return Quantise(*(*float64)(p), f.Step)
	default:
		return *(*int64)(p)
	}
}

func (f *Field) set(p unsafe.Pointer, n int64) {
	switch f.kind {
	case reflect.Bool:
		*(*bool)(p) = n != 0
	case reflect.Int8, reflect.Uint8:
		*(*uint8)(p) = uint8(n)
	case reflect.Int16, reflect.Uint16:
		*(*uint16)(p) = uint16(n)
	case reflect.Int32, reflect.Uint32:
		*(*uint32)(p) = uint32(n)
	case reflect.Int:
		*(*int)(p) = int(n)
	case reflect.Float32:
		*(*float32)(p) = float32(float64(n) * f.Step)
	case reflect.Float64:
		*(*float64)(p) = float64(n) * f.Step
	default:
		*(*int64)(p) = n
	}
}

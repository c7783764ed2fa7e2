package fields

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// maxCollection is the most numbers that one collection may add to a row, when it and all inside it are full.
const maxCollection = 1 << 17

// The endings that name the parts of a collection. Exported fields begin with a capital, so no field has such a name.
const (
	elementSuffix = "[]"
	keySuffix     = "[].key"
	valueSuffix   = "[].value"
)

// builder walks a type, and makes its layout and its list of fields.
type builder struct {
	fields     []Field
	unexported []Unexported
	// open holds the collections that the walk is inside.
	open []reflect.Type
}

// place is where the walk is, with the tags that apply there.
type place struct {
	name       string
	offset     uintptr
	step       float64
	bytes, max int
}

// inside returns the place of a part of the value at p.
func (p place) inside(suffix string, offset uintptr) place {
	p.name = strings.TrimPrefix(p.name+suffix, ".")
	p.offset += offset
	return p
}

// readTag applies a tag such as "max=8,bytes=12", and reports whether it is valid.
func (p *place) readTag(tag string) bool {
	for setting := range strings.SplitSeq(tag, ",") {
		key, value, _ := strings.Cut(strings.TrimSpace(setting), "=")
		var err error
		valid := false
		switch key {
		case "step":
			p.step, err = strconv.ParseFloat(value, 64)
			valid = p.step > 0 && !math.IsInf(p.step, 0)
		case "bytes":
			p.bytes, err = strconv.Atoi(value)
			valid = p.bytes > 0 && p.bytes <= maxText
		case "max":
			p.max, err = strconv.Atoi(value)
			valid = p.max > 0 && p.max <= maxCollection
		}
		if err != nil || !valid {
			return false
		}
	}
	return true
}

func (b *builder) add(l *layout, t reflect.Type, p place) error {
	s := slot{name: p.name, kind: t.Kind(), offset: p.offset}
	switch s.kind {
	case reflect.Struct:
		return b.addStruct(l, t, p)
	case reflect.Array:
		for i := range t.Len() {
			if err := b.add(l, t.Elem(), p.inside(index(i), uintptr(i)*t.Elem().Size())); err != nil {
				return err
			}
		}
		return nil
	case reflect.Slice, reflect.Map:
		return b.addCollection(l, t, p)
	case reflect.String:
		return b.addText(l, p)
	case reflect.Float32, reflect.Float64:
		if p.step == 0 {
			return fmt.Errorf("field %s is a float, so it needs a tag such as `vfc:\"step=0.1\"`", p.name)
		}
		s.step = p.step
	case reflect.Bool, reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64,
		reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
	default:
		return fmt.Errorf("field %s is a %s, which cannot be sent; unexport it to keep it on the server", p.name, t)
	}
	b.addSlot(l, s, Field{Name: p.name, Step: s.step})
	return nil
}

func index(i int) string { return "[" + strconv.Itoa(i) + "]" }

func (b *builder) addSlot(l *layout, s slot, f Field) {
	l.slots = append(l.slots, s)
	b.fields = append(b.fields, f)
}

func (b *builder) addStruct(l *layout, t reflect.Type, outer place) error {
	if isTime(t) {
		for part, suffix := range timeParts {
			s := slot{name: outer.name, kind: reflect.Struct, offset: outer.offset, part: part}
			b.addSlot(l, s, Field{Name: outer.name + suffix, Time: true})
		}
		return nil
	}
	for member := range t.Fields() {
		p := outer.inside("."+member.Name, member.Offset)
		tag, tagged := member.Tag.Lookup("vfc")
		if !member.IsExported() {
			b.unexported = append(b.unexported, Unexported{Name: p.name, Tagged: tagged})
			continue
		}
		if tagged && !p.readTag(tag) {
			return fmt.Errorf(
				"field %s has the tag %q; write it as step=0.1 (above 0), bytes=40 (up to %d) or max=16 (up to %d), with commas between",
				p.name, tag, maxText, maxCollection,
			)
		}
		if err := b.add(l, member.Type, p); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) addText(l *layout, p place) error {
	if p.bytes == 0 {
		return fmt.Errorf("field %s is a string, so it needs a tag such as `vfc:\"bytes=40\"`", p.name)
	}
	message := fmt.Sprintf("field %s was cut to %d bytes; shorten the string, or raise bytes in its vfc tag", p.name, p.bytes)
	s := slot{name: p.name, kind: reflect.String, offset: p.offset, limit: p.bytes, cut: &Cut{Message: message}}
	for s.part = 0; s.part < s.textParts(); s.part++ {
		b.addSlot(l, s, Field{Name: p.name + index(s.part), Step: TextStep})
	}
	return nil
}

func (b *builder) addCollection(l *layout, t reflect.Type, p place) error {
	if p.max == 0 {
		return fmt.Errorf(
			"field %s is a %s, so it needs a tag such as `vfc:\"max=16\"`; or unexport it to keep it on the server",
			p.name,
			t.Kind(),
		)
	}
	if slices.Contains(b.open, t) {
		return fmt.Errorf("field %s holds its own type, so its size has no limit; refer to the inner values by index or by ID", p.name)
	}
	message := fmt.Sprintf("field %s was cut to %d elements; keep fewer, or raise max in its vfc tag", p.name, p.max)
	c := newCollection(t)
	s := slot{name: p.name, kind: t.Kind(), offset: p.offset, limit: p.max, collection: c, cut: &Cut{Collection: true, Message: message}}
	first := len(b.fields)
	l.collections = append(l.collections, len(l.slots))
	b.addSlot(l, s, Field{Name: p.name, Step: float64(TextStep - p.max)})

	b.open = append(b.open, t)
	err := b.addElement(c, p)
	b.open = b.open[:len(b.open)-1]
	if err != nil {
		return err
	}
	if len(c.element.slots) == 0 {
		return fmt.Errorf("the elements of field %s have no exported fields, so there is nothing to send", p.name)
	}
	if longest := ShapeOf(b.fields[first:]).Longest() - 1; longest > maxCollection {
		return fmt.Errorf("field %s takes %d numbers when it is full, and the limit is %d; lower its max", p.name, longest, maxCollection)
	}
	return nil
}

func (b *builder) addElement(c *collection, p place) error {
	p.offset = 0
	if c.container.Kind() == reflect.Slice {
		return b.add(&c.element, c.elementType, p.inside(elementSuffix, 0))
	}
	key := c.container.Key()
	if !arrivesExactly(key) {
		return fmt.Errorf(
			"field %s has keys of type %s; use booleans, integers, strings, or arrays and exported fields of those",
			p.name,
			key,
		)
	}
	if err := b.add(&c.element, key, p.inside(keySuffix, 0)); err != nil {
		return err
	}
	c.keyFields = len(c.element.slots)
	return b.add(&c.element, c.container.Elem(), p.inside(valueSuffix, c.elementType.Field(1).Offset))
}

// arrivesExactly reports whether different values of a type always give different rows, as a map's keys must.
func arrivesExactly(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Float32, reflect.Float64:
		return false
	case reflect.Array:
		return arrivesExactly(t.Elem())
	case reflect.Struct:
		for member := range t.Fields() {
			if !member.IsExported() || !arrivesExactly(member.Type) {
				return false
			}
		}
	default:
	}
	return true
}

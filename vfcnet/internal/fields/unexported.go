package fields

import (
	"reflect"
	"slices"
)

// Unexported is a field that a codec leaves out.
type Unexported struct {
	Name string
	// Tagged is whether it has a vfc tag, which has no effect there.
	Tagged bool
}

// Clear sets some of a value's unexported fields to zero, as they are on a client.
func Clear[T any](value *T, which ...Unexported) {
	clearIn(reflect.ValueOf(value).Elem(), place{}, which)
}

func clearIn(v reflect.Value, p place, which []Unexported) {
	switch v.Kind() {
	case reflect.Struct:
		for member, field := range v.Fields() {
			inner := p.inside("."+member.Name, 0)
			if member.IsExported() {
				clearIn(field, inner, which)
			} else if slices.ContainsFunc(which, func(u Unexported) bool { return u.Name == inner.name }) {
				reflect.NewAt(member.Type, field.Addr().UnsafePointer()).Elem().SetZero()
			}
		}
	case reflect.Array:
		for i := range v.Len() {
			clearIn(v.Index(i), p.inside(index(i), 0), which)
		}
	case reflect.Slice:
		for i := range v.Len() {
			clearIn(v.Index(i), p.inside(elementSuffix, 0), which)
		}
	case reflect.Map:
		for key, value := range v.Seq2() {
			copied := reflect.New(value.Type()).Elem()
			copied.Set(value)
			clearIn(copied, p.inside(valueSuffix, 0), which)
			v.SetMapIndex(key, copied)
		}
	default:
	}
}

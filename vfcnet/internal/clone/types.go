package clone

import (
	"reflect"
	"unsafe"
)

// Types are the types that Load may create, by name.
type Types map[string]reflect.Type

// Add adds a type, and all that it can hold or point to.
func (ts Types) Add(t reflect.Type) {
	if _, known := ts[t.String()]; known {
		return
	}
	ts[t.String()] = t
	switch t.Kind() {
	case reflect.Struct:
		for f := range t.Fields() {
			if !unsaved(f) {
				ts.Add(f.Type)
			}
		}
	case reflect.Map:
		ts.Add(t.Key())
		ts.Add(t.Elem())
	case reflect.Pointer, reflect.Slice, reflect.Array:
		ts.Add(t.Elem())
	default:
	}
}

// TypesIn returns the types that a T can hold. For interfaces, it uses the types that they hold in the example.
func TypesIn[Shared, T any](example *T) Types {
	c := newCopier[Shared]()
	c.saving = true
	c.held = Types{}
	c.held.Add(reflect.TypeFor[*T]())
	c.walk(reflect.TypeFor[*T](), unsafe.Pointer(&example))
	return c.held
}

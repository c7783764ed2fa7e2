package clone

import (
	"reflect"
	"slices"
)

// Lost names the saved fields that [Load] skips because this build lacks them.
func Lost[T any](data []byte, types Types) (fields []string) {
	l := newLoader[T](data, types)
	if l.err != nil {
		return nil
	}
	l.walkTypes(reflect.TypeFor[*T](), func(sh *shape, t reflect.Type) *shape {
		for _, saved := range sh.fields {
			if _, known := fieldNamed(t, saved.name); !known {
				fields = append(fields, sh.name+"."+saved.name)
			}
		}
		return nil
	})
	slices.Sort(fields)
	return slices.Compact(fields)
}

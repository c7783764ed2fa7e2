package clone

import (
	"reflect"
	"slices"
)

// Lost names the fields that [Load] passes over in what was saved, because this build lacks them.
func Lost(data []byte, types Types) (fields []string) {
	l := loader{in: data, types: types, plans: map[plan][]reflect.StructField{}}
	l.table()
	seen := map[plan]bool{}
	var compare func(*shape, reflect.Type)
	compare = func(sh *shape, t reflect.Type) {
		if t == nil || t.Kind() != sh.kind || seen[plan{sh, t}] {
			return
		}
		seen[plan{sh, t}] = true
		if sh.kind == reflect.Array || sh.kind == reflect.Map {
			compare(sh.item, t.Elem())
		}
		for i, f := range l.fieldsOf(sh, t) {
			if compare(sh.fields[i].shape, f.Type); f.Type == nil {
				fields = append(fields, sh.name+"."+sh.fields[i].name)
			}
		}
	}
	for i := 0; i < len(l.shapes) && l.err == nil; i++ {
		compare(&l.shapes[i], l.shapes[i].t)
	}
	slices.Sort(fields)
	return fields
}

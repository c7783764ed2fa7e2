package clone

import (
	"reflect"
	"slices"
	"strings"
)

// saveTag is a field's `save` tag:
//
//	`save:"old"`         the field is stored under that name, so its Go name is free to change
//	`save:"-"`           the field is not saved, and what an older build saved of it is ignored
//	`save:"-,old,older"` the same, and for those names too. On a blank field, it retires them
type saveTag struct {
	skipped bool
	names   []string
}

func tagOf(f reflect.StructField) saveTag {
	names := strings.FieldsFunc(f.Tag.Get("save"), func(r rune) bool { return r == ',' })
	if len(names) > 0 && names[0] == "-" {
		return saveTag{skipped: true, names: names[1:]}
	}
	return saveTag{skipped: f.Name == "_", names: names}
}

func unsaved(f reflect.StructField) bool { return tagOf(f).skipped }

func storedName(f reflect.StructField) string {
	if names := tagOf(f).names; len(names) > 0 {
		return names[0]
	}
	return f.Name
}

// fieldNamed finds the field for a stored name. A name in a tag takes priority over a Go name.
func fieldNamed(t reflect.Type, name string) (reflect.StructField, bool) {
	for f := range t.Fields() {
		if f.Tag != "" && slices.Contains(tagOf(f).names, name) {
			return f, true
		}
	}
	f, found := t.FieldByName(name)
	return f, found && len(f.Index) == 1
}

// inferRenamedTypes gives a type to each saved shape whose name this build does not have.
// It goes by use: if a field was saved as a *old and is now a *new, then old is new.
// So a type may be renamed or moved freely, unless an interface holds it.
func (l *loader) inferRenamedTypes(root reflect.Type) {
	if !slices.ContainsFunc(l.shapes, func(sh shape) bool { return sh.t == nil }) {
		return
	}
	byName := make(map[string]*shape, len(l.shapes))
	for i := range l.shapes {
		byName[l.shapes[i].name] = &l.shapes[i]
	}
	l.walkTypes(root, func(sh *shape, t reflect.Type) *shape {
		var target *shape
		switch sh.kind {
		case reflect.Pointer:
			target = byName[strings.TrimPrefix(sh.name, "*")]
		case reflect.Slice:
			target = byName[strings.TrimPrefix(sh.name, "[]")]
		default:
		}
		if target != nil && target.t == nil && target.kind == t.Elem().Kind() {
			target.t = t.Elem()
		}
		return target
	})
}

// walkTypes visits each saved shape with each type of this build that it is loaded into.
// If visit returns the shape that a pointer or a slice leads to, the walk follows it.
func (l *loader) walkTypes(root reflect.Type, visit func(*shape, reflect.Type) *shape) {
	seen := map[plan]bool{}
	var walk func(*shape, reflect.Type)
	walk = func(sh *shape, t reflect.Type) {
		if sh == nil || t == nil || t.Kind() != sh.kind || seen[plan{sh, t}] {
			return
		}
		seen[plan{sh, t}] = true
		if target := visit(sh, t); target != nil {
			walk(target, t.Elem())
		}
		for i, f := range l.fieldsOf(sh, t) {
			walk(sh.fields[i].shape, f.Type)
		}
		if sh.kind == reflect.Map {
			walk(sh.key, t.Key())
		}
		if sh.kind == reflect.Map || sh.kind == reflect.Array {
			walk(sh.item, t.Elem())
		}
	}
	walk(l.rootShape(), root)
	for i := range l.shapes {
		walk(&l.shapes[i], l.shapes[i].t)
	}
}

// rootShape reads ahead, past all the blocks, and leaves the loader where it was.
func (l *loader) rootShape() *shape {
	ahead := loader{in: l.in, shapes: l.shapes, plans: l.plans, err: l.err}
	ahead.blockHeaders()
	for _, b := range ahead.blocks {
		ahead.values(b.shape, nil, nil, b.count, 0)
	}
	return ahead.shape()
}

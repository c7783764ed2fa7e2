//go:build e2e && linux

package promises

import (
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/vfc-arcade/arcade/"

func TestTheExportedAPI(t *testing.T) {
	native := exported(t)
	offered := slices.Clone(native)
	for _, line := range exported(t, "GOOS=js", "GOARCH=wasm") {
		if !slices.Contains(native, line) {
			offered = append(offered, line+" (in a browser)")
		}
	}
	keep(t, "api.txt", offered)
}

// exported returns a line for each name that another module can use.
func exported(t *testing.T, environment ...string) (lines []string) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Env: append(os.Environ(), environment...)}
	all, err := packages.Load(config, module+"...")
	if err != nil || packages.PrintErrors(all) > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	for _, p := range all {
		unpromised := strings.HasPrefix(p.PkgPath, module+"examples/") || strings.HasPrefix(p.PkgPath, module+"e2e/")
		if p.Name == "main" || isInternal(p.Types) || unpromised {
			continue
		}
		d := describer{p.Types}
		for _, name := range p.Types.Scope().Names() {
			if o := p.Types.Scope().Lookup(name); o.Exported() {
				for _, line := range d.object(o) {
					lines = append(lines, strings.TrimPrefix(p.PkgPath, module)+": "+line)
				}
			}
		}
	}
	return lines
}

func isInternal(p *types.Package) bool {
	return p != nil && strings.Contains(p.Path()+"/", "/internal/")
}

// describer leaves out what may change with no harm to a caller: the names of parameters,
// unexported fields, and the values of constants that tune rather than enumerate.
type describer struct{ home *types.Package }

// owns reports whether a package's types are written without a qualifier. That holds for the home package, and for
// an internal package whose types it exports as aliases.
func (d describer) owns(p *types.Package) bool {
	return p == d.home || slices.ContainsFunc(d.home.Scope().Names(), func(name string) bool {
		o, isType := d.home.Scope().Lookup(name).(*types.TypeName)
		if !isType || !o.IsAlias() || !o.Exported() {
			return false
		}
		named, ok := types.Unalias(o.Type()).(*types.Named)
		return ok && named.Obj().Pkg() == p && isInternal(p)
	})
}

func (d describer) object(o types.Object) []string {
	switch o := o.(type) {
	case *types.Const:
		if named, ok := types.Unalias(o.Type()).(*types.Named); ok && d.owns(named.Obj().Pkg()) {
			return []string{fmt.Sprintf("const %s %s = %s", o.Name(), d.name(o.Type()), o.Val())}
		}
		return []string{"const " + o.Name() + " " + d.name(o.Type())}
	case *types.Func:
		return []string{"func " + o.Name() + d.parameters(o.Signature().TypeParams()) + d.signature(o.Signature())}
	case *types.TypeName:
		// A type may move to an internal package and leave an alias, which then stands for it.
		if named, ok := types.Unalias(o.Type()).(*types.Named); ok && (!o.IsAlias() || isInternal(named.Obj().Pkg())) {
			return d.named(o.Name(), named)
		}
		return []string{"type " + o.Name() + " = " + d.name(types.Unalias(o.Type()))}
	}
	return []string{"var " + o.Name() + " " + d.name(o.Type())}
}

func (d describer) named(name string, t *types.Named) (lines []string) {
	head := "type " + name + d.parameters(t.TypeParams()) + " "
	switch u := t.Underlying().(type) {
	case *types.Interface: // One line holds all methods, since adding one would break the types that implement it.
		var methods []string
		for m := range u.Methods() {
			if m.Exported() {
				methods = append(methods, m.Name()+d.signature(m.Signature()))
			}
		}
		return []string{head + "interface{" + strings.Join(methods, "; ") + "}"}
	case *types.Struct:
		lines = append(d.fields(name, u), head+"struct")
		if t.TypeParams() == nil && types.Comparable(t) && u.NumFields() == len(lines)-1 {
			lines = append(lines, head+"is comparable")
		}
	default:
		lines = []string{head + d.name(u)}
	}
	byValue := types.NewMethodSet(t)
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		receiver := name
		if byValue.Lookup(m.Obj().Pkg(), m.Obj().Name()) == nil {
			receiver = "*" + name
		}
		if signature, ok := m.Type().(*types.Signature); ok && m.Obj().Exported() {
			lines = append(lines, "method ("+receiver+") "+m.Obj().Name()+d.signature(signature))
		}
	}
	return lines
}

// fields describes a struct's exported fields, with those promoted from unexported embedded structs.
func (d describer) fields(owner string, s *types.Struct) (lines []string) {
	for f := range s.Fields() {
		if inner, isStruct := f.Type().Underlying().(*types.Struct); f.Exported() {
			lines = append(lines, "field "+owner+"."+f.Name()+" "+d.name(f.Type()))
		} else if f.Embedded() && isStruct {
			lines = append(lines, d.fields(owner, inner)...)
		}
	}
	return lines
}

func (d describer) parameters(list *types.TypeParamList) string {
	var each []string
	for p := range list.TypeParams() {
		each = append(each, p.Obj().Name()+" "+d.name(p.Constraint()))
	}
	if each == nil {
		return ""
	}
	return "[" + strings.Join(each, ", ") + "]"
}

func (d describer) signature(s *types.Signature) string {
	list := func(tuple *types.Tuple, variadic bool) string {
		var each []string
		for v := range tuple.Variables() {
			each = append(each, d.name(v.Type()))
		}
		if last := len(each) - 1; variadic {
			each[last] = "..." + strings.TrimPrefix(each[last], "[]")
		}
		return "(" + strings.Join(each, ", ") + ")"
	}
	return strings.TrimSuffix(list(s.Params(), s.Variadic())+" "+list(s.Results(), false), " ()")
}

func (d describer) name(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		return "func" + d.signature(s)
	}
	return types.TypeString(t, func(p *types.Package) string {
		if d.owns(p) {
			return ""
		}
		return p.Name()
	})
}

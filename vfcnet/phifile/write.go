package phifile

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Bytes returns the file as plain JSON, one zone to a line, which [Parse] reads back
// unchanged. A single set with no kinds is written without the "sets" key.
func (f File) Bytes() []byte {
	var m members
	if f.Model != nil {
		m.add("model", quote(f.Model.Name()))
	}
	if f.Round != 0 {
		m.add("round", quote(f.Round.String()))
	}
	m.addUnlessZero("precision", f.Precision)
	if len(f.Phi) == 1 && len(f.Phi[0].Kinds) == 0 {
		m = append(m, setMembers(f.Phi[0])...)
	} else {
		var sets []string
		for _, set := range f.Phi {
			sets = append(sets, block("{", setMembers(set), "}"))
		}
		m.add("sets", block("[", sets, "]"))
	}
	return []byte(block("{", m, "}") + "\n")
}

// members are an object's keys with their values.
type members []string

func (m *members) add(key, value string) { *m = append(*m, quote(key)+": "+value) }

func (m *members) addUnlessZero(key string, v float64) {
	if v != 0 {
		m.add(key, number(v))
	}
}

func (m *members) addNames(key string, names []string) {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = quote(name)
	}
	if len(names) > 0 {
		m.add(key, line("[", quoted, "]"))
	}
}

func setMembers(set phi.Set) members {
	var m members
	m.addNames("kinds", set.Kinds)
	m.addNames("pivots", set.Pivots)
	if set.Metric == phi.Round {
		m.add("metric", `"round"`)
	} else {
		m.add("metric", `"square"`)
	}
	if set.Cell != (deadreckon.Vec{}) {
		sides := []string{number(set.Cell.X), number(set.Cell.Y)}
		if set.Cell.Z != 0 {
			sides = append(sides, number(set.Cell.Z))
		}
		m.add("cell", line("[", sides, "]"))
	}
	var zones []string
	for _, zone := range set.Zones {
		zones = append(zones, degree(members{`"radius": ` + number(zone.Radius)}, zone.Degree))
	}
	m.add("zones", block("[", zones, "]"))
	if set.Beyond == nil {
		m.add("beyond", `"hide"`)
	} else {
		m.add("beyond", degree(nil, *set.Beyond))
	}
	m.addUnlessZero("behind", set.Behind)
	m.addUnlessZero("tighten", set.Tighten)
	m.addUnlessZero("relax", set.Relax)
	return m
}

// degree returns a JSON object with the given members, followed by the degree's.
func degree(m members, d phi.Degree) string {
	for i, bound := range []phi.Bound{d.Time, d.Sequence, d.Value} {
		if !math.IsInf(bound.Limit(), 1) {
			m.add(degreeKeys[i], number(bound.Limit()))
		}
	}
	m.addUnlessZero("estimationPoints", float64(d.EstimationPoints))
	return line("{", m, "}")
}

func line(open string, items []string, end string) string {
	return open + strings.Join(items, ", ") + end
}

func block(open string, items []string, end string) string {
	if len(items) == 0 {
		return open + end
	}
	return open + strings.ReplaceAll("\n"+strings.Join(items, ",\n"), "\n", "\n  ") + "\n" + end
}

func number(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func quote(s string) string {
	var b strings.Builder
	for _, c := range s {
		switch {
		case c == '"' || c == '\\':
			b.WriteString(`\` + string(c))
		case c < ' ' || c == '\ufeff':
			fmt.Fprintf(&b, `\u%04x`, c)
		default:
			b.WriteRune(c)
		}
	}
	return `"` + b.String() + `"`
}

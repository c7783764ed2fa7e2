//go:build !js

package main

import "testing"

func TestOnlyAFlatAndSilentRunPasses(t *testing.T) {
	for name, spoil := range map[string]func(*runStats){
		"":                       func(*runStats) {},
		"goroutines that grow":   func(r *runStats) { r.during[3].goroutines = 130 },
		"a heap that grows":      func(r *runStats) { r.during[3].megabytes = 26 },
		"goroutines left behind": func(r *runStats) { r.after.goroutines = 9 },
		"a heap left behind":     func(r *runStats) { r.after.megabytes = 4 },
		"a match left behind":    func(r *runStats) { r.left = 1 },
		"a violation":            func(r *runStats) { r.audit.Violations = 1 },
		"an idle auditor":        func(r *runStats) { r.audit.Checked = 0 },
	} {
		r := runStats{before: sample{2, 1}, after: sample{3, 2}, during: []sample{{50, 5}, {100, 20}, {90, 18}, {110, 22}}}
		r.audit.Checked = 1
		spoil(&r)
		if (r.check() == nil) != (name == "") {
			t.Errorf("with %q the verdict is %v", name, r.check())
		}
	}
}

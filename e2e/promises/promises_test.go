//go:build e2e && linux

// Package promises checks backward compatibility: each release must keep the exported names, commands, flags and
// routes of earlier ones. Each of those is a line of a file in testdata.
package promises

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

var promise = flag.Bool("promise", false, "add what is new to the files in testdata; nothing is ever taken out")

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

// keep fails for each line of the file that is no longer offered, and for each that is offered but not yet promised.
func keep(t *testing.T, file string, offered []string) {
	t.Helper()
	path := filepath.Join("testdata", file)
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(offered, line) {
			t.Errorf("this was promised, and is gone or changed: %s", line)
		}
	}
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, offered))))
	if *promise {
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range all {
		if !slices.Contains(promised, line) {
			t.Errorf("this is new; if it is to be kept for good, run this test with -promise: %s", line)
		}
	}
}

package main

import (
	"go/parser"
	"go/token"
	"testing"
)

func TestDenseStatementsAreReported(t *testing.T) {
	for statement, want := range map[string]string{
		"if n++; n > 1 {}":                  headerAdvice,
		"if save(); ok {}":                  headerAdvice,
		"if ok {} else if n = 1; n > m {}":  headerAdvice,
		"switch m.n = 1; {}":                headerAdvice,
		"if a, b := f(), g(); a > b {}":     headerAdvice,
		"m.name, m.score = name, 0":         assignmentAdvice,
		"a, b, c := 1, 2, 3":                assignmentAdvice,
		"switch { case ok: a, b = f(), 1 }": assignmentAdvice,
		"if err := save(); err != nil {}":   "",
		"x, y := 0, 1":                      "",
		"s[i], s[j] = s[j], s[i]":           "",
		"value, ok := table[key]":           "",
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() { "+statement+" }", 0)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, f := range check(file) {
			got += f.advice
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestTheTutorialHoldsTheWholeGameInUnder300Lines(t *testing.T) {
	taught := map[string][]string{}
	for _, block := range regexp.MustCompile("(?s)```go (\\S+)\n(.*?)```").FindAllStringSubmatch(read(t, "../../docs/tutorial.md"), -1) {
		taught[block[1]] = append(taught[block[1]], block[2])
	}
	files, _ := filepath.Glob("*.go") // The pattern is valid.
	lines := 0
	for _, file := range files {
		code := read(t, file)
		if file != "tutorial_test.go" && file != "view_test.go" && strings.Join(taught[file], "\n") != code {
			t.Errorf("the tutorial's blocks for %s do not add up to that file", file)
		}
		if !strings.HasSuffix(file, "_test.go") {
			lines += strings.Count(code, "\n")
		}
	}
	if lines == 0 || lines >= 300 {
		t.Errorf("the game has %d lines", lines)
	}
}

// Command stylecheck reports statements that do more than one thing. It checks the Go
// files under the current folder, for the two rules that golangci-lint has no linter for.
package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

func main() {
	count, err := checkTree(".")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	if count > 0 || err != nil {
		os.Exit(1)
	}
}

// checkTree prints the findings under a folder, and returns how many there were.
func checkTree(root string) (count int, err error) {
	files := token.NewFileSet()
	err = filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, f := range check(file) {
			fmt.Printf("%s: %s\n", files.Position(f.pos), f.advice)
			count++
		}
		return nil
	})
	return count, err
}

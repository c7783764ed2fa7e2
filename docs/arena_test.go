package docs_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestTheGuideQuotesTheArenaExactly(t *testing.T) {
	indentation := regexp.MustCompile(`(?m)^\t+|\r`)
	lines := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return indentation.ReplaceAllString(string(text), "")
	}
	blocks := regexp.MustCompile("(?s)```go ?(\\S*)(\n.*?)```").FindAllStringSubmatch(lines("building/existing-game.md"), -1)
	if len(blocks) == 0 {
		t.Fatal("the guide quotes nothing")
	}
	for _, block := range blocks {
		if file, code := block[1], block[2]; !strings.Contains(lines("../examples/arena/"+file), code) {
			t.Errorf("%s does not have these lines:%s", file, code)
		}
	}
}

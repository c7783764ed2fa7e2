// Package docs_test checks that the manual's links work, and that the files and tests that it names exist.
package docs_test

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var (
	codeBlock    = regexp.MustCompile("(?s)```.*?```")
	link         = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading      = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation  = regexp.MustCompile(`[^\pL\pN _-]`)
	goFile       = regexp.MustCompile("`([\\w/.-]+\\.go)`")
	testName     = regexp.MustCompile(`\bTest[A-Z]\w*`)
	testLink     = regexp.MustCompile("\\[`(Test\\w+)`\\]\\(([^)]+)\\)")
	testFunction = regexp.MustCompile(`(?m)^func (Test\w+)\(`)
)

// tutorial names files that the reader creates. The end-to-end tests follow its steps.
const tutorial = "docs/tutorial.md"

// repository holds the text of each Markdown and Go file. Other files and folders have an empty text.
type repository map[string]string

func read(t *testing.T, root fs.FS) repository {
	t.Helper()
	files := repository{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && slices.Contains([]string{".git", "bin", "dist", "node_modules"}, entry.Name()) {
			return fs.SkipDir
		}
		var text []byte
		if path.Ext(name) == ".md" || path.Ext(name) == ".go" {
			text, err = fs.ReadFile(root, name)
		}
		files[name] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// captures returns the first group of each match.
func captures(pattern *regexp.Regexp, text string) (found []string) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// hasAnchor reports whether a page has a heading that GitHub gives this anchor.
func hasAnchor(page, anchor string) bool {
	return slices.ContainsFunc(captures(heading, codeBlock.ReplaceAllString(page, "")), func(title string) bool {
		return anchor == strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
	})
}

func (r repository) linkWorks(page, target string) bool {
	if strings.Contains(target, "://") {
		return true
	}
	file, anchor, _ := strings.Cut(target, "#")
	if file != "" {
		page = path.Join(path.Dir(page), file)
	}
	text, exists := r[page]
	return exists && (anchor == "" || hasAnchor(text, anchor))
}

// hasFile reports whether the path of some file ends with these elements.
func (r repository) hasFile(suffix string) bool {
	for name := range r {
		if strings.HasSuffix("/"+name, "/"+suffix) {
			return true
		}
	}
	return false
}

// brokenReferences returns "page: reference" for each link, Go file or test that does not exist.
func (r repository) brokenReferences() (broken []string) {
	var tests []string
	for name, text := range r {
		if strings.HasSuffix(name, "_test.go") {
			tests = append(tests, captures(testFunction, text)...)
		}
	}
	for page, text := range r {
		if path.Ext(page) != ".md" {
			continue
		}
		prose := codeBlock.ReplaceAllString(text, "")
		missing := slices.DeleteFunc(captures(link, prose), func(target string) bool { return r.linkWorks(page, target) })
		if page != tutorial {
			missing = append(missing, slices.DeleteFunc(captures(goFile, prose), r.hasFile)...)
		}
		for _, name := range testName.FindAllString(prose, -1) {
			if !slices.Contains(tests, name) {
				missing = append(missing, name)
			}
		}
		for _, match := range testLink.FindAllStringSubmatch(prose, -1) {
			name, file := match[1], match[2]
			if !strings.Contains(r[path.Join(path.Dir(page), file)], "func "+name+"(") {
				missing = append(missing, name+" in "+file)
			}
		}
		for _, reference := range missing {
			broken = append(broken, page+": "+reference)
		}
	}
	slices.Sort(broken)
	return broken
}

func TestTheManualRefersOnlyToWhatExists(t *testing.T) {
	files := read(t, os.DirFS(".."))
	if files["docs/README.md"] == "" {
		t.Fatal("the manual was not found")
	}
	for _, reference := range files.brokenReferences() {
		t.Errorf("%s does not exist", reference)
	}
}

func TestBrokenReferencesAreFound(t *testing.T) {
	const good = "# φ, and `main`\n[a](#φ-and-main) [`TestHere`](../net/a_test.go) [c](https://example.org) `net/a_test.go`\n"
	const bad = "[d](gone.md) [e](page.md#gone) `et/a_test.go` `TestGone` [`TestHere`](page.md)\n"
	got := read(t, fstest.MapFS{
		"docs/page.md":  {Data: []byte(good + bad)},
		"net/a_test.go": {Data: []byte("func TestHere(t *testing.T) {}")},
	}).brokenReferences()
	want := []string{
		"docs/page.md: TestGone", "docs/page.md: TestHere in page.md", "docs/page.md: et/a_test.go",
		"docs/page.md: gone.md", "docs/page.md: page.md#gone",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

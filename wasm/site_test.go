//go:build !js

package wasm_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/wasm"
)

type status struct {
	Failure, Program, Runtime string
	Size                      int
}

// newSource writes a tiny module, and gives the test a cache folder of its own.
func newSource(t *testing.T) wasm.Source {
	t.Helper()
	goCache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOCACHE", strings.TrimSpace(string(goCache)))
	cacheVariable := map[string]string{"darwin": "HOME", "windows": "LocalAppData"}[runtime.GOOS]
	t.Setenv(cmp.Or(cacheVariable, "XDG_CACHE_HOME"), t.TempDir())
	t.Setenv("GOPROXY", "off")
	source := wasm.Source{Package: "example.org/tiny", Dir: t.TempDir()}
	write(t, filepath.Join(source.Dir, "go.mod"), "module example.org/tiny\n")
	setMain(t, source, `println("first edition")`)
	return source
}

func setMain(t *testing.T, source wasm.Source, body string) {
	t.Helper()
	write(t, filepath.Join(source.Dir, "main.go"), "package main\n\nfunc main() { "+body+" }\n")
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

// guest visits a site that is mounted under a prefix.
type guest struct {
	t   *testing.T
	url string
	log *bytes.Buffer // safe to read once the client is ready or has failed
}

func visit(t *testing.T, options wasm.Options) guest {
	t.Helper()
	log := &bytes.Buffer{}
	options.Log = log
	site := wasm.NewSite(options)
	t.Cleanup(site.Close)
	web := httptest.NewServer(http.StripPrefix("/prefix", site))
	t.Cleanup(web.Close)
	return guest{t, web.URL + "/prefix/", log}
}

type answer struct {
	code       int
	header     http.Header
	compressed bool
	body       string
}

func (g guest) get(name string) answer {
	g.t.Helper()
	response, err := http.Get(g.url + name)
	if err != nil {
		g.t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		g.t.Fatal(err)
	}
	return answer{response.StatusCode, response.Header, response.Uncompressed, string(body)}
}

// await polls as the loader does.
func (g guest) await() status {
	g.t.Helper()
	g.get("")
	for poll := time.Tick(20 * time.Millisecond); ; <-poll {
		var got status
		if err := json.Unmarshal([]byte(g.get("client.json").body), &got); err != nil {
			g.t.Fatal(err)
		}
		if got != (status{}) {
			return got
		}
	}
}

func (g guest) built() bool { return strings.Contains(g.log.String(), "100%") }

func TestPageLoadsItsFilesByRelativeHashedNames(t *testing.T) {
	guest := visit(t, wasm.Options{Title: "<Rocks & Co>"})
	page := guest.get("?game=x")
	if !strings.Contains(page.body, "&lt;Rocks &amp; Co&gt;") || !strings.Contains(page.body, "default-src 'self'") {
		t.Errorf("no escaped title, or no policy: %v", page)
	}
	links := regexp.MustCompile(`(?:src|href)="(.*?)"`).FindAllStringSubmatch(page.body, -1)
	if len(links) < 3 {
		t.Fatalf("the page links to %q", links)
	}
	for _, link := range links {
		if file := guest.get(link[1]); !file.compressed || !strings.Contains(file.header.Get("Cache-Control"), "immutable") {
			t.Errorf("%s: HTTP %d, %v", link[1], file.code, file.header)
		}
	}
	if code := guest.get("loader-0123456789abcdef.js").code; code != http.StatusNotFound {
		t.Errorf("another version's file gave HTTP %d", code)
	}
}

func TestCompilesOncePerVersionOfTheSource(t *testing.T) {
	options := wasm.Options{Source: newSource(t)}
	first := visit(t, options)
	client := first.await()
	program := first.get(client.Program)
	if !first.built() || !program.compressed || len(program.body) != client.Size ||
		!strings.HasPrefix(program.body, "\x00asm") || !strings.Contains(program.body, "first edition") {
		t.Fatalf("got %+v, %v and the log %q", client, program.header, first.log)
	}
	if !strings.Contains(first.get(client.Runtime).body, "globalThis.Go") {
		t.Error("the runtime is not the toolchain's")
	}
	if again := visit(t, options); again.await() != client || again.built() {
		t.Errorf("the cache was not used: %q", again.log)
	}

	cache, _ := os.UserCacheDir()
	cached, _ := filepath.Glob(filepath.Join(cache, "vfc-arcade", "wasm", "*", "*.wasm.gz"))
	if len(cached) != 1 || os.Truncate(cached[0], 1000) != nil {
		t.Fatalf("the cache holds %q", cached)
	}
	if mended := visit(t, options); mended.await() != client || !mended.built() {
		t.Errorf("a damaged cache was not mended: %q", mended.log)
	}

	setMain(t, options.Source, `println("second edition")`)
	changed := visit(t, options)
	if next := changed.await(); next.Program == client.Program || !strings.Contains(changed.get(next.Program).body, "second edition") {
		t.Errorf("changed source gave %+v", next)
	}
}

func TestAFailedBuildIsExplainedAndTriedAgain(t *testing.T) {
	source := newSource(t)
	setMain(t, source, "misspelt()")
	guest := visit(t, wasm.Options{Source: source})
	if got := guest.await(); !strings.Contains(got.Failure, "could not build") || !strings.Contains(guest.log.String(), "misspelt") {
		t.Fatalf("got %+v and the log %q", got, guest.log)
	}
	setMain(t, source, "")
	if got := guest.await(); got.Program == "" {
		t.Errorf("after mending: %+v", got)
	}
}

func TestOnlyAPrebuiltClientNeedsNeitherSourceNorGo(t *testing.T) {
	source := newSource(t)
	folder := t.TempDir()
	if _, err := source.Export(t.Context(), folder, io.Discard); err != nil {
		t.Fatal(err)
	}
	noSource := visit(t, wasm.Options{Source: wasm.Source{Package: source.Package, Dir: t.TempDir()}}).await()
	t.Setenv("PATH", t.TempDir())
	noGo := visit(t, wasm.Options{Source: source}).await()
	for _, got := range []status{noSource, noGo} {
		if !strings.Contains(got.Failure, "release build") {
			t.Errorf("got %+v", got)
		}
	}
	release := visit(t, wasm.Options{Prebuilt: os.DirFS(folder)})
	if got := release.await(); !strings.Contains(release.get(got.Program).body, "first edition") {
		t.Errorf("got %+v", got)
	}
}

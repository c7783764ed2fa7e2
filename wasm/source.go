// Package wasm puts a game in the browser. It compiles any main package to
// WebAssembly and serves it with a page and a loader.
//
// A release embeds what [Source.Export] wrote and hands it to [Site] ready
// made. Any other build compiles its client when the first guest asks for it,
// and keeps the result in the user's cache folder under the source's version.
package wasm

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var (
	errNoGo     = errors.New("the go command is not installed")
	errNoSource = errors.New("the source is not at hand")

	// buildFlags leave out paths and debug information, which makes the download smaller.
	buildFlags = append([]string{"-trimpath", "-buildvcs=false", "-ldflags=-s -w"}, withoutInlining(seldomRun)...)
)

const ebitenInternal = "github.com/hajimehoshi/ebiten/v2/internal/"

// seldomRun are the packages that Ebitengine links for compiling shaders and for debugging. They do not run
// in each frame, so their size matters more than their speed.
var seldomRun = []string{
	"go/...", "text/...", "regexp/...", "math/big", "encoding/gob", "archive/zip", "os/exec",
	ebitenInternal + "shader", ebitenInternal + "shaderir/...", ebitenInternal + "legacyshader",
}

// withoutInlining returns the flags that turn inlining off in some packages, which makes their code smaller.
func withoutInlining(patterns []string) (flags []string) {
	for _, pattern := range patterns {
		flags = append(flags, "-gcflags="+pattern+"=-l")
	}
	return flags
}

// packing names what is done to a program after linking. Change it when that changes, so that cached clients are made again.
const packing = "merged segments, gzip -9"

// Source is a main package that runs in a browser.
type Source struct {
	// Package is its import path.
	Package string
	// Dir is any folder of its module. Empty means the working directory.
	Dir string
}

// At returns the Source of a package that was compiled in a folder of its module.
// If that folder is gone or unknown, it looks in the working directory.
func At(importPath, dir string) Source {
	if _, err := os.Stat(dir); err != nil || !filepath.IsAbs(dir) {
		return Source{Package: importPath}
	}
	return Source{Package: importPath, Dir: dir}
}

// command prepares a run of the go command for the browser's platform.
func (s Source) command(ctx context.Context, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, "go", arguments...)
	command.Dir = s.Dir
	command.Env = append(command.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	command.WaitDelay = 200 * time.Millisecond
	return command
}

func (s Source) output(ctx context.Context, arguments ...string) ([]byte, error) {
	output, err := s.command(ctx, arguments...).Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		return nil, errors.New(string(bytes.TrimSpace(failure.Stderr)))
	}
	return output, err
}

// plan is what is known of a build before it starts.
type plan struct {
	version string // changes with the toolchain, a dependency or a source file
	runtime string // the path of the toolchain's wasm_exec.js
	stale   int    // how many packages the go command has yet to compile
}

// listedPackage holds the fields that are asked of `go list`.
type listedPackage struct {
	ImportPath, Dir             string
	Standard, Stale             bool
	GoFiles, SFiles, EmbedFiles []string
	Module                      struct{ Sum string }
}

func (s Source) plan(ctx context.Context) (plan, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return plan{}, errNoGo
	}
	const fields = "-json=ImportPath,Dir,Standard,Stale,GoFiles,SFiles,EmbedFiles,Module"
	listing, err := s.output(ctx, slices.Concat([]string{"list", "-deps", fields}, buildFlags, []string{s.Package})...)
	if err != nil {
		return plan{}, fmt.Errorf("%w: %w", errNoSource, err)
	}
	toolchain, err := s.output(ctx, "env", "GOROOT", "GOVERSION", "GOFLAGS", "GOEXPERIMENT", "GOWASM")
	if err != nil {
		return plan{}, err
	}
	root, settings, _ := strings.Cut(string(toolchain), "\n")
	result := plan{runtime: filepath.Join(root, "lib", "wasm", "wasm_exec.js")}
	summary := fmt.Append(nil, settings, buildFlags, packing)
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var listed listedPackage
		if err := decoder.Decode(&listed); err != nil {
			return plan{}, err
		}
		if listed.Stale {
			result.stale++
		}
		summary, err = listed.summarise(summary)
		if err != nil {
			return plan{}, err
		}
	}
	result.version = fingerprint(summary)
	return result, nil
}

// summarise appends what identifies the package's content.
func (p listedPackage) summarise(summary []byte) ([]byte, error) {
	summary = fmt.Appendln(summary, p.ImportPath, p.Module.Sum)
	if p.Standard || p.Module.Sum != "" {
		return summary, nil
	}
	for _, name := range slices.Concat(p.GoFiles, p.SFiles, p.EmbedFiles) {
		content, err := os.ReadFile(filepath.Join(p.Dir, name))
		if err != nil {
			return nil, err
		}
		summary = fmt.Appendln(summary, name, fingerprint(content))
	}
	return summary, nil
}

func fingerprint(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:8])
}

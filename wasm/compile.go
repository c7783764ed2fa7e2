package wasm

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
)

// Export compiles the client into dir, for a release to embed and pass as
// [Options.Prebuilt]. It reports progress to log, and returns the client's
// size on the wire in bytes.
func (s Source) Export(ctx context.Context, dir string, log io.Writer) (int, error) {
	client, err := s.load(ctx, (&progress{log: log}).set)
	if err != nil {
		return 0, err
	}
	return len(client.program.gzipped) + len(client.runtime.gzipped), client.write(dir)
}

// load returns the client from the cache, or else compiles it and calls report
// with the share of the work that is done.
func (s Source) load(ctx context.Context, report func(share float64)) (*client, error) {
	plan, err := s.plan(ctx)
	if err != nil {
		return nil, err
	}
	if client, err := readCached(plan.version); err == nil {
		return client, nil
	}
	client, err := s.compile(ctx, plan, report)
	if err != nil {
		return nil, err
	}
	// If the cache cannot be written, the only cost is that the next run compiles again.
	_ = writeCached(plan.version, client)
	return client, nil
}

// compileShare is the part of the progress bar that is given to compiling; the
// rest is linking and compressing.
const compileShare = 0.9

func (s Source) compile(ctx context.Context, plan plan, report func(share float64)) (*client, error) {
	scratch, err := os.MkdirTemp("", "arcade-wasm-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	target := filepath.Join(scratch, "client.wasm")
	report(0)
	// With -v the go command names each package, on a line, as it starts on it.
	output := &lineCounter{changed: func(lines int) {
		report(compileShare * min(1, float64(lines)/float64(max(1, plan.stale))))
	}}
	command := s.command(ctx, slices.Concat([]string{"build", "-v", "-o", target}, buildFlags, []string{s.Package})...)
	command.Env = append(command.Env, "GOTMPDIR="+scratch)
	command.Stderr = output
	if err := command.Run(); err != nil {
		return nil, fmt.Errorf("compiling %s: %w\n%s", s.Package, err, output.messages())
	}
	program, err := os.ReadFile(target)
	if err != nil {
		return nil, err
	}
	runtime, err := os.ReadFile(plan.runtime)
	if err != nil {
		return nil, err
	}
	client := &client{program: newAsset(programName, mergeDataSegments(program)), runtime: newAsset(runtimeName, runtime)}
	report(1)
	return client, nil
}

// lineCounter collects the go command's output, and reports how many lines it has.
type lineCounter struct {
	text    []byte
	changed func(lines int)
}

func (c *lineCounter) Write(text []byte) (int, error) {
	c.text = append(c.text, text...)
	c.changed(bytes.Count(c.text, []byte("\n")))
	return len(text), nil
}

// messages returns the compiler's messages, without the lines that only name a package.
func (c *lineCounter) messages() []byte {
	var kept []byte
	for line := range bytes.Lines(c.text) {
		if bytes.Contains(line, []byte(" ")) {
			kept = append(kept, line...)
		}
	}
	return bytes.TrimSpace(kept)
}

package wasm

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
)

// ExportSite is like [Source.Export], but writes a web site that any file host
// can serve. The program stays gzipped and the loader unpacks it, so the host
// needs no settings. There the program runs with ARCADE_STANDALONE=1. Over
// HTTPS, a browser can install the site as an app, and keeps it for use offline.
func (s Source) ExportSite(ctx context.Context, dir, title string, log io.Writer) (int, error) {
	client, err := s.load(ctx, (&progress{log: log}).set)
	if err != nil {
		return 0, err
	}
	status := client.status()
	status.Program += ".gz"
	statusJSON, err := json.Marshal(status)
	if err != nil {
		return 0, err
	}
	files, links, err := appFiles(title)
	if err != nil {
		return 0, err
	}
	page := newPage(title, string(statusJSON), links)
	files[status.Program] = client.program.gzipped
	for _, file := range append(page.assets, client.runtime) {
		var plain bytes.Buffer
		if err := gunzip(&plain, file.gzipped); err != nil {
			return 0, err
		}
		files[file.name] = plain.Bytes()
	}
	worker, err := serviceWorker(page.document, files)
	if err != nil {
		return 0, err
	}
	files[workerName] = worker
	files["index.html"] = []byte(page.document)
	return writeFiles(dir, files)
}

// writeFiles returns the files' total size.
func writeFiles(dir string, files map[string][]byte) (size int, err error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return 0, err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
			return 0, err
		}
		size += len(content)
	}
	return size, nil
}

package wasm

import (
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"path"
	"strconv"
	"strings"
)

// contentTypes is fixed because the system's own table may be wrong, and a
// browser refuses a script or a program of another type.
var contentTypes = map[string]string{
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
	".wasm": "application/wasm",
}

// asset is a compressed file whose name holds a hash of its content, so that a
// browser may keep it for ever and an upgrade never mixes versions.
type asset struct {
	name    string
	size    int // bytes, uncompressed
	gzipped []byte
}

func newAsset(name string, content []byte) asset {
	var packed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // The level is valid.
	_, _ = writer.Write(content)                                    // Writing to a buffer cannot fail.
	_ = writer.Close()
	return asset{name: hashedName(name, content), size: len(content), gzipped: packed.Bytes()}
}

// unpackAsset is like newAsset, for content that is already compressed. It fails if the content is damaged.
func unpackAsset(name string, gzipped []byte) (asset, error) {
	var content bytes.Buffer
	if err := gunzip(&content, gzipped); err != nil {
		return asset{}, err
	}
	return asset{name: hashedName(name, content.Bytes()), size: content.Len(), gzipped: gzipped}, nil
}

func gunzip(to io.Writer, gzipped []byte) error {
	reader, err := gzip.NewReader(bytes.NewReader(gzipped))
	if err == nil {
		_, err = io.Copy(to, reader)
	}
	return err
}

func hashedName(name string, content []byte) string {
	extension := path.Ext(name)
	return strings.TrimSuffix(name, extension) + "-" + fingerprint(content) + extension
}

// serve ignores errors, which only mean that the guest has left.
func (a asset) serve(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Type", contentTypes[path.Ext(a.name)])
	header.Set("Cache-Control", "public, max-age=31536000, immutable")
	header.Set("Vary", "Accept-Encoding")
	if !strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		header.Set("Content-Length", strconv.Itoa(a.size))
		_ = gunzip(w, a.gzipped)
		return
	}
	header.Set("Content-Encoding", "gzip")
	header.Set("Content-Length", strconv.Itoa(len(a.gzipped)))
	_, _ = w.Write(a.gzipped)
}

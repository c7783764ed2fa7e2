package wasm

import (
	_ "embed" // for the page's files
	"html"
	"net/http"
	"strings"
)

var (
	//go:embed page/index.html
	indexFile string
	//go:embed page/loader.js
	loaderFile []byte
	//go:embed page/style.css
	styleFile []byte
	//go:embed page/icon.svg
	iconFile []byte
)

// securityPolicy allows the site's own files, the audio worklet that
// Ebitengine makes from a blob, and connections to whichever server the player names:
// a WebSocket, and the HTTP request with which the dialer checks that the server is back.
const securityPolicy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval' blob:; " +
	"connect-src 'self' ws: wss: http: https:; object-src 'none'; base-uri 'none'; form-action 'none'"

// page is the document and the files that it names.
type page struct {
	document string
	assets   []asset
}

// newPage builds the page. For a static site, client is the client's status as JSON. If it is "", the loader asks
// the host for that status. Links is HTML for the page's head.
func newPage(title, client, links string) page {
	loader := newAsset("loader.js", loaderFile)
	style := newAsset("style.css", styleFile)
	icon := newAsset("icon.svg", iconFile)
	placeholders := strings.NewReplacer(
		"{{title}}", html.EscapeString(title), "{{client}}", html.EscapeString(client), "{{policy}}", securityPolicy,
		"{{loader}}", loader.name, "{{style}}", style.name, "{{icon}}", icon.name, "{{links}}", links,
	)
	return page{document: placeholders.Replace(indexFile), assets: []asset{loader, style, icon}}
}

func (p page) serve(w http.ResponseWriter) {
	header := w.Header()
	header.Set("Content-Type", "text/html; charset=utf-8")
	header.Set("Content-Security-Policy", securityPolicy)
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-cache")
	_, _ = w.Write([]byte(p.document))
}

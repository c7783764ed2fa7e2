package wasm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"slices"
	"strings"
	"sync"
)

// Options say what a [Site] serves.
type Options struct {
	// Title names the page.
	Title string
	// Prebuilt holds what [Source.Export] wrote. If it is nil, Source is compiled.
	Prebuilt fs.FS
	Source   Source
	// Log receives a build's progress and errors. If it is nil, they are discarded.
	Log io.Writer
}

// Site serves the page at "/", and beside it the files that the page loads.
// All of its links are relative, so it works under any path prefix.
type Site struct {
	options Options
	page    page
	life    context.Context
	end     context.CancelFunc
	work    sync.WaitGroup

	mutex   sync.Mutex
	attempt *progress // nil until the client is first needed
	client  *client
	err     error
}

// NewSite returns a site that does no work until its first guest comes.
func NewSite(options Options) *Site {
	if options.Log == nil {
		options.Log = io.Discard
	}
	life, end := context.WithCancel(context.Background())
	return &Site{options: options, page: newPage(options.Title, "", ""), life: life, end: end}
}

// Close stops a build that is under way.
func (s *Site) Close() {
	s.mutex.Lock()
	s.end()
	s.mutex.Unlock()
	s.work.Wait()
}

// ServeHTTP answers GET and HEAD requests.
func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	name := strings.TrimPrefix(r.URL.Path, "/")
	switch {
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "Only GET and HEAD are allowed here.", http.StatusMethodNotAllowed)
	case name == "" || name == "index.html":
		s.clearFailure()
		s.page.serve(w)
	case name == "client.json":
		w.Header().Set("Content-Type", "application/json")
		w.Header().Set("Cache-Control", "no-store")
		_ = json.NewEncoder(w).Encode(s.ensureClient())
	default:
		s.serveAsset(w, r, name)
	}
}

func (s *Site) serveAsset(w http.ResponseWriter, r *http.Request, name string) {
	assets := s.page.assets
	s.mutex.Lock()
	if s.client != nil {
		assets = slices.Concat(assets, []asset{s.client.program, s.client.runtime})
	}
	s.mutex.Unlock()
	if index := slices.IndexFunc(assets, func(a asset) bool { return a.name == name }); index >= 0 {
		assets[index].serve(w, r)
		return
	}
	http.NotFound(w, r)
}

// clearFailure lets a reload of the page try a failed build again.
func (s *Site) clearFailure() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.err != nil {
		s.attempt = nil
		s.err = nil
	}
}

// status is client.json, which the loader polls until it names a program or a failure.
type status struct {
	Percent int32  `json:"percent"`
	Failure string `json:"failure,omitempty"`
	Program string `json:"program,omitempty"`
	Size    int    `json:"size,omitempty"`
	Runtime string `json:"runtime,omitempty"`
}

// ensureClient starts loading or compiling the client, unless that has begun, and returns its progress.
func (s *Site) ensureClient() status {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch {
	case s.client != nil:
		return s.client.status()
	case s.err != nil:
		return status{Failure: failureMessage(s.err)}
	case s.life.Err() != nil:
		return status{Failure: "The server is shutting down."}
	case s.attempt == nil:
		attempt := &progress{log: s.options.Log}
		s.attempt = attempt
		s.work.Go(func() { s.prepare(attempt) })
	}
	return status{Percent: s.attempt.percent.Load()}
}

func (s *Site) prepare(attempt *progress) {
	client, err := s.load(attempt)
	if err != nil && s.life.Err() == nil {
		_, _ = fmt.Fprintf(s.options.Log, "%s\n%v\n", failureMessage(err), err)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.client = client
	s.err = err
}

func (s *Site) load(attempt *progress) (*client, error) {
	if s.options.Prebuilt != nil {
		return readClient(s.options.Prebuilt)
	}
	return s.options.Source.load(s.life, attempt.set)
}

// failureMessage returns what a guest is told about a failure. It reveals none of the host's paths.
func failureMessage(err error) string {
	if errors.Is(err, errNoGo) || errors.Is(err, errNoSource) {
		return "This host has no browser client, and cannot build one without Go and the source. " +
			"The host can run a release build (make build), or start from a checkout with Go installed. " +
			"Desktop players can still join."
	}
	return "The host could not build the browser client. Its terminal says why."
}

//go:build !js

package discovery

import (
	"context"
	"sync"
	"sync/atomic"
)

// watch runs a browser's requests side by side, so that a server that does not answer delays no other.
type watch struct {
	*Browser
	heard chan news
	// visited has room for a visit to each entry.
	visited chan visit
	// known holds the ids of the listed servers.
	known   atomic.Pointer[[]string]
	workers sync.WaitGroup
}

// visit is the result of a request for a server's matches.
type visit struct {
	entry  *entry
	server Server
}

// sweep starts a one-shot query, and a visit to each listed server. The query finds servers whose
// announcements were lost, and those of the first release, which send none.
func (w *watch) sweep(ctx context.Context, hear func(news)) {
	w.roster.prune()
	w.workers.Go(func() { _ = w.ask(ctx, hear) })
	for _, e := range w.roster {
		if !e.visiting {
			w.visit(ctx, e)
		}
	}
}

func (w *watch) visit(ctx context.Context, e *entry) {
	addresses := e.startVisit()
	w.workers.Go(func() { w.visited <- visit{e, w.fetch(ctx, addresses)} })
}

// finish waits for all requests, and records the visits.
func (w *watch) finish() {
	w.workers.Wait()
	close(w.visited)
	for v := range w.visited {
		w.roster.finishVisit(v.entry, v.server)
	}
}

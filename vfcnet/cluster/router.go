//go:build !js

package cluster

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

var (
	errUnreachable = errors.New("the node that has that match cannot be reached; try again in a moment")
	errRetired     = errors.New("this node is stopping; try another")
)

// Route implements [clusterapi.Cluster].
func (m *member) Route(ctx context.Context, request clusterapi.Request) (clusterapi.Conn, error) {
	var failed []string
	for {
		in := m.current.Load()
		if in.retired.Load() {
			return nil, errRetired
		}
		r := router{identity: in.identity, hasShard: in.share.shard() != nil, leases: in.directory.leases(), failed: failed}
		node := r.choose(request)
		if node == in.name {
			return nil, nil
		}
		if node == "" {
			failed = nil
			if !pause(ctx, watchEvery) {
				return nil, errUnreachable
			}
			continue
		}
		if conn, err := in.tunnels.dial(ctx, node); err == nil {
			return conn, nil
		}
		if ctx.Err() != nil {
			return nil, errUnreachable
		}
		failed = append(failed, node)
	}
}

// router does the load balancing: it chooses the node for one request.
type router struct {
	identity
	hasShard bool
	leases   []lease
	failed   []string // the nodes that have not answered
}

// choose returns the node for a request, or "" if the request must wait.
func (r *router) choose(request clusterapi.Request) string {
	w := r.directory.currentWorld()
	worldRuns := w.exists() && (w.Map.Root != nil || r.config.World != "")
	if worldRuns && request.ForWorld(w.Config.Game) {
		if r.hasShard {
			return r.name
		}
		return r.leastLoaded(func(l lease) bool { return l.name != r.name && w.part(l.name) != nil })
	}
	if id := cmp.Or(request.Match, request.Ticket); id != "" {
		if node, found := r.findMatch(id); found {
			return node
		}
		if request.Match != "" {
			return r.name // This node tells the client that there is no such match.
		}
	}
	joinable := func(m clusterapi.Match) bool {
		return m.ID != clusterapi.WorldMatch && (m.Open || request.Spectate) && (request.Game == "" || request.Game == m.Game)
	}
	if !request.New {
		if node := r.leastLoaded(func(l lease) bool { return slices.ContainsFunc(l.Matches, joinable) }); node != "" {
			return node
		}
	}
	return cmp.Or(r.leastLoaded(func(lease) bool { return true }), r.name)
}

// findMatch returns the node that runs a match. The node is "" if the match exists but cannot be reached now.
func (r *router) findMatch(id string) (node string, found bool) {
	if r.host.Has(id) {
		return r.name, true
	}
	lists := func(l lease) bool { return l.lists(id) }
	if slices.ContainsFunc(r.leases, lists) {
		return r.leastLoaded(lists), true
	}
	// A match that is too new to be listed is on the node that its ID begins with.
	creator, _, _ := strings.Cut(id, "-")
	node = r.leastLoaded(func(l lease) bool { return l.name == creator })
	return node, node != ""
}

// leastLoaded returns the least loaded reachable node that suits, or "". This node wins a tie, since that saves a hop.
func (r *router) leastLoaded(suits func(lease) bool) (node string) {
	least := 0
	for _, l := range r.leases {
		if l.Dead || slices.Contains(r.failed, l.name) || !suits(l) {
			continue
		}
		if weight := l.weight(); node == "" || weight < least || (weight == least && l.name == r.name) {
			node = l.name
			least = weight
		}
	}
	return node
}

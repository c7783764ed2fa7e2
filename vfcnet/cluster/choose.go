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
func (m *member) Route(ctx context.Context, r clusterapi.Request) (clusterapi.Conn, error) {
	n := (*Node)(m)
	var failed []string
	for {
		t := n.term.Load()
		if t.retired.Load() {
			return nil, errRetired
		}
		switch node := t.choose(r, failed); node {
		case t.name:
			return nil, nil
		case "":
			failed = nil
			if !pause(ctx, watchEvery) {
				return nil, errUnreachable
			}
		default:
			if conn, err := t.tunnels.dial(ctx, node); err == nil {
				return conn, nil
			} else if failed = append(failed, node); ctx.Err() != nil {
				return nil, errUnreachable
			}
		}
	}
}

// choose returns the node for a request, leaving out those that have not answered, or "" if it must wait.
func (t *term) choose(r clusterapi.Request, failed []string) string {
	leases := t.directory.leases()
	usable := slices.DeleteFunc(slices.Clone(leases), func(l lease) bool { return l.Dead || slices.Contains(failed, l.name) })
	if w, _, _ := t.directory.state(); w.Terms.Game != "" && r.ForWorld(w.Terms.Game) && (w.Map.Root != nil || t.config.World != "") {
		if t.share.Load() != nil {
			return t.name
		}
		return t.lightest(usable, func(l lease) bool { return l.name != t.name && w.part(l.name) != nil })
	}
	if id := cmp.Or(r.Match, r.Ticket); id != "" {
		lists := func(l lease) bool {
			return slices.ContainsFunc(l.Matches, func(m clusterapi.Match) bool { return m.ID == id })
		}
		switch {
		case t.host.Has(id):
			return t.name
		case slices.ContainsFunc(leases, lists):
			return t.lightest(usable, lists)
		}
		// One that is too new to be listed is on the node that its ID names.
		opener, _, _ := strings.Cut(id, "-")
		if node := t.lightest(usable, func(l lease) bool { return l.name == opener }); node != "" || r.Match != "" {
			return cmp.Or(node, t.name)
		}
	}
	joinable := func(l lease) bool {
		return !r.New && slices.ContainsFunc(l.Matches, func(m clusterapi.Match) bool {
			return m.ID != clusterapi.WorldMatch && (m.Open || r.Spectate) && (r.Game == "" || r.Game == m.Game)
		})
	}
	return cmp.Or(t.lightest(usable, joinable), t.lightest(usable, func(lease) bool { return true }), t.name)
}

// lightest returns the least loaded node that suits, or "". This one wins a tie, since it saves a hop.
func (t *term) lightest(leases []lease, suits func(lease) bool) (node string) {
	least := 0
	for _, l := range leases {
		if w := l.weight(); suits(l) && (node == "" || w < least || (w == least && l.name == t.name)) {
			node, least = l.name, w
		}
	}
	return node
}

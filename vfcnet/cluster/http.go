//go:build !js

package cluster

import (
	"encoding/json"
	"net/http"
	"net/url"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
)

// Wrap adds /api/cluster to a server's routes, and lets pages that came from any of the nodes connect to this one.
func (n *Node) Wrap(routes http.Handler) http.Handler {
	all := http.NewServeMux()
	all.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if origin := r.Header.Get("Origin"); origin != "" && n.directory.knows(origin) {
			r = r.Clone(r.Context())
			r.Header.Del("Origin")
		}
		routes.ServeHTTP(w, r)
	})
	all.HandleFunc("GET /api/cluster", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		_ = json.NewEncoder(w).Encode(n.describe()) // It fails only if the client has left.
	})
	return all
}

// knows reports whether an origin is that of a node, even one that has died since it served a page.
func (d *directory) knows(origin string) bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for address := range d.addresses {
		if u, err := url.Parse(address); err == nil && strings.EqualFold(origin, u.Scheme+"://"+u.Host) {
			return true
		}
	}
	return false
}

// description is /api/cluster. Outside scripts rely on its names.
type description struct {
	// Node is the one that answers.
	Node       string          `json:"node"`
	Nodes      []describedNode `json:"nodes"`
	World      [4]float64      `json:"world"`
	Partitions []describedPart `json:"partitions"`
	// Recovering names the dead nodes whose objects are not yet in another node's checkpoint.
	Recovering []string `json:"recovering"`
}

type describedNode struct {
	Node    string   `json:"node"`
	Address string   `json:"address"`
	Matches []string `json:"matches"`
	Clients int      `json:"clients"`
}

type describedPart struct {
	Node string     `json:"node"`
	Rect [4]float64 `json:"rect"`
	clusterapi.Load
}

func (n *Node) describe() description {
	w := n.directory.currentWorld()
	d := description{
		Node: n.current.Load().name, Nodes: []describedNode{}, World: [4]float64{0, 0, w.Config.Size.X, w.Config.Size.Y},
		Partitions: []describedPart{}, Recovering: append([]string{}, w.Map.Dead...),
	}
	for _, l := range n.directory.leases() {
		node := describedNode{Node: l.name, Address: l.Address, Matches: []string{}}
		for _, m := range l.Matches {
			node.Matches = append(node.Matches, m.ID)
			node.Clients += m.Clients
		}
		if !l.Dead {
			d.Nodes = append(d.Nodes, node)
		}
	}
	for _, p := range w.Map.Parts(w.Config.Size) {
		part := describedPart{Node: p.Node, Rect: [4]float64{p.Low.X, p.Low.Y, p.High.X, p.High.Y}}
		if l, _ := n.directory.lease(p.Node); l.Load != nil {
			part.Load = *l.Load
		}
		d.Partitions = append(d.Partitions, part)
	}
	return d
}

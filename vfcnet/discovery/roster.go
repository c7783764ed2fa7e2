//go:build !js

package discovery

import (
	"maps"
	"net/netip"
	"slices"
)

// maxServers bounds a list, whatever the LAN answers.
const maxServers = 64

// entry is a server that was heard of.
type entry struct {
	sighting
	// server is the result of the last visit. It is zero if the server is not listed.
	server Server
	// visiting is whether a request for its matches is under way.
	visiting bool
	// gone is whether the server said goodbye, or was replaced.
	gone bool
}

func (e *entry) listed() bool { return e.server.Address.IsValid() }

func (e *entry) drop() {
	e.gone = true
	e.server = Server{}
}

// startVisit returns the addresses to try, beginning with the one that worked last.
func (e *entry) startVisit() []netip.AddrPort {
	e.visiting = true
	others := slices.DeleteFunc(slices.Clone(e.addresses), func(a netip.AddrPort) bool { return a == e.server.Address })
	if e.listed() {
		return slices.Insert(others, 0, e.server.Address)
	}
	return others
}

// roster holds the servers that a browser has heard of, by id.
type roster map[string]*entry

// hear applies news. It returns the entries that are new, and whether a listed server has left.
func (r roster) hear(n news) (added []*entry, left bool) {
	for _, e := range r {
		address := hostAddress{e.host, e.server.Address.Addr().WithZone("")}
		if slices.Contains(n.goneIDs, e.id) || slices.Contains(n.goneAddresses, address) {
			left = left || e.listed()
			e.drop()
		}
	}
	for _, s := range n.seen {
		if e := r[s.id]; e != nil {
			e.addresses = bestAddresses(slices.Concat(s.addresses, e.addresses))
		} else if len(r) < maxServers {
			r[s.id] = &entry{sighting: s}
			added = append(added, r[s.id])
		}
	}
	return added, left
}

// finishVisit records a visit's result, and reports whether the server has appeared, moved or left.
// A server that has restarted under a new id replaces its old entry.
func (r roster) finishVisit(e *entry, server Server) (changed bool) {
	e.visiting = false
	if e.gone {
		return false
	}
	changed = server.Address != e.server.Address
	e.server = server
	for _, other := range r {
		if other != e && other.listed() && other.server.Address == server.Address {
			other.drop()
		}
	}
	return changed
}

// prune forgets the servers that are not listed. Until then they keep their entries, so
// that a flood of announcements causes no flood of visits.
func (r roster) prune() {
	maps.DeleteFunc(r, func(_ string, e *entry) bool { return !e.listed() && !e.visiting })
}

// list returns the listed servers in the order of their addresses, and their ids.
func (r roster) list() (servers []Server, ids []string) {
	for id, e := range r {
		if e.listed() {
			servers = append(servers, e.server)
			ids = append(ids, id)
		}
	}
	slices.SortFunc(servers, func(a, b Server) int { return a.Address.Compare(b.Address) })
	return servers, ids
}

// Package recovery is failover for a seamless world: it brings back a dead node's objects, each exactly once.
//
// The node's checkpoint is up to a second old. Since then objects have left the node, and must not come
// back. Others have been handed to it, and are in no checkpoint. So each node keeps what it has handed over
// until that is in the receiver's checkpoint, and notes what it has received. After a failure it reports both
// to the recovery coordinator, which takes the latest copy of each object that no node has received since.
package recovery

import (
	"maps"
	"slices"
)

// Entity is a saved copy of an object.
type Entity interface {
	// Version returns the object's id, and how often it has changed nodes. Of two copies, the later has more hops.
	Version() (id uint64, hops int)
}

// Receipt notes that a copy of an object came from a node, which had run that tick.
type Receipt struct {
	ID   uint64 `save:"id"`
	Hops int    `save:"hops"`
	Tick int    `save:"tick"`
	From string `save:"from"`
}

// Report is what one node knows about objects that were changing nodes.
type Report[E Entity] struct {
	// MapVersion is that of the partition map whose dead nodes it is about.
	MapVersion int       `save:"version"`
	Receipts   []Receipt `save:"sightings"`
	// InFlight were handed over, and may or may not have arrived.
	InFlight []E `save:"parcels"`
}

// Checkpoint is a node's saved state.
type Checkpoint[E Entity] struct {
	Report Report[E] `save:"testimony"`
	Tick   int       `save:"tick"`
	Owned  []E       `save:"owned"`
	// Recovered names the dead nodes whose objects are among Owned.
	Recovered []string `save:"inherited"`
}

// Ledger is one node's part in recovery. The zero value is ready to use.
type Ledger[E Entity] struct {
	receipts []Receipt
	orphans  []E // handed to nodes that died before saving them

	// Only the coordinator has these.
	checkpoints map[string]*Checkpoint[E]
	reports     map[string]*Report[E]
	recovered   []string
}

// Received notes an object that has come to this node.
func (l *Ledger[E]) Received(r Receipt) { l.receipts = append(l.receipts, r) }

// Forget drops the receipts that no checkpoint can still contradict.
func (l *Ledger[E]) Forget(old func(Receipt) bool) { l.receipts = slices.DeleteFunc(l.receipts, old) }

// AddOrphans keeps objects that were handed to a node that died before it saved them.
func (l *Ledger[E]) AddOrphans(orphans []E) { l.orphans = append(l.orphans, orphans...) }

// Report returns what this node knows. The caller may append to its InFlight.
func (l *Ledger[E]) Report(mapVersion int) Report[E] {
	return Report[E]{MapVersion: mapVersion, Receipts: l.receipts, InFlight: slices.Clone(l.orphans)}
}

// AddReport gives the coordinator a living node's report.
func (l *Ledger[E]) AddReport(node string, r *Report[E]) {
	if l.reports == nil {
		l.reports = map[string]*Report[E]{}
	}
	l.reports[node] = r
}

// AddCheckpoint gives the coordinator a dead node's checkpoint.
func (l *Ledger[E]) AddCheckpoint(node string, c *Checkpoint[E]) {
	if l.checkpoints == nil {
		l.checkpoints = map[string]*Checkpoint[E]{}
	}
	l.checkpoints[node] = c
}

// Checkpoint returns the checkpoint that was added for a node, or nil.
func (l *Ledger[E]) Checkpoint(node string) *Checkpoint[E] { return l.checkpoints[node] }

// Recovered names the dead nodes whose objects Recover has returned.
func (l *Ledger[E]) Recovered() []string { return slices.Clone(l.recovered) }

// Finish forgets a recovery, once its result is in the coordinator's checkpoint.
func (l *Ledger[E]) Finish() { *l = Ledger[E]{receipts: l.receipts} }

// Recover returns the objects of the dead nodes that are not yet recovered, in order of id, and the latest tick of
// their checkpoints. It reports false until it has all those checkpoints, and a report on that map from each living node.
func (l *Ledger[E]) Recover(mapVersion int, dead, living []string) (objects []E, tick int, ok bool) {
	dead = slices.DeleteFunc(slices.Clone(dead), func(node string) bool { return slices.Contains(l.recovered, node) })
	noReport := func(node string) bool { return l.reports[node] == nil || l.reports[node].MapVersion != mapVersion }
	noCheckpoint := func(node string) bool { return l.checkpoints[node] == nil }
	if len(dead) == 0 || slices.ContainsFunc(living, noReport) || slices.ContainsFunc(dead, noCheckpoint) {
		return nil, 0, false
	}
	reports := []Report[E]{l.Report(mapVersion)}
	for _, node := range living {
		reports = append(reports, *l.reports[node])
	}
	var owned []E
	for _, node := range dead {
		// An earlier coordinator, which has died too, may have saved this node's objects as its own.
		savedBy := func(other string) bool { return slices.Contains(l.checkpoints[other].Recovered, node) }
		if !slices.ContainsFunc(dead, savedBy) {
			c := l.checkpoints[node]
			reports = append(reports, c.Report)
			owned = append(owned, c.Owned...)
			tick = max(tick, c.Tick)
		}
	}
	l.recovered = append(l.recovered, dead...)
	return survivors(owned, reports), tick, true
}

// survivors returns, in order of id, the latest copy of each object that no node has received since.
func survivors[E Entity](owned []E, reports []Report[E]) (found []E) {
	received := map[uint64]int{}
	for _, report := range reports {
		for _, r := range report.Receipts {
			received[r.ID] = max(received[r.ID], r.Hops)
		}
	}
	latest := map[uint64]E{}
	keepIfLatest := func(e E) {
		id, hops := e.Version()
		if other, known := latest[id]; known {
			if _, otherHops := other.Version(); otherHops >= hops {
				return
			}
		}
		latest[id] = e
	}
	for _, e := range owned {
		if id, hops := e.Version(); received[id] <= hops {
			keepIfLatest(e)
		}
	}
	for _, report := range reports {
		for _, e := range report.InFlight {
			if id, hops := e.Version(); received[id] < hops {
				keepIfLatest(e)
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(latest)) {
		found = append(found, latest[id])
	}
	return found
}

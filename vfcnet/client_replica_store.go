package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/jitterbuffer"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// replica is a [Replica] of any kind, with what is needed to estimate its position.
type replica struct {
	// The fields that are read in every frame come first, so that they share few cache lines.
	*round.Record
	frame                     int // for which pos and vel are valid
	zonedRound                int // for which zone and points are valid, counted from 1
	zone                      int
	points                    int // the zone's [phi.Degree.EstimationPoints]
	pos, vel                  Vec
	entered, refreshed, jumps int
	gone, destroyed           bool
	playout                   jitterbuffer.Playout
	fader                     deadreckon.Fader
	track                     deadreckon.Track
}

// sweepsPerWorkUnit is how many replicas a sweep passes for one unit of a [workBudget].
const sweepsPerWorkUnit = 8

// replicaStore holds a view's replicas.
type replicaStore struct {
	byID map[ID]*replica
	// byKind lists each kind's replicas in the order in which they came into view.
	byKind [][]*replica
	// needsSweep is whether byKind still lists replicas that are gone.
	needsSweep bool
	// removed holds the replicas that the current Update has taken away.
	removed []*replica
}

func newReplicaStore(kinds int) replicaStore {
	return replicaStore{byID: map[ID]*replica{}, byKind: make([][]*replica, kinds)}
}

func (s *replicaStore) add(r *replica) {
	s.byID[r.ID] = r
	s.byKind[r.Kind] = append(s.byKind[r.Kind], r)
}

// remove takes a replica away. It stays in byKind until the next sweep.
func (s *replicaStore) remove(r *replica) {
	r.gone = true
	delete(s.byID, r.ID)
	s.removed = append(s.removed, r)
	s.needsSweep = true
}

// sweep takes all of a round's removals out of byKind in one pass, and returns the work that this took.
func (s *replicaStore) sweep() (work int) {
	if !s.needsSweep {
		return 0
	}
	s.needsSweep = false
	for kind, replicas := range s.byKind {
		work += len(replicas) / sweepsPerWorkUnit
		s.byKind[kind] = slices.DeleteFunc(replicas, func(r *replica) bool { return r.gone })
	}
	return work
}

// clear forgets every replica, without reporting it as removed.
func (s *replicaStore) clear() {
	clear(s.byID)
	clear(s.byKind)
}

// dropRemovalsBefore forgets old removals, so that a client that has been away, as in a hidden tab, gets no burst of them.
func (s *replicaStore) dropRemovalsBefore(tick int) {
	s.removed = slices.DeleteFunc(s.removed, func(r *replica) bool { return r.refreshed < tick })
}

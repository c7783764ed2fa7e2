package lab

import "github.com/vfc-arcade/arcade/vfcnet"

// replicaTracker holds this frame's replicas, and when each was last updated by the server.
type replicaTracker struct {
	all  []vfcnet.Specimen
	byID map[vfcnet.ID]trackedReplica
}

type trackedReplica struct {
	vfcnet.Specimen
	updatedAt, seenAt float64 // on the monitor's clock
}

func (t *replicaTracker) update(world *vfcnet.View, now float64) {
	first := t.byID == nil
	if first {
		t.byID = map[vfcnet.ID]trackedReplica{}
	}
	t.all = t.all[:0]
	for specimen := range world.Specimens() {
		previous, known := t.byID[specimen.ID]
		updatedAt := previous.updatedAt
		if first {
			updatedAt = now - flashTime // Nothing flashes only because the lab has opened.
		} else if !known || previous.Refreshed != specimen.Refreshed {
			updatedAt = now
		}
		t.all = append(t.all, specimen)
		t.byID[specimen.ID] = trackedReplica{Specimen: specimen, updatedAt: updatedAt, seenAt: now}
	}
	for id, replica := range t.byID {
		if replica.seenAt != now {
			delete(t.byID, id)
		}
	}
}

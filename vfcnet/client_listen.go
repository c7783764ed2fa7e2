package vfcnet

// Change is what a round has done to a replica.
type Change int

// The changes.
const (
	Entered   Change = iota // it is new, or has come into view
	Updated                 // it has been refreshed
	Left                    // it has gone out of view
	Destroyed               // it no longer exists
)

// String returns "entered", "updated", "left" or "destroyed".
func (c Change) String() string { return nameOf(c, "entered", "updated", "left", "destroyed") }

// Listen registers a function that is told of each change that a round makes to the kind's replicas, for as
// long as the client lasts. It is called from [Client.Update], once the whole round is applied
// and before [Join.OnRound]. After a resume or a change of φ, everything in view enters again.
func (k *Kind[T]) Listen(c *Client, listen func(Change, Replica[T])) {
	c.listeners = append(c.listeners, func(v *View, n replicaChange) {
		if v.kinds[n.replica.Kind] == &k.declaration {
			listen(n.change, k.show(v, n.replica))
		}
	})
}

// replicaListener is a function from [Kind.Listen], for replicas of any kind.
type replicaListener func(*View, replicaChange)

// replicaChange is a change that is kept for the listeners until the whole round has been applied.
type replicaChange struct {
	change  Change
	replica *replica
}

func (v *View) recordChange(change Change, r *replica) {
	if len(v.client.listeners) > 0 {
		v.changes = append(v.changes, replicaChange{change: change, replica: r})
	}
}

// recordDepartures records as [Left] each of the old replicas that a full round has not brought back.
func (v *View) recordDepartures(old []*replica) {
	for _, r := range old {
		if v.replicas.byID[r.ID] == nil {
			v.recordChange(Left, r)
		}
	}
}

func (v *View) notifyListeners() {
	for _, change := range v.changes {
		for _, listen := range v.client.listeners {
			listen(v, change)
		}
	}
	clear(v.changes)
	v.changes = v.changes[:0]
}

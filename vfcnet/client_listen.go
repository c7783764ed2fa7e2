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

// Listen has a function told of each change that a round makes to the kind's replicas, for as
// long as the client lasts. It is called from [Client.Update], once the whole round is merged
// and before [Join.OnRound]. After a resume or a change of φ, all that is in view enters again.
func (k *Kind[T]) Listen(c *Client, listen func(Change, Replica[T])) {
	c.listeners = append(c.listeners, func(v *View, n notice) {
		if v.kinds[n.replica.Kind] == &k.declaration {
			listen(n.change, k.show(v, n.replica))
		}
	})
}

// notice is a change that listeners have yet to hear of.
type notice struct {
	change  Change
	replica *replica
}

func (v *View) note(change Change, r *replica) {
	if len(v.client.listeners) > 0 {
		v.notices = append(v.notices, notice{change, r})
	}
}

func (v *View) tellListeners() {
	for _, n := range v.notices {
		for _, listen := range v.client.listeners {
			listen(v, n)
		}
	}
	clear(v.notices)
	v.notices = v.notices[:0]
}

// noteLosses notes which of the replicas from before a fresh start it has not brought back.
func (v *View) noteLosses(before []*replica) {
	for _, r := range before {
		if v.byID[r.ID] == nil {
			v.note(Left, r)
		}
	}
}

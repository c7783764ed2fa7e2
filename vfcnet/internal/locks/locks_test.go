package locks

import "testing"

func TestALockPassesOnInOrder(t *testing.T) {
	const door = 7
	var table Table[string]
	anyone := func(Claim[string]) bool { return true }
	expectGrant := func(want string) {
		t.Helper()
		if c, _ := table.Grant(door, 10, anyone); c.Client != want {
			t.Errorf("the lock went to %q, want %q", c.Client, want)
		}
	}
	for _, client := range []string{"ann", "bob", "cy"} {
		table.Add(Claim[string]{Client: client, Ticket: 1, Object: door, Deadline: 100})
	}
	expectGrant("ann")
	expectGrant("")
	table.Remove("ann", 1)
	expectGrant("bob")
	if ended := table.Expire(9, anyone); len(ended) != 0 {
		t.Errorf("%v ended early", ended)
	}
	if ended := table.Expire(10, anyone); len(ended) != 1 || !ended[0].Held || table.Count("bob") != 0 {
		t.Errorf("at the end of the lease, %v ended", ended)
	}
	expectGrant("cy")
}

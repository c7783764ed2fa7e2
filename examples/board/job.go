//go:build !js

package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// lockWait is how long a command waits for a note that others are changing.
const lockWait = 15 * time.Second

// job is a change to a note, which is made once its lock is held.
type job struct {
	id   vfcnet.ID
	lock *vfcnet.Lock[note]
	// change is nil for a deletion.
	change func(*vfcnet.Vec, *note)
}

func (v *visit) begin(number string, change func(*vfcnet.Vec, *note)) error {
	n, err := strconv.Atoi(strings.TrimPrefix(number, "#"))
	if err != nil || n < 1 || n > len(v.numbered) {
		return fmt.Errorf("%q is not the number of a note; type list", number)
	}
	id := v.numbered[n-1]
	v.job = &job{id: id, lock: notes.Lock(v.client, id, lockWait), change: change}
	return nil
}

// followJob advances the pending change. Once the lock is granted, it changes the server's latest value, which
// comes with the grant. Once the lock is released, it prints the result.
func (v *visit) followJob() {
	j := v.job
	at, n := j.lock.Value()
	switch {
	case j.lock.Held() && j.change == nil:
		delete(v.told, j.id)
		j.lock.Remove()
	case j.lock.Held():
		j.change(&at, &n)
		if err := j.lock.Set(at, n); err != nil {
			j.lock.Cancel()
			v.job = nil
			v.out.Print("error: ", err)
			return
		}
		v.told[j.id] = v.describe(j.id, at, n)
		j.lock.Release()
	case j.lock.Done():
		v.job = nil
		if j.lock.Err() != nil {
			v.out.Print("error: ", j.lock.Err())
			if r, inView := notes.Replica(v.client.View(), j.id); inView {
				v.told[j.id] = v.describe(j.id, r.Pos, r.State)
			}
		} else if j.change == nil {
			v.out.Print("deleted")
		} else {
			v.out.Print("saved: ", v.describe(j.id, at, n))
		}
	}
}

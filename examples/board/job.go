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

func (s *session) begin(number string, change func(*vfcnet.Vec, *note)) error {
	n, err := strconv.Atoi(strings.TrimPrefix(number, "#"))
	if err != nil || n < 1 || n > len(s.numbered) {
		return fmt.Errorf("%q is not the number of a note; type list", number)
	}
	id := s.numbered[n-1]
	s.job = &job{id: id, lock: notes.Lock(s.client, id, lockWait), change: change}
	return nil
}

// advanceJob advances the pending change. Once the lock is granted, it changes the server's latest value, which
// comes with the grant. Once the lock is released, it prints the result.
func (s *session) advanceJob() {
	j := s.job
	at, n := j.lock.Value()
	switch {
	case j.lock.Held() && j.change == nil:
		delete(s.printed, j.id)
		j.lock.Remove()
	case j.lock.Held():
		j.change(&at, &n)
		if err := j.lock.Set(at, n); err != nil {
			j.lock.Cancel()
			s.job = nil
			s.out.Print("error: ", err)
			return
		}
		s.printed[j.id] = s.describe(j.id, at, n)
		j.lock.Release()
	case j.lock.Done():
		s.job = nil
		if j.lock.Err() != nil {
			s.out.Print("error: ", j.lock.Err())
			if r, inView := notes.Replica(s.client.View(), j.id); inView {
				s.printed[j.id] = s.describe(j.id, r.Pos, r.State)
			}
		} else if j.change == nil {
			s.out.Print("deleted")
		} else {
			s.out.Print("saved: ", s.describe(j.id, at, n))
		}
	}
}

package inputs

import "testing"

func TestAFullQueueSkipsItsOldestInput(t *testing.T) {
	var q Queue
	for tick := 1; tick <= MaxQueued+1; tick++ {
		q.Push(Input{Tick: tick, Row: []int64{int64(tick)}})
	}
	if q.Len() != MaxQueued || q.Applied() != 1 || q.Current()[0] != 1 || q.Latest()[0] != MaxQueued+1 {
		t.Errorf("%d wait and %d are applied; the current is %v and the latest %v", q.Len(), q.Applied(), q.Current(), q.Latest())
	}
	if q.Due(1) || !q.Due(2) {
		t.Errorf("the input for tick %d is due at the wrong time", q.At(0).Tick)
	}
}

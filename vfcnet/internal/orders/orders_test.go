package orders

import (
	"reflect"
	"testing"
)

type row = []int64

// filled returns an outbox of the orders 1 to n, for a server whose count began at 10.
func filled(n, sent, acknowledged int) *Outbox[row] {
	o := new(Outbox[row])
	o.Resume(10)
	for i := range n {
		o.Add(row{int64(i + 1)})
	}
	for range sent {
		o.Next()
	}
	for range acknowledged {
		o.Acknowledge()
	}
	return o
}

func unsent(o *Outbox[row]) (numbers []int64) {
	for o.HasUnsent() {
		numbers = append(numbers, o.Next()[0])
	}
	return numbers
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestResumeSendsAgainAllAfterTheServersCount(t *testing.T) {
	for count, want := range map[int][]int64{10: {1, 2, 3, 4, 5}, 12: {3, 4, 5}, 13: {4, 5}, 14: {5}, 99: {5}} {
		o := filled(5, 4, 2)
		expect(t, "losses", o.Resume(count), Losses[row]{})
		expect(t, "unsent", unsent(o), want)
	}
}

func TestOrdersTooOldToSendAgainAreCounted(t *testing.T) {
	o := filled(maxRetained+3, maxRetained+3, maxRetained+3)
	expect(t, "losses", o.Resume(11), Losses[row]{Forgotten: 2})
	expect(t, "first unsent", unsent(o)[0], 4)
	expect(t, "losses at the next resume", o.Resume(11+maxRetained), Losses[row]{})
	expect(t, "unsent", unsent(o), nil)
}

func TestWithoutACountUnacknowledgedOrdersAreInDoubt(t *testing.T) {
	o := filled(4, 3, 1)
	expect(t, "losses", o.ResumeUncounted(), Losses[row]{InDoubt: []row{{2}, {3}}})
	expect(t, "unsent", unsent(o), []int64{4})
	expect(t, "losses at a server that counts", o.Resume(0), Losses[row]{InDoubt: []row{{4}}})
	expect(t, "abandoned", filled(3, 2, 1).Abandon(), Losses[row]{InDoubt: []row{{2}}, NotApplied: []row{{3}}})
}

func TestTheEndOfPlayTakesBackOrdersAfterTheLastTick(t *testing.T) {
	c := Counter{Applied: 10}
	c.Count(5, 0)
	c.Count(8, 4)
	c.Count(9, 5)
	c.End(8)
	expect(t, "losses", filled(4, 3, 3).End(c.Applied), Losses[row]{NotApplied: []row{{3}, {4}}})
}

func TestAFullOutboxRefuses(t *testing.T) {
	expect(t, "room in a full one", filled(MaxWaiting, 1, 0).Add(row{0}), false)
	expect(t, "room after an acknowledgement", filled(MaxWaiting, 1, 1).Add(row{0}), true)
}

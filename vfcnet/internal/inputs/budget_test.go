package inputs

import "testing"

func TestTheBudgetAllowsOneReplayInThirteen(t *testing.T) {
	var b RollbackBudget
	replayed := 0
	for range 130 {
		if b.Spent() {
			b.Refund()
		} else {
			b.Spend()
			replayed++
		}
	}
	if replayed != 10 {
		t.Errorf("%d of 130 were replayed", replayed)
	}
}

func TestTimePaysOffABurst(t *testing.T) {
	var b RollbackBudget
	for range 100 {
		b.Spend()
	}
	overspent := b.Overspent()
	for range maxDebt {
		b.Tick()
	}
	if !overspent || b.Spent() {
		t.Errorf("overspent was %v, and spent is %v", overspent, b.Spent())
	}
}

// Package inputs holds the input queue that the server and a predicting client both keep,
// and the server's rollback budget for late inputs.
package inputs

const (
	// replayCost is the debt for one replayed input, in ticks: a minute of them.
	replayCost = 3000
	// refund is taken off the debt for each late input that is not replayed.
	// So about one late input in thirteen can be replayed, however many there are.
	refund = replayCost / 12
	// maxDebt keeps a burst of replays from being paid for without end.
	maxDebt = 2 * replayCost
)

// RollbackBudget limits how often a match rolls back. The zero value has no debt.
type RollbackBudget struct{ debt int }

// Tick pays off one tick of the debt.
func (b *RollbackBudget) Tick() { b.debt = max(0, b.debt-1) }

// Spend counts a late input that is replayed.
func (b *RollbackBudget) Spend() { b.debt = min(b.debt+replayCost, maxDebt) }

// Refund counts a late input that is not replayed.
func (b *RollbackBudget) Refund() { b.debt = max(0, b.debt-refund) }

// Spent reports whether any debt remains.
func (b *RollbackBudget) Spent() bool { return b.debt > 0 }

// Overspent reports whether the debt is for more than one replay.
func (b *RollbackBudget) Overspent() bool { return b.debt > replayCost }

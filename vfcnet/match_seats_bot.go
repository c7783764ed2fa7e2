package vfcnet

import "slices"

// botSeat returns the first seat that a newcomer can take from a bot, or 0.
func (m *match) botSeat() Seat {
	return Seat(1 + slices.IndexFunc(m.seats, func(s seat) bool { return s.Bot && !m.eliminated(s.Seat) }))
}

// eliminated reports whether a newcomer to a seat would inherit a player who is out.
func (m *match) eliminated(n Seat) bool {
	if !m.game.TakeOver || m.phase != PhaseActive {
		return false
	}
	rules, ok := m.stage.rules.(Elimination)
	player := m.stage.Player(n)
	return ok && player != nil && rules.Eliminated(player)
}

package client

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// lockGrace is how much longer than a round trip, in seconds, a lock may take before we assume that an ally holds
// it.
const lockGrace = 0.25

// move is an optimistic move or removal of a marker. It is shown at once, and written when the server grants the
// lock.
type move struct {
	id vfcnet.ID
	at geom.Vec
	// offset is from the pointer to the marker's place, in logical units.
	offset           geom.Vec
	dragged, removes bool

	lock  *vfcnet.Lock[rts.Marker]
	asked float64 // on the stage's clock
	sent  bool    // the lock has been released
}

func (m *markers) moveOf(id vfcnet.ID) *move {
	if i := slices.IndexFunc(m.moves, func(mv *move) bool { return mv.id == id }); i >= 0 {
		return m.moves[i]
	}
	return nil
}

// forget gives up a move, if there is one.
func (m *markers) forget(mv *move) {
	if mv == nil {
		return
	}
	mv.lock.Cancel()
	m.moves = slices.DeleteFunc(m.moves, func(other *move) bool { return other == mv })
	if m.carried == mv {
		m.carried = nil
	}
}

// beginMove starts to move a marker, and cancels any earlier move of it.
func (m *markers) beginMove(p pin) *move {
	mv := &move{id: p.id, at: p.at}
	m.forget(m.moveOf(p.id))
	m.requestLock(mv)
	m.moves = append(m.moves, mv)
	return mv
}

func (m *markers) requestLock(mv *move) {
	mv.lock = rts.Markers.Lock(m.World.Client(), mv.id, 0)
	mv.asked = m.Clock
	mv.sent = false
}

// advanceMove takes the next step of a move, and reports whether the move is over.
func (m *markers) advanceMove(mv *move) (over bool) {
	if mv.lock.Held() && mv != m.carried {
		m.writeMove(mv)
		return false
	}
	if !mv.lock.Done() {
		return false
	}
	switch err := mv.lock.Err(); {
	case err == nil, m.World.Client().Status().Phase != vfcnet.PhaseActive:
		return true
	case errors.Is(err, vfcnet.ErrLeaseEnded), errors.Is(err, vfcnet.ErrInterrupted), errors.Is(err, vfcnet.ErrInDoubt):
		m.requestLock(mv) // A move that is written twice does no harm.
		return false
	case errors.Is(err, vfcnet.ErrGone):
		if !mv.removes {
			m.notices.warn("That marker has been removed")
		}
	default:
		m.notices.warn("The marker stays: " + err.Error())
	}
	return true
}

func (m *markers) writeMove(mv *move) {
	_, marker := mv.lock.Value()
	marker.By = m.Seat
	mv.sent = true
	switch {
	case mv.removes:
		mv.lock.Remove()
	case mv.lock.Set(inWorld(mv.at), marker) == nil:
		mv.lock.Release()
	default:
		mv.lock.Cancel()
	}
}

// delayReason tells the player why a move is taking long. It is empty if no move is late.
func (m *markers) delayReason() string {
	client := m.World.Client()
	if _, out := client.Reconnecting(); out && len(m.moves) > 0 {
		return "The marker will follow when the connection is back"
	}
	timeout := (client.Stats().RoundTrip + client.Stats().Jitter).Seconds() + lockGrace
	late := func(mv *move) bool { return !mv.sent && !mv.lock.Held() && m.Clock-mv.asked > timeout }
	if !slices.ContainsFunc(m.moves, late) {
		return ""
	}
	// The server does not say who holds a lock. Bots never take one, so it must be a human ally.
	allies := slices.DeleteFunc(client.Members(), func(member vfcnet.Member) bool {
		return member.Bot || member.Seat == m.Seat || !m.intel.Friendly(member.Seat)
	})
	switch len(allies) {
	case 0:
		return "Waiting for the server"
	case 1:
		return allies[0].Name + " is moving this marker. You are next"
	}
	return "An ally is moving this marker. Your turn will come"
}

package client

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// lockPatience is how long past a round trip, in seconds, a lock may take before somebody else must have it.
const lockPatience = 0.25

// move is the moving or removing of a marker. It shows at once, and is written when its lock comes.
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

// beginMove takes the place of any earlier move of that marker.
func (v *view) beginMove(p pin) *move {
	mv := &move{id: p.id, at: p.at}
	v.markers.forget(v.markers.moveOf(p.id))
	v.askLock(mv)
	v.markers.moves = append(v.markers.moves, mv)
	return mv
}

func (v *view) askLock(mv *move) {
	mv.lock = rts.Markers.Lock(v.World.Client(), mv.id, 0)
	mv.asked = v.Clock
	mv.sent = false
}

// pursue takes a move a step further, and reports whether it is over.
func (v *view) pursue(mv *move) (over bool) {
	switch err := mv.lock.Err(); {
	case mv.lock.Held() && mv != v.markers.carried:
		v.writeMove(mv)
	case !mv.lock.Done():
	case err == nil, v.World.Client().Status().Phase != vfcnet.PhaseActive:
		return true
	case errors.Is(err, vfcnet.ErrLeaseEnded), errors.Is(err, vfcnet.ErrInterrupted), errors.Is(err, vfcnet.ErrInDoubt):
		v.askLock(mv) // A move that is written twice does no harm.
	case errors.Is(err, vfcnet.ErrGone):
		if !mv.removes {
			v.warn("That marker has been removed")
		}
		return true
	default:
		v.warn("The marker stays: " + err.Error())
		return true
	}
	return false
}

func (v *view) writeMove(mv *move) {
	_, marker := mv.lock.Value()
	marker.By = v.Seat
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

// holdUp says why a move is taking long, or nothing if none is.
func (v *view) holdUp() string {
	client := v.World.Client()
	if _, out := client.Reconnecting(); out && len(v.markers.moves) > 0 {
		return "The marker will follow when the connection is back"
	}
	patience := (client.Stats().RoundTrip + client.Stats().Jitter).Seconds() + lockPatience
	if !slices.ContainsFunc(v.markers.moves, func(mv *move) bool { return !mv.sent && !mv.lock.Held() && v.Clock-mv.asked > patience }) {
		return ""
	}
	// The server does not say who has a lock, but bots take none.
	switch allies := slices.DeleteFunc(client.Members(), func(m vfcnet.Member) bool { return m.Bot || m.Seat == v.Seat || !v.intel.Friendly(m.Seat) }); len(
		allies,
	) {
	case 0:
		return "Waiting for the server"
	case 1:
		return allies[0].Name + " is moving this marker. You are next"
	}
	return "An ally is moving this marker. Your turn will come"
}

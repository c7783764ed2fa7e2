package engine

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// seatRequest is a spectator's request for a seat. It has a connection of its
// own, so that the spectator goes on watching if it is refused.
type seatRequest struct {
	join   vfcnet.Join
	client *vfcnet.Client // nil unless an answer is awaited
}

func (r *seatRequest) cancel() {
	if r.client != nil {
		r.client.Close()
		r.client = nil
	}
}

func (m *Match) requestSeat(password string) {
	join := m.join
	join.Match = m.client.Status().Match
	join.Game = ""
	join.Spectate = false
	join.Password = password
	m.request.cancel()
	m.request = seatRequest{join, vfcnet.Connect(m.link.Over(m.dial), join)}
}

// followSeatRequest moves the player to the new seat, or says why there is none.
func (m *Match) followSeatRequest(app *App) {
	client := m.request.client
	if client == nil {
		return
	}
	client.Update(time.Now())
	switch err := client.Err(); {
	case errors.Is(err, vfcnet.ErrPassword):
		m.request.cancel()
		m.editPassword(m.request.join.Password, m.requestSeat)
	case err != nil:
		m.request.cancel()
		app.Notify(err)
	case client.Joined():
		m.client.Close()
		m.join = m.request.join
		m.request = seatRequest{}
		m.use(client)
	}
}

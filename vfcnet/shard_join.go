package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/gateway"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

const (
	// settleSteps is how long after a change of map no seat is given out.
	settleSteps = TicksPerSecond / 2
	// maxJoinHops is how often a request to join is passed on before it waits for a step.
	maxJoinHops = 8
	// postponedPerSeat bounds the requests to join that wait.
	postponedPerSeat = 4
)

// routeJoin takes a request to resume to the node that has the player.
// Any other request goes to the oldest node, which alone gives out seats.
func (h *shard) routeJoin(r *gateway.Relay) {
	mesh := &h.mesh
	message, _ := wire.Decode(r.Message) // A gateway has encoded it, so it is valid.
	request, _ := message.(*wire.Join)
	if request == nil || len(mesh.parts) == 0 {
		h.gateway.Postpone(r)
		return
	}
	seat := seatOfToken(request.Token)
	seated := seat >= 1 && int(seat) <= len(h.roster.seats) && h.roster.seat(seat).Seat != 0
	resumes := seated && (request.Retry || request.Ticket == h.match.id)
	to := mesh.parts[0].Node
	if resumes {
		to = h.global.home(seat).node
	}
	reachable := mesh.live() && mesh.part(to) != nil
	unsettled := len(mesh.partitions.Dead) > 0 || (len(mesh.neighbours) > 0 && h.match.steps < mesh.mappedAt+settleSteps)
	switch {
	case reachable && to == mesh.self && (resumes || !unsettled):
		h.answerJoin(r, request, resumes)
	case reachable && to != mesh.self && r.Hops < maxJoinHops:
		r.Hops++
		h.gateway.Send(to, r)
	default:
		r.Hops = 0
		h.gateway.Postpone(r)
	}
}

// answerJoin seats a client on this node, or refuses it.
func (h *shard) answerJoin(r *gateway.Relay, request *wire.Join, resumes bool) {
	var seated *peer
	v := h.gateway.NewVisit(gateway.FirstVisit(r.Key))
	v.Tap = h.inspector.tap(func() *peer { return seated })
	attempt := *request
	// A ticket from before a reload may be out of date. If so, the client joins as a new player.
	hasTicket := resumes && !request.Retry
	if hasTicket {
		attempt.Retry = true
		attempt.Stage = -1
	}
	var p *peer
	err := errors.New("a seamless world cannot be watched; join it to play")
	if !request.Spectate {
		p, err = h.match.join(v, &attempt)
	}
	switch {
	case err == nil:
		seated = p
		h.global.home(p.seat).node = h.mesh.self
		acceptVisit(v, h.match, p)
	case hasTicket:
		request.Token = ""
		r.Message = wire.Encode(request)
		h.routeJoin(r)
	default:
		if errors.Is(err, errNoSeat) && h.needsPassword(request) {
			err = ErrPassword
		}
		h.match.attendance.refused(request, err)
		sayBye(v, err)
	}
}

// needsPassword reports whether a request is from a reloaded page that lacks the server's password, and so had only its ticket to try.
func (h *shard) needsPassword(request *wire.Join) bool {
	return h.match.serverLocked && request.Password == "" && request.Stage < 0
}

// acceptVisit passes a visit's messages to the match, as those of a peer.
func acceptVisit(v *gateway.Visit, m *match, p *peer) {
	v.Accept(func(message []byte) {
		if message != nil {
			m.receive(p, message)
		} else {
			m.lose(p, errLost)
		}
	})
}

package vfcnet

import (
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// joiner is one client's search for a seat. It asks the matches in turn, and holds the
// server's mutex only to choose the next, so a match that does not answer holds up nobody else.
type joiner struct {
	server  *Server
	out     transport.Sender
	request *wire.Join
	address string

	asked map[*runner]bool
	// busy are the matches that it passed over because they were stalled.
	busy []*runner
	// patient is whether it waits for a stalled match.
	patient bool
	// guessing is whether its password has yet to be counted against its address, should it be wrong.
	guessing bool
}

// answer is a match's answer to a request for a seat.
type answer struct {
	peer    *peer
	refusal error
}

// seat finds a client the match that it asked for, or opens one.
func (s *Server) seat(out transport.Sender, request *wire.Join, address string) (*runner, *peer, error) {
	if isClosed(s.closing) {
		return nil, nil, errClosing
	}
	j := &joiner{server: s, out: out, request: request, address: address, asked: map[*runner]bool{}}
	if r, p, err := j.tryTicket(); p != nil || err != nil {
		return r, p, err
	}
	j.patient = j.oneMatchOnly()
	j.guessing = request.Password != "" && (request.Token == "" || !request.Retry)
	if j.guessing && !s.admission.passwords.MayTry(address, time.Now()) {
		return nil, nil, errGuessing
	}
	return j.search()
}

// oneMatchOnly reports whether the request is for one very match, or for a host's only one, whatever that now plays.
func (j *joiner) oneMatchOnly() bool { return j.request.Match != "" || j.server.config.Single }

// tryTicket takes back the seat from before a reload. That is only worth a try, so a refusal is no error.
func (j *joiner) tryTicket() (*runner, *peer, error) {
	r := j.server.find(j.request.Ticket)
	if r == nil || r.seamless() || j.request.Token == "" || j.request.Retry {
		return nil, nil, nil
	}
	resumed := *j.request
	resumed.Retry = true
	resumed.Stage = -1
	a, err := j.query(r, &resumed, true).wait(never)
	if errors.Is(err, errEnded) {
		return nil, nil, nil
	}
	return r, a.peer, err
}

func (j *joiner) search() (*runner, *peer, error) {
	for {
		q, opened, err := j.next()
		if err != nil && len(j.busy) > 0 { // a slow match is better than none
			j.reconsiderBusy()
			continue
		}
		if err != nil {
			return nil, nil, err
		}
		r := q.runner
		a, err := q.wait(func() bool { return !opened && !j.patient && r.watchdog.stalled() })
		switch {
		case errors.Is(err, errBusy):
			j.busy = append(j.busy, r)
		case errors.Is(err, errEnded) && !opened:
		case err != nil:
			return nil, nil, err
		case a.refusal == nil || opened || j.oneMatchOnly() || errors.Is(a.refusal, errGuessing):
			return r, a.peer, a.refusal
		case errors.Is(a.refusal, ErrPassword):
			j.guessing = false // a request counts once, however many matches refuse it
		}
	}
}

func (j *joiner) reconsiderBusy() {
	for _, r := range j.busy {
		delete(j.asked, r)
	}
	j.busy = nil
	j.patient = true
}

// next returns the request to the oldest match that has not been asked, or else to a new one. It
// chooses and opens in one step, so that clients who come together meet in one match.
func (j *joiner) next() (q *query[answer], opened bool, err error) {
	s := j.server
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return nil, false, errClosing
	}
	if i := slices.IndexFunc(s.runners, j.worthAsking); i >= 0 {
		j.asked[s.runners[i]] = true
		return j.query(s.runners[i], j.request, j.oneMatchOnly()), false, nil
	}
	r, err := s.open(j.request, j.address)
	if err != nil {
		return nil, false, err
	}
	q = j.query(r, j.request, true)
	q.enqueue() // ahead of all others, since the first to join leads and sets the password
	s.launch(r)
	return q, true, nil
}

func (j *joiner) worthAsking(r *runner) bool {
	switch {
	case j.asked[r] || r.seamless() || (j.request.New && !j.server.config.Single):
		return false
	case j.request.Match != "":
		return j.request.Match == r.match.id
	}
	return j.server.config.Single || j.request.Game == "" || j.request.Game == r.listed.Load().Game
}

var errOtherGame = errors.New("that match plays another game")

// query asks a match for a seat. Unless anyGame is set, it must be playing the game asked for.
func (j *joiner) query(r *runner, request *wire.Join, anyGame bool) *query[answer] {
	door, guessing := j.server.admission, j.guessing
	return newQuery(r, func() answer {
		m := r.match
		r.joined = true
		if !anyGame && request.Game != "" && request.Game != m.game.Name {
			return answer{refusal: errOtherGame}
		}
		// The attempts are counted here, since others from the address may have used them up while this one waited.
		if guessing && !door.passwords.MayTry(j.address, time.Now()) {
			return answer{refusal: errGuessing}
		}
		var seated *peer
		p, err := m.joinFrom(j.address, m.auditor.tap(j.out, &seated), request)
		if guessing && errors.Is(err, ErrPassword) && !door.passwords.CountFailure(j.address, time.Now()) {
			err = errGuessing
		}
		if err == nil {
			seated = p
		}
		return answer{seated, err}
	})
}

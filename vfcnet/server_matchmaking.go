package vfcnet

import (
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// seatSearch does the matchmaking for one client. It asks the matches in turn, and holds the
// server's mutex only to choose the next, so a match that does not answer holds up nobody else.
type seatSearch struct {
	server  *Server
	out     transport.Sender
	request *wire.Join
	address string

	asked map[*runner]bool
	// busy are the matches that it passed over because they were stalled.
	busy []*runner
	// waitsForBusy is whether it waits for a stalled match.
	waitsForBusy bool
	// triesPassword is whether a wrong password must still be counted against the client's address.
	triesPassword bool
}

// seatAnswer is a match's answer to a request for a seat.
type seatAnswer struct {
	peer    *peer
	refusal error
}

// seat finds a client the match that it asked for, or opens one.
func (s *Server) seat(out transport.Sender, request *wire.Join, address string) (*runner, *peer, error) {
	if isClosed(s.closing) {
		return nil, nil, errClosing
	}
	search := &seatSearch{server: s, out: out, request: request, address: address, asked: map[*runner]bool{}}
	if r, p, err := search.tryTicket(); p != nil || err != nil {
		return r, p, err
	}
	if err := s.admit(out, request, address); err != nil {
		return nil, nil, err
	}
	search.waitsForBusy = search.oneMatchOnly()
	search.triesPassword = request.Password != "" && (request.Token == "" || !request.Retry)
	if search.triesPassword && !s.admission.passwords.MayTry(address, time.Now()) {
		return nil, nil, errTooManyPasswords
	}
	return search.run()
}

// oneMatchOnly reports whether the request is for one particular match, or for a host's only one, whatever that now plays.
func (search *seatSearch) oneMatchOnly() bool {
	return search.request.Match != "" || search.server.config.Single
}

// tryTicket takes back the seat from before a reload. If the match refuses, the client joins as a new player.
func (search *seatSearch) tryTicket() (*runner, *peer, error) {
	r := search.server.find(search.request.Ticket)
	if r == nil || r.seamless() || search.request.Token == "" || search.request.Retry {
		return nil, nil, nil
	}
	resumed := *search.request
	resumed.Retry = true
	resumed.Stage = -1
	a, err := search.query(r, &resumed, true).wait(never)
	if errors.Is(err, errEnded) {
		return nil, nil, nil
	}
	return r, a.peer, err
}

func (search *seatSearch) run() (*runner, *peer, error) {
	for {
		q, opened, err := search.next()
		if err != nil && len(search.busy) > 0 { // A slow match is better than none
			search.retryBusy()
			continue
		}
		if err != nil {
			return nil, nil, err
		}
		r := q.runner
		a, err := q.wait(func() bool { return !opened && !search.waitsForBusy && r.watchdog.Stalled() })
		if errors.Is(err, errEnded) && !opened {
			continue
		}
		switch {
		case errors.Is(err, errBusy):
			search.busy = append(search.busy, r)
		case err != nil:
			return nil, nil, err
		case a.refusal == nil || opened || search.oneMatchOnly() || errors.Is(a.refusal, errTooManyPasswords):
			return r, a.peer, a.refusal
		case errors.Is(a.refusal, ErrPassword):
			search.triesPassword = false // a request counts once, however many matches refuse it
		}
	}
}

func (search *seatSearch) retryBusy() {
	for _, r := range search.busy {
		delete(search.asked, r)
	}
	search.busy = nil
	search.waitsForBusy = true
}

// next returns the request to the oldest match that has not been asked, or else to a new one. It
// chooses and opens in one step, so that clients who come together meet in one match.
func (search *seatSearch) next() (q *query[seatAnswer], opened bool, err error) {
	s := search.server
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return nil, false, errClosing
	}
	if i := slices.IndexFunc(s.runners, search.worthAsking); i >= 0 {
		search.asked[s.runners[i]] = true
		return search.query(s.runners[i], search.request, search.oneMatchOnly()), false, nil
	}
	r, err := s.open(search.request, search.address)
	if err != nil {
		return nil, false, err
	}
	q = search.query(r, search.request, true)
	q.enqueue() // ahead of all others, since the first to join leads and sets the password
	s.launch(r)
	return q, true, nil
}

func (search *seatSearch) worthAsking(r *runner) bool {
	switch {
	case search.asked[r] || r.seamless() || (search.request.New && !search.server.config.Single):
		return false
	case search.request.Match != "":
		return search.request.Match == r.match.id
	}
	return search.server.config.Single || search.request.Game == "" || search.request.Game == r.listed.Load().Game
}

var errOtherGame = errors.New("that match plays another game")

// query asks a match for a seat. Unless anyGame is set, it must be playing the game asked for.
func (search *seatSearch) query(r *runner, request *wire.Join, anyGame bool) *query[seatAnswer] {
	admission, triesPassword := search.server.admission, search.triesPassword
	return newQuery(r, func() seatAnswer {
		m := r.match
		r.joined = true
		if !anyGame && request.Game != "" && request.Game != m.game.Name {
			return seatAnswer{refusal: errOtherGame}
		}
		// The attempts are counted here, since others from the address may have used them up while this one waited.
		if triesPassword && !admission.passwords.MayTry(search.address, time.Now()) {
			return seatAnswer{refusal: errTooManyPasswords}
		}
		var seated *peer
		p, err := m.joinFrom(search.address, m.auditor.tap(search.out, &seated), request)
		if triesPassword && errors.Is(err, ErrPassword) && !admission.passwords.CountFailure(search.address, time.Now()) {
			err = errTooManyPasswords
		}
		if err == nil {
			seated = p
		}
		return seatAnswer{peer: seated, refusal: err}
	})
}

package vfcnet

import (
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// The values of [PlayerEvent.Reason] and [MatchEnd.Reason]. Programs compare them, so they never change.
const (
	reasonLeft         = "left"
	reasonKicked       = "kicked"
	reasonDisconnected = "disconnected"
	reasonMisbehaved   = "misbehaved"
	reasonGameChanged  = "game changed"
	reasonFault        = "fault"
	reasonClosed       = "closed"
	reasonFinished     = "finished"
	reasonRestarted    = "restarted"
	reasonDeserted     = "deserted"
)

// leaveReason names the error with which a peer was dropped.
func leaveReason(why error) string {
	switch {
	case errors.Is(why, errLeft):
		return reasonLeft
	case errors.Is(why, ErrKicked):
		return reasonKicked
	case errors.Is(why, errNoSeat), errors.Is(why, errSilent), errors.Is(why, errLost), errors.Is(why, errHungUp):
		return reasonDisconnected
	}
	return reasonMisbehaved
}

// attendance tells a server's hooks and log who joins and leaves one match, and when play ends. It keeps its own
// copy of the seats, so that the server can close it while the match's goroutine is stuck. A nil attendance does nothing.
type attendance struct {
	config *Config
	hooks  *hookQueue
	log    *serverLog

	mutex   sync.Mutex
	match   string
	game    string
	seats   map[Seat]*attendee
	playing bool
	closed  bool
}

// attendee is whoever has a seat.
type attendee struct {
	PlayerEvent
	// seatedAt is the world's tick when they sat down. Until the confirmed world has passed it, the seat's score is someone else's.
	seatedAt int
}

// lock takes the mutex and returns true, unless there is nothing to do.
func (a *attendance) lock() bool {
	if a == nil {
		return false
	}
	a.mutex.Lock()
	if a.closed {
		a.mutex.Unlock()
		return false
	}
	return true
}

// join notes that a person or a bot has taken a seat.
func (a *attendance) join(m *match, n Seat) {
	if !a.lock() {
		return
	}
	defer a.mutex.Unlock()
	seated := a.add(m, n)
	if m.stage != nil {
		seated.seatedAt = m.stage.tick
	}
	if !seated.Bot {
		a.logPlayer("joined", seated.PlayerEvent, "address", m.roster.seat(n).peer.address)
		queueHook(a.hooks, "OnJoin", a.config.OnJoin, seated.PlayerEvent)
	}
}

// adopt notes a seat whose player has joined on another node, where OnJoin was called.
func (a *attendance) adopt(m *match, n Seat) {
	if !a.lock() {
		return
	}
	defer a.mutex.Unlock()
	a.add(m, n).Score = m.roster.seat(n).Score
	a.playing = m.phase == PhaseActive && !m.seamless()
}

func (a *attendance) add(m *match, n Seat) *attendee {
	s := m.roster.seat(n)
	a.game = m.game.Name
	a.seats[n] = &attendee{
		PlayerEvent: PlayerEvent{Match: a.match, Game: a.game, Seat: n, Identity: s.identity(), Bot: s.Bot, Team: s.Team},
		seatedAt:    -1,
	}
	return a.seats[n]
}

// forget drops a seat whose player goes on at another node.
func (a *attendance) forget(n Seat) {
	if a.lock() {
		defer a.mutex.Unlock()
		delete(a.seats, n)
	}
}

// update copies the names, and the teams and scores that no rollback can change. It runs no rules.
func (a *attendance) update(m *match) {
	if !a.lock() {
		return
	}
	defer a.mutex.Unlock()
	for n, seated := range a.seats {
		if m.roster.taken(n) {
			seated.Identity.Name = m.roster.seat(n).Name
		}
		if m.stage == nil {
			continue
		}
		w := m.stage.confirmedWorld()
		if p := w.Player(n); p != nil && w.tick > seated.seatedAt {
			seated.Team = p.Team
			seated.Score = p.Score
		}
	}
}

// leave notes that a peer has gone for good.
func (a *attendance) leave(m *match, p *peer, why error) {
	a.update(m)
	if !a.lock() {
		return
	}
	defer a.mutex.Unlock()
	if p.spectator {
		a.log.Info("stopped watching", "match", a.match, "name", p.shownName, "reason", leaveReason(why))
	} else {
		a.remove(p.seat, leaveReason(why))
	}
}

func (a *attendance) remove(n Seat, reason string) {
	seated := a.seats[n]
	delete(a.seats, n)
	if seated != nil && !seated.Bot {
		seated.Reason = reason
		a.logPlayer("left", seated.PlayerEvent, "reason", reason, "score", seated.Score)
		queueHook(a.hooks, "OnLeave", a.config.OnLeave, seated.PlayerEvent)
	}
}

// note logs something about a peer that no hook is told of.
func (a *attendance) note(what string, p *peer) {
	if !a.lock() {
		return
	}
	defer a.mutex.Unlock()
	if p.spectator {
		a.log.Info(what, "match", a.match, "name", p.shownName, "address", p.address)
	} else if seated := a.seats[p.seat]; seated != nil {
		a.logPlayer(what, seated.PlayerEvent, "address", p.address)
	}
}

// refused logs a refusal that the server's connection does not see, because a shard has made it.
func (a *attendance) refused(request *wire.Join, why error) {
	if a != nil {
		a.log.refused("", request, why)
	}
}

func (a *attendance) logPlayer(what string, e PlayerEvent, more ...any) {
	a.log.With("match", e.Match, "game", e.Game, "seat", int(e.Seat), "name", e.Identity.Name).Info(what, more...)
}

// begin notes a start of play.
func (a *attendance) begin() {
	if !a.lock() {
		return
	}
	defer a.mutex.Unlock()
	a.playing = true
	for _, seated := range a.seats {
		seated.Score = 0
		seated.seatedAt = -1
	}
}

// end notes the end of play, if it is under way.
func (a *attendance) end(m *match, reason string, outcome Outcome) {
	a.update(m)
	if a.lock() {
		defer a.mutex.Unlock()
		a.endPlay(reason, outcome)
	}
}

func (a *attendance) endPlay(reason string, outcome Outcome) {
	if !a.playing {
		return
	}
	a.playing = false
	outcome.Winners = slices.Clone(outcome.Winners)
	end := MatchEnd{Match: a.match, Game: a.game, Reason: reason, Outcome: outcome}
	for _, n := range slices.Sorted(maps.Keys(a.seats)) {
		end.Players = append(end.Players, a.seats[n].PlayerEvent)
	}
	a.log.Info("play ended", "match", a.match, "game", a.game, "reason", reason)
	queueHook(a.hooks, "OnEnd", a.config.OnEnd, end)
}

// clear ends play, and then has everyone leave. Any goroutine may call it.
func (a *attendance) clear(reason string) {
	if a.lock() {
		defer a.mutex.Unlock()
		a.removeAll(reason)
	}
}

// close is clear for a match that has ended. Nothing is noted afterwards.
func (a *attendance) close(reason string) {
	if a.lock() {
		defer a.mutex.Unlock()
		a.removeAll(reason)
		a.closed = true
	}
}

func (a *attendance) removeAll(reason string) {
	a.endPlay(reason, Outcome{})
	for _, n := range slices.Sorted(maps.Keys(a.seats)) {
		a.remove(n, reason)
	}
}

// handOver is close for a match that goes on at another node, which will tell its own hooks of the end and the leaves.
func (a *attendance) handOver() {
	if a.lock() {
		defer a.mutex.Unlock()
		a.closed = true
	}
}

package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/roster"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Member is one seat of a match, as everyone sees it.
type Member struct {
	Seat Seat
	Name string
	// Bot is true for the server's own bots.
	Bot bool
	// Ready is whether the player is ready for the next start.
	Ready bool
	// Connected is false while a bot holds the seat for a player whose connection has failed.
	Connected bool
	// Color counts from 0, and is below [Colors].
	Color, Team, Score int
}

func memberFromWire(m wire.Member) Member {
	return Member{
		Seat: Seat(m.Seat), Name: sanitize.Name(m.Name), Bot: m.Bot, Ready: m.Ready, Connected: m.Connected,
		Color: m.Color & (Colors - 1), Team: m.Team, Score: m.Score,
	}
}

// seat is a player's place in a match. It outlives the peers that drive it.
type seat struct {
	Member
	peer          *peer // nil when the seat is free, or its player is on another node
	preferredTeam int
	origin        origin
	credentials   credentials
	author        author
	orders        orders.Counter
	replies       replies.Journal
	attempt       int // the number of its player's last attempt to resume
}

// matchRoster is who is in a match: its seats, the peers that play or watch, and the leader.
// It numbers each change, so that a client is sent only what is new to it.
type matchRoster struct {
	seats     []seat // by Seat-1
	peers     []*peer
	leader    Seat
	revisions roster.Revisions
}

// reset removes all peers, and leaves that many free seats.
func (r *matchRoster) reset(seats int) {
	r.seats = make([]seat, seats)
	r.peers = nil
	r.leader = 0
	r.revisions.Reset(seats)
}

func (r *matchRoster) seat(n Seat) *seat { return &r.seats[n-1] }

// touch notes that a seat has changed.
func (r *matchRoster) touch(n Seat) { r.revisions.SeatChanged(int(n)) }

// taken reports whether a peer on this node has a seat. Any number may be asked about.
func (r *matchRoster) taken(n Seat) bool {
	return n >= 1 && int(n) <= len(r.seats) && r.seat(n).peer != nil
}

// firstSeat returns the first seat that passes a test, or 0.
func (r *matchRoster) firstSeat(test func(seat) bool) Seat {
	return Seat(1 + slices.IndexFunc(r.seats, test))
}

func (r *matchRoster) freeSeat() Seat { return r.firstSeat(func(s seat) bool { return s.Seat == 0 }) }

func (r *matchRoster) hasBot() bool { return r.firstSeat(func(s seat) bool { return s.Bot }) != 0 }

// vacate frees a seat.
func (r *matchRoster) vacate(n Seat) {
	*r.seat(n) = seat{}
	r.touch(n)
}

func (r *matchRoster) add(p *peer) { r.peers = append(r.peers, p) }

// remove takes a peer out of the match. It leaves the seat as it is.
func (r *matchRoster) remove(p *peer) {
	r.peers = slices.DeleteFunc(r.peers, func(other *peer) bool { return other == p })
	p.gone = true
	p.closeViewer()
}

// hangUp ends every connection without a disconnect reason, so that its client tries to resume.
func (r *matchRoster) hangUp() {
	for _, p := range r.peers {
		p.out.Close()
		p.gone = true
	}
	r.peers = nil
	r.leader = 0
}

func (r *matchRoster) count(test func(*peer) bool) (n int) {
	for _, p := range r.peers {
		if test(p) {
			n++
		}
	}
	return n
}

func (r *matchRoster) spectators() int { return r.count(func(p *peer) bool { return p.spectator }) }

// clients counts the connections, spectators included.
func (r *matchRoster) clients() int { return r.count(func(p *peer) bool { return p.bot == nil }) }

func (r *matchRoster) isReady(p *peer) bool { return p.plays() && r.seat(p.seat).Ready }

func (r *matchRoster) setReady(n Seat, ready bool) {
	if s := r.seat(n); !s.Bot && s.Ready != ready {
		s.Ready = ready
		r.touch(n)
	}
}

func (r *matchRoster) setTeam(n Seat, team int) {
	if s := r.seat(n); s.Team != team {
		s.Team = team
		r.touch(n)
	}
}

func (r *matchRoster) setScore(n Seat, score int) {
	if s := r.seat(n); s.Score != score {
		s.Score = score
		r.revisions.ScoreChanged(int(n))
	}
}

// copyScores copies the teams and scores that the rules have set.
func (r *matchRoster) copyScores(w *World) {
	for _, p := range w.players {
		if r.taken(p.Seat) {
			r.setTeam(p.Seat, p.Team)
			r.setScore(p.Seat, p.Score)
		}
	}
}

// dealTeams puts each taken seat in one of that many teams, and returns the seats in order of team.
func (r *matchRoster) dealTeams(teams int) (order []*seat) {
	var preferred []int
	for i := range r.seats {
		if s := &r.seats[i]; s.peer != nil {
			order = append(order, s)
			preferred = append(preferred, s.preferredTeam)
		}
	}
	for i, team := range roster.DealTeams(preferred, teams) {
		r.setTeam(order[i].Seat, team)
	}
	slices.SortStableFunc(order, func(a, b *seat) int { return a.Team - b.Team })
	return order
}

// electLeader replaces a leader who has left or lost their connection. The oldest connected player
// leads. A player who is away leads only while no other is connected.
func (r *matchRoster) electLeader() {
	if r.taken(r.leader) && r.seat(r.leader).peer.plays() {
		return
	}
	next := Seat(0)
	for _, p := range slices.Backward(r.peers) {
		foundConnected := next != 0 && r.seat(next).peer.plays()
		if p.plays() || (p.holdsSeat() && !foundConnected) {
			next = p.seat
		}
	}
	if next != r.leader {
		r.leader = next
		r.revisions.StatusChanged()
	}
}

// broadcast sends a message to each client that is keeping up.
func (r *matchRoster) broadcast(message []byte) {
	for _, p := range r.peers {
		if p.bot == nil && p.budget() > 0 {
			p.send(message)
		}
	}
}

func (r *matchRoster) wireMember(number int) wire.Member {
	s := r.seat(Seat(number))
	return wire.Member{
		Seat: number, Taken: s.Seat != 0, Bot: s.Bot, Connected: s.Connected, Ready: s.Ready,
		Name: s.Name, Color: s.Color, Team: s.Team, Score: s.Score,
	}
}

// rosterDelta is the change to the roster since a revision, encoded once for all the
// peers that are equally up to date. Use it only while the roster does not change.
type rosterDelta struct {
	since    int
	messages [][]byte
}

// send brings a peer's roster up to date.
func (d *rosterDelta) send(r *matchRoster, p *peer) {
	if p.rosterRevision == r.revisions.Latest() {
		return
	}
	if d.messages == nil || d.since != p.rosterRevision {
		d.since = p.rosterRevision
		d.messages = r.revisions.Delta(d.since, r.wireMember)
	}
	for _, message := range d.messages {
		p.send(message)
	}
	p.rosterRevision = r.revisions.Latest()
}

// Package roster holds the parts of a match's list of players that need no game:
// revisions, from which each client is sent only what has changed, and the dealing of teams.
package roster

import "github.com/vfc-arcade/arcade/vfcnet/internal/wire"

// Revisions numbers the changes to a match's seats and status. Seats are counted from 1.
type Revisions struct {
	latest, status int
	seats          []seatRevisions
}

// seatRevisions are the revisions at which a seat's score, and anything else about it, last changed.
type seatRevisions struct{ score, member int }

// Reset starts again with that many unchanged seats. The revision does not go back.
func (r *Revisions) Reset(seats int) { r.seats = make([]seatRevisions, seats) }

// Latest returns the revision of the last change of any sort.
func (r *Revisions) Latest() int { return r.latest }

// Status returns the revision of the last change to the status.
func (r *Revisions) Status() int { return r.status }

// StatusChanged notes a change to the match's status, such as its phase or its leader.
func (r *Revisions) StatusChanged() { r.status = r.next() }

// SeatChanged notes any change to a seat.
func (r *Revisions) SeatChanged(seat int) { r.seats[seat-1].member = r.next() }

// ScoreChanged notes a change to a seat's score alone, which takes fewer bytes to send.
func (r *Revisions) ScoreChanged(seat int) { r.seats[seat-1].score = r.next() }

func (r *Revisions) next() int {
	r.latest++
	return r.latest
}

// ChangedSince reports whether anything about a seat has changed after a revision.
func (r *Revisions) ChangedSince(seat, revision int) bool {
	s := r.seats[seat-1]
	return max(s.member, s.score) > revision
}

// Delta returns the encoded messages that bring a client's roster from a revision to the latest.
func (r *Revisions) Delta(since int, member func(seat int) wire.Member) (messages [][]byte) {
	var members wire.Roster
	var scores wire.Scores
	for i, s := range r.seats {
		switch {
		case s.member > since:
			members.Members = append(members.Members, member(i+1))
		case s.score > since:
			scores.Pairs = append(scores.Pairs, i+1, member(i+1).Score)
		}
	}
	if len(members.Members) > 0 {
		messages = append(messages, wire.Encode(&members))
	}
	if len(scores.Pairs) > 0 {
		messages = append(messages, wire.Encode(&scores))
	}
	return messages
}

// Package replies is the server's record of a client's requests, by which each is answered exactly once.
//
// Requests are counted as orders are: see package orders. A reply carries the number of its request.
// The server keeps it until the client is known to have it, and sends it again on each new connection.
package replies

import "github.com/vfc-arcade/arcade/vfcnet/internal/wire"

// Window is the most requests that a client may have sent without having their replies.
const Window = 32

// Journal counts one client's requests in one world, and keeps their replies. It stays with the
// seat, and checkpoints include it. The zero value is empty.
type Journal struct {
	answered int
	// unconfirmed holds the ticks of the requests that the world has taken, and that a rollback could still affect.
	unconfirmed []int
	// kept are the last replies, up to the one whose number is answered.
	kept []wire.Reply
}

// Taken returns how many requests the world has been given.
func (j *Journal) Taken() int { return j.answered + len(j.unconfirmed) }

// Take counts a request that the world is given for a tick. There is at most one in a tick.
func (j *Journal) Take(tick int) { j.unconfirmed = append(j.unconfirmed, tick) }

// Answer numbers and keeps the reply to the request of a tick.
// It ignores a tick with no request, whose reply is for another client that has had the seat.
func (j *Journal) Answer(tick int, reply wire.Reply) {
	if len(j.unconfirmed) == 0 || j.unconfirmed[0] != tick {
		return
	}
	j.unconfirmed = j.unconfirmed[1:]
	j.answered++
	reply.Number = j.answered
	j.kept = append(j.kept, reply)
	j.Acknowledge(j.answered - Window)
}

// Acknowledge drops the replies up to a number, which the client has received.
func (j *Journal) Acknowledge(number int) { j.kept = j.After(number) }

// After returns the replies that are kept and have a higher number, oldest first.
func (j *Journal) After(number int) []wire.Reply {
	newer := max(0, min(j.answered-number, len(j.kept)))
	return j.kept[len(j.kept)-newer:]
}

// End takes back the requests that have no reply when play ends. A rollback has ended it before their ticks.
func (j *Journal) End() { j.unconfirmed = nil }

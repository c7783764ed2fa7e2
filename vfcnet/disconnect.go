package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// These are among the reasons that [Client.Err] gives. Test for them with [errors.Is].
var (
	ErrPassword = errors.New("that match needs its password")
	ErrKicked   = errors.New("the leader has removed you from the match")
	// After ErrClosed, the final scores are still in [Client.Members].
	ErrClosed = errors.New("the host has closed the match")
	// ErrNoFreeSeat is for a match that is full, or is under way and has no seat to
	// take over. The error's text says which. The client can still ask to watch.
	ErrNoFreeSeat = errors.New("that match has no free seat")
)

// causes holds the errors that have a code on the wire.
var causes = map[int]error{1: ErrPassword, 2: ErrKicked, 3: ErrClosed, 5: ErrNoFreeSeat}

// retryableCause marks a refusal of the connection, not of the player, so that a
// client that is resuming tries again.
const retryableCause = 4

// retryableError is such a refusal.
type retryableError string

func (e retryableError) Error() string { return string(e) }

// seatRefusal is [ErrNoFreeSeat] with its exact reason.
type seatRefusal string

func (r seatRefusal) Error() string { return string(r) }

func (seatRefusal) Is(target error) bool { return target == ErrNoFreeSeat }

// causeOf returns an error's code on the wire, or 0 if it has none.
func causeOf(why error) int {
	for code, cause := range causes {
		if errors.Is(why, cause) {
			return code
		}
	}
	if errors.As(why, new(retryableError)) {
		return retryableCause
	}
	return 0
}

// sayBye sends a client the disconnect reason, and closes its connection.
func sayBye(out transport.Sender, why error) {
	if code := causeOf(why); code != 0 {
		out.Send(wire.Encode(&wire.Cause{Code: code}))
	}
	out.Send(wire.Encode(&wire.Bye{Reason: Sentence(why)}))
	out.Close()
}

// disconnectError is the disconnect reason that a server has sent, as its client's error.
type disconnectError struct {
	reason string
	cause  int
}

func (d disconnectError) Error() string { return d.reason }

func (d disconnectError) Is(target error) bool {
	if d.cause == 0 { // A server of the first release refuses a seat in these words, with no code.
		return target == ErrNoFreeSeat && d.reason == "That match is full."
	}
	return target == causes[d.cause]
}

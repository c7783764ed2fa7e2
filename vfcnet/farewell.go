package vfcnet

import (
	"errors"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// These are among the reasons that [Client.Err] gives. Test for them with [errors.Is].
var (
	ErrPassword = errors.New("that match needs its password")
	ErrKicked   = errors.New("the leader has removed you from the match")
	// ErrClosed leaves the final scores in [Client.Members].
	ErrClosed = errors.New("the host has closed the match")
)

// causes are numbered on the wire by their place here, from 1.
var causes = []error{ErrPassword, ErrKicked, ErrClosed}

// passingCause is the number after them. It marks a refusal of the connection, not
// of the player, so that a client that is resuming tries again.
const passingCause = 4

// passing is such a refusal.
type passing string

func (p passing) Error() string { return string(p) }

// sayBye tells a client why it must go, and hangs up.
func sayBye(out sender, why error) {
	if i := slices.Index(causes, why); i >= 0 {
		out.send(wire.Encode(&wire.Cause{Code: i + 1}))
	} else if errors.As(why, new(passing)) {
		out.send(wire.Encode(&wire.Cause{Code: passingCause}))
	}
	out.send(wire.Encode(&wire.Bye{Reason: Sentence(why)}))
	out.close()
}

// dismissal is a server's last words, as its client's error.
type dismissal struct {
	reason string
	cause  int
}

func (d dismissal) Error() string { return d.reason }

func (d dismissal) Is(target error) bool {
	return d.cause > 0 && slices.Index(causes, target) == d.cause-1
}

// dismiss gives everyone the final scores and the reason why the match is over,
// and hangs up. It runs no rules, so it is safe after they have panicked.
func (m *match) dismiss(why error) {
	if m.phase == PhaseActive {
		m.noteScores()
	}
	var news news
	for _, p := range m.peers {
		news.tell(m, p)
		p.release(math.MaxInt)
		sayBye(p.out, why)
		p.gone = true
	}
	m.peers, m.leader = nil, 0
	clear(m.seats)
}

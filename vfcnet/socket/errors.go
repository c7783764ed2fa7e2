package socket

import (
	"errors"
	"fmt"
	"time"
)

// dialTimeout is how long a server has to answer, at most.
const dialTimeout = 8 * time.Second

var (
	errClosed = errors.New("the connection is closed")
	errText   = errors.New("the other side sent text, and the protocol is binary")
)

// dialError says why a dial failed, and what to do about it if that is known.
type dialError struct{ problem, advice string }

func (e dialError) Error() string {
	if e.advice == "" {
		return e.problem
	}
	return e.problem + "; " + e.advice
}

// HasAdvice reports whether the text says what to do, so that a screen need not add advice of its own.
func (e dialError) HasAdvice() bool { return e.advice != "" }

func (a Address) unreachable(why, advice string) error {
	return dialError{problem: fmt.Sprintf("cannot reach %s: %s", a, why), advice: advice}
}

func (a Address) noAnswer() error {
	return a.unreachable("it does not answer", "check the address, the network and the host's firewall")
}

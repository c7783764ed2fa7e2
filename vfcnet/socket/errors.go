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

const noAnswer = "it does not answer; check the address, the network and the host's firewall"

func (a Address) unreachable(why string) error {
	return fmt.Errorf("cannot reach %s: %s", a, why)
}

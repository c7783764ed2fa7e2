package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// runnable is what a runner drives: an ordinary match, or one node's shard of a seamless world.
// Its methods are called on the runner's goroutine.
type runnable interface {
	// step runs one step, under [runner.timed]. It reports false if it cannot run now, so that time stands still for it.
	step() bool
	// running reports whether the runner should go on.
	running() bool
	// flush is called when no more tasks are waiting.
	flush()
	// dismiss disconnects all clients, when the runner ends.
	dismiss(reason error)
}

// worldEntrance lets clients into a seamless world.
type worldEntrance interface {
	// serve passes a client's messages to the node that has its player, until the connection ends.
	serve(conn Conn, out *transport.Mailbox, request *wire.Join)
}

// runningMatch is the runnable of an ordinary match.
type runningMatch struct{ runner *runner }

func (m runningMatch) step() bool {
	m.runner.timed(m.runner.match.step)
	return true
}

// running is true until the last person has left.
func (m runningMatch) running() bool { return !m.runner.joined || !m.runner.match.deserted() }

// flush has nothing to do, because a match sends each message at once.
func (runningMatch) flush() {}

func (m runningMatch) dismiss(reason error) { m.runner.match.dismiss(reason) }

package vfcnet

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// runningShard is a shard on its runner's goroutine, as its cluster sees it.
type runningShard struct {
	runner  *runner
	shard   *shard
	packets chan []byte
	last    atomic.Pointer[clusterapi.Checkpoint]
}

// newRunningShard makes a runner that has not started drive a shard.
func newRunningShard(r *runner, h *shard) *runningShard {
	s := &runningShard{runner: r, shard: h, packets: make(chan []byte, 4096)}
	r.runnable = s
	r.entrance = s
	h.onStep = r.timed
	go func() {
		for {
			select {
			case <-r.done:
				return
			case packet := <-s.packets:
				r.post(func() {
					if err := s.shard.hear(packet); err != nil {
						panic(err) // the nodes no longer agree, so this one leaves its objects to an heir
					}
				})
			}
		}
	}()
	return s
}

func (s *runningShard) step() bool {
	if !s.shard.live() {
		return false
	}
	s.shard.step()
	return true
}

func (s *runningShard) running() bool { return !s.shard.stopped }

func (s *runningShard) flush() { s.shard.flush(false) }

// dismiss gives the clients no reason, because the world goes on without this node and they can resume.
func (s *runningShard) dismiss(reason error) {
	s.shard.stop()
	s.shard.match.dismiss(reason)
}

func (s *runningShard) SetMap(m partition.Map) { s.runner.call(func() { s.shard.setMap(m) }) }

func (s *runningShard) Receive(packet []byte) {
	select {
	case s.packets <- packet:
	default:
	}
}

// Checkpoint has no Data once the shard has stopped. While the shard is stalled it
// repeats the last one, so that the node's other checkpoints are not held up.
func (s *runningShard) Checkpoint() clusterapi.Checkpoint {
	last := s.last.Load()
	c, err := ask(s.runner, func() bool { return last != nil && s.runner.watchdog.stalled() }, s.shard.checkpoint)
	switch {
	case errors.Is(err, errBusy):
		c = *last
		c.Stored = func() {}
	case err == nil:
		stored := c.Stored
		c.Stored = func() { s.runner.post(stored) }
		s.last.Store(&c)
	}
	return c
}

func (s *runningShard) Recover(node string, checkpoint []byte) error {
	unread, _ := ask(
		s.runner,
		never,
		func() error { return s.shard.inherit(node, checkpoint) },
	) // if it has stopped, the next heir reads it
	return unread
}

func (s *runningShard) Close() clusterapi.Checkpoint {
	c, _ := ask(s.runner, never, func() clusterapi.Checkpoint { // one that has stopped has no last checkpoint
		defer s.shard.stop()
		return s.shard.checkpoint()
	})
	<-s.runner.done
	return c
}

// stop hangs up on everyone with no farewell, and ends the shard's runner.
func (h *shard) stop() {
	h.roster.hangUp()
	h.flush(false)
	for _, g := range h.guests {
		h.dismissGuest(g)
	}
	h.stopped = true
	h.parts = nil
}

// serve passes a client's messages to the shard, which takes them to wherever its player is.
func (s *runningShard) serve(conn Conn, out *transport.Mailbox, request *wire.Join) {
	r := s.runner
	h := s.shard
	g, err := ask(r, never, func() *guest { return h.admitGuest(out, request) })
	if err != nil {
		return
	}
	defer context.AfterFunc(r.abandoned, out.Close)()
	for {
		message, err := conn.Read()
		if err != nil || len(message) == 0 {
			message = nil
		}
		if !r.post(func() { h.fromGuest(g, message) }) || message == nil {
			return
		}
	}
}

package vfcnet

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/gateway"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxQueuedPackets bounds the packets that wait for a shard. More are lost, and their nodes send them again.
const maxQueuedPackets = 4096

// runningShard is a shard on its runner's goroutine, as its cluster sees it.
type runningShard struct {
	runner  *runner
	shard   *shard
	packets chan []byte
	last    atomic.Pointer[clusterapi.Checkpoint]
}

// newRunningShard makes a runner that has not started drive a shard.
func newRunningShard(r *runner, h *shard) *runningShard {
	s := &runningShard{runner: r, shard: h, packets: make(chan []byte, maxQueuedPackets)}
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
					if err := s.shard.receive(packet); err != nil {
						panic(err) // the nodes no longer agree, so this one leaves its objects to be recovered
					}
				})
			}
		}
	}()
	return s
}

func (s *runningShard) step() bool {
	if !s.shard.mesh.live() {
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
	c, err := ask(s.runner, func() bool { return last != nil && s.runner.watchdog.Stalled() }, s.shard.checkpoint)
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
	// If the shard has stopped, the next coordinator reads the checkpoint.
	err, _ := ask(s.runner, never, func() error { return s.shard.loadDeadNode(node, checkpoint) })
	return err
}

func (s *runningShard) Close() clusterapi.Checkpoint {
	c, _ := ask(s.runner, never, func() clusterapi.Checkpoint { // one that has stopped has no last checkpoint
		defer s.shard.stop()
		return s.shard.checkpoint()
	})
	<-s.runner.done
	return c
}

// serve passes a client's messages to the shard, which takes them to wherever its player is.
func (s *runningShard) serve(conn Conn, out *transport.Mailbox, request *wire.Join) {
	r := s.runner
	h := s.shard
	g, err := ask(r, never, func() *gateway.Guest { return h.gateway.Admit(out, wire.Encode(request)) })
	if err != nil {
		return
	}
	defer context.AfterFunc(r.abandoned, out.Close)()
	for {
		message, err := conn.Read()
		if err != nil || len(message) == 0 {
			message = nil
		}
		if !r.post(func() { h.gateway.FromGuest(g, message) }) || message == nil {
			return
		}
	}
}

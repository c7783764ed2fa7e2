package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/seam"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// runningShard is a shard on its runner's goroutine, as its cluster sees it.
type runningShard struct {
	runner  *runner
	shard   *shard
	packets chan []byte
}

func newRunningShard(r *runner) *runningShard {
	s := &runningShard{r, r.match.shard, make(chan []byte, 4096)}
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

func (s *runningShard) SetMap(m partition.Map) { s.runner.call(func() { s.shard.setMap(m) }) }

func (s *runningShard) Receive(packet []byte) {
	select {
	case s.packets <- packet:
	default:
	}
}

// Checkpoint has no Data once the shard has stopped.
func (s *runningShard) Checkpoint() (c seam.Checkpoint) {
	s.runner.call(func() { c = s.shard.checkpoint() })
	if stored := c.Stored; stored != nil {
		c.Stored = func() { s.runner.post(stored) }
	}
	return c
}

func (s *runningShard) Inherit(node string, checkpoint []byte) (err error) {
	s.runner.call(func() { err = s.shard.inherit(node, checkpoint) })
	return err
}

func (s *runningShard) Close() (c seam.Checkpoint) {
	s.runner.call(func() {
		c = s.shard.checkpoint()
		s.shard.stop()
	})
	<-s.runner.done
	return c
}

// stop hangs up on everyone with no farewell, and ends the shard's runner.
func (h *shard) stop() {
	h.hangUp()
	h.flush(false)
	for _, g := range h.guests {
		h.dismissGuest(g)
	}
	h.stopped, h.parts = true, nil
}

// visitWorld passes a client's messages to the shard, which takes them to wherever its player is.
func visitWorld(r *runner, conn Conn, out *mailbox, request *wire.Join) {
	var g *guest
	h := r.match.shard
	r.call(func() { g = h.admitGuest(out, request) })
	for g != nil {
		message, err := conn.Read()
		if err != nil || len(message) == 0 {
			message = nil
		}
		if !r.post(func() { h.fromGuest(g, message) }) || message == nil {
			return
		}
	}
}

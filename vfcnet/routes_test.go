package vfcnet

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

func TestAResumingClientSoonPassesOverAWayThatHangs(t *testing.T) {
	serving(t, ringing, func(t *testing.T, r *rig) {
		r.config.ResumeAt = []string{"farther"}
		var paused atomic.Bool
		var first Conn
		nearest := func(ctx context.Context) (Conn, error) {
			if paused.Load() {
				<-ctx.Done()
				return nil, ctx.Err()
			}
			conn, err := r.Dial(ctx)
			if first == nil {
				first = conn
			}
			return conn, err
		}
		farther := Over(link.Profile{Delay: 20 * time.Millisecond}, 1, r.Dial)
		c := Connect(nearest, Join{Games: r.games, Start: true, DialOther: func(string) Dialer { return farther }})
		r.clients = append(r.clients, c)
		r.run(2 * time.Second)
		paused.Store(true)
		transport.CloseQuietly(first)
		r.run(2500 * time.Millisecond)
		if c.Stats().Resumes != 1 {
			t.Errorf("got %+v: %v", c.Stats(), c.Err())
		}
	})
}

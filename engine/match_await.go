package engine

import (
	"context"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// AwaitSeat waits until the player is seated, or returns why not. A command
// calls it before [Run], to report a failure without opening a window.
func (m *Match) AwaitSeat(ctx context.Context) error {
	for ticks := time.Tick(vfcnet.Tick); !m.client.Joined() && m.client.Err() == nil; m.client.Update(<-ticks) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return m.client.Err()
}

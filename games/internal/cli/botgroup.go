//go:build !js

package cli

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// maxConcurrentDials keeps a large group from overflowing the server's backlog.
const maxConcurrentDials = 64

// botGroup is a group of headless bot clients in one match.
type botGroup []*vfcnet.Client

// connect connects up to count clients. The first finds a match, and the rest ask for that one in batches. It stops
// after the first batch in which a client is refused.
func (g *botGroup) connect(ctx context.Context, dial vfcnet.Dialer, join vfcnet.Join, count int) {
	waiting := func(client *vfcnet.Client) bool { return !client.Joined() && client.Err() == nil }
	unseated := func(client *vfcnet.Client) bool { return !client.Joined() || client.Err() != nil }
	for batch := 1; batch > 0; batch = min(maxConcurrentDials, count-len(*g)) {
		for range batch {
			client := vfcnet.Connect(dial, join)
			client.Autoplay()
			*g = append(*g, client)
		}
		g.updateWhile(ctx, waiting)
		if slices.ContainsFunc(*g, unseated) {
			return
		}
		join.Match = (*g)[0].Status().Match
	}
}

// play starts the match if it has not begun, and plays for the duration. With a duration of 0 it plays until ctx
// ends or all clients have failed. It returns how long it played.
func (g botGroup) play(ctx context.Context, duration time.Duration) time.Duration {
	began := time.Now()
	if duration > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, duration)
		defer cancel()
	}
	// Each change to "ready" is broadcast to every client. If one of the bots leads the match, they can skip that
	// traffic.
	leads := slices.ContainsFunc(g, func(client *vfcnet.Client) bool { return client.Seat() == client.Status().Leader })
	for _, client := range g {
		if !leads {
			client.SetReady(true)
		}
		client.Start() // This takes effect if it comes from the leader, or once most players are ready.
	}
	g.updateWhile(ctx, func(client *vfcnet.Client) bool { return client.Err() == nil })
	return time.Since(began)
}

// updateWhile updates every client once a tick, on all cores, while any of them is busy.
func (g botGroup) updateWhile(ctx context.Context, busy func(*vfcnet.Client) bool) {
	for ticks := time.Tick(vfcnet.Tick); ctx.Err() == nil && slices.ContainsFunc(g, busy); <-ticks {
		var cores sync.WaitGroup
		for share := range slices.Chunk(g, 1+len(g)/runtime.GOMAXPROCS(0)) {
			cores.Go(func() {
				for _, client := range share {
					client.Update(time.Now())
				}
			})
		}
		cores.Wait()
	}
}

func (g botGroup) totals() (totals botTotals) {
	var lossSum float64
	var played, stalled time.Duration
	for _, client := range g {
		if !client.Joined() {
			continue
		}
		totals.Joined++
		if _, reconnecting := client.Reconnecting(); client.Err() == nil && !reconnecting {
			totals.Connected++
		}
		stats := client.Stats()
		totals.Resumes += stats.Resumes
		totals.BytesDown += stats.BytesDown
		totals.BytesUp += stats.BytesUp
		totals.WireBytesDown += stats.WireBytesDown
		totals.WireBytesUp += stats.WireBytesUp
		if stats.Lane == vfcnet.LaneOpen {
			totals.LanesOpen++
		}
		lossSum += stats.Loss
		played += stats.Played
		stalled += stats.Stalled
	}
	totals.Loss = lossSum / float64(max(1, totals.Joined))
	totals.StalledShare = float64(stalled) / float64(max(1, played))
	return totals
}

// failure returns the reason why not every bot is connected.
func (g botGroup) failure() error {
	for _, client := range g {
		if client.Err() != nil {
			return client.Err()
		}
		if _, reconnecting := client.Reconnecting(); reconnecting {
			return errors.New("the connection to the server was lost, and had not come back by the end")
		}
	}
	return errors.New("interrupted before all were seated")
}

// leave closes the clients concurrently, since each waits a moment for its goodbye message to be sent.
func (g *botGroup) leave() {
	var leaving sync.WaitGroup
	for _, client := range *g {
		leaving.Go(client.Close)
	}
	leaving.Wait()
}

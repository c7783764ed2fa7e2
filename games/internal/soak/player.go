//go:build !js

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// player joins one game over and over.
type player struct {
	events *eventLog
	dial   vfcnet.Dialer
	game   *vfcnet.Game
	random *rand.Rand
	stays  bool
}

// cuttableDialer is a dialer whose connection can be cut, or made to fail for good.
type cuttableDialer struct {
	dial vfcnet.Dialer
	conn atomic.Pointer[vfcnet.Conn]
	gone atomic.Bool
}

func (c *cuttableDialer) connect(ctx context.Context) (vfcnet.Conn, error) {
	if c.gone.Load() {
		return nil, errors.New("the player has gone")
	}
	conn, err := c.dial(ctx)
	if err == nil {
		c.conn.Store(&conn)
	}
	return conn, err
}

func (c *cuttableDialer) cut() {
	if conn := c.conn.Load(); conn != nil {
		_ = (*conn).Close()
	}
}

// playUntilDone plays one session after another until ctx ends.
func (p player) playUntilDone(ctx context.Context) {
	for ctx.Err() == nil {
		p.playSession(ctx)
	}
}

// playSession plays from joining to leaving, with a random network failure every 5 to 30 seconds.
func (p player) playSession(ctx context.Context) {
	name := link.Names()[p.random.IntN(len(link.Names()))]
	profile, err := link.Parse(name)
	p.events.addError(err)
	dialer := &cuttableDialer{dial: p.dial}
	linkSwitch := new(vfcnet.LinkSwitch)
	client := vfcnet.Connect(linkSwitch.Over(vfcnet.Over(profile, p.random.Uint64(), dialer.connect)),
		vfcnet.Join{Games: []*vfcnet.Game{p.game}, Game: p.game.Name, Start: true})
	client.Autoplay()
	p.events.count("joins", 1)
	defer func() {
		p.events.count("resumes", client.Stats().Resumes)
		client.Close()
	}()
	for p.play(ctx, client, p.between(5, 30)) {
		if client.Status().Phase != vfcnet.PhaseActive {
			client.Start()
		}
		switch chance := p.random.IntN(10); {
		case chance < 3:
			p.events.count("cuts", 1)
			dialer.cut()
		case chance < 5:
			p.events.count("stalls", 1)
			time.Sleep(p.between(2, 10))
		case chance < 7:
			p.events.count("blackouts", 1)
			blackout := profile
			blackout.Delay = time.Hour
			linkSwitch.Set(&blackout)
			p.play(ctx, client, p.between(2, 8))
			linkSwitch.Set(nil)
		case p.stays: // This player never leaves.
		case chance < 9:
			return
		default:
			p.events.count("vanishings", 1)
			dialer.gone.Store(true)
			dialer.cut()
			return
		}
		// Let the client reconnect before the next failure, since the server need not hold a seat through several
		// outages in a row.
		for isReconnecting(client) {
			if !p.play(ctx, client, time.Second) {
				break
			}
		}
	}
	if client.Err() != nil {
		p.events.addError(fmt.Errorf("%s on %s: %w", p.game.Name, name, client.Err()))
	}
}

func isReconnecting(client *vfcnet.Client) bool {
	_, reconnecting := client.Reconnecting()
	return reconnecting
}

// between returns a random duration between two numbers of seconds.
func (p player) between(low, high float64) time.Duration {
	return time.Duration((low + (high-low)*p.random.Float64()) * float64(time.Second))
}

// play updates the client for that long, and reports whether it can continue.
func (p player) play(ctx context.Context, client *vfcnet.Client, d time.Duration) bool {
	for end, frames := time.Now().Add(d), time.Tick(vfcnet.Tick); time.Now().Before(end); <-frames {
		client.Update(time.Now())
		if ctx.Err() != nil || client.Err() != nil {
			return false
		}
	}
	return true
}

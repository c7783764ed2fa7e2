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
	book   *book
	dial   vfcnet.Dialer
	game   *vfcnet.Game
	random *rand.Rand
	stays  bool
}

// cable is a visit's way to the server, which can be cut.
type cable struct {
	dial vfcnet.Dialer
	conn atomic.Pointer[vfcnet.Conn]
	gone atomic.Bool
}

func (c *cable) connect(ctx context.Context) (vfcnet.Conn, error) {
	if c.gone.Load() {
		return nil, errors.New("the player has gone")
	}
	conn, err := c.dial(ctx)
	if err == nil {
		c.conn.Store(&conn)
	}
	return conn, err
}

func (c *cable) cut() {
	if conn := c.conn.Load(); conn != nil {
		_ = (*conn).Close()
	}
}

func (p player) haunt(ctx context.Context) {
	for ctx.Err() == nil {
		p.visit(ctx)
	}
}

// visit plays from joining to leaving, with a mishap every so often.
func (p player) visit(ctx context.Context) {
	name := link.Names()[p.random.IntN(len(link.Names()))]
	profile, err := link.Parse(name)
	p.book.fault(err)
	cable := &cable{dial: p.dial}
	steady := new(vfcnet.LinkSwitch)
	client := vfcnet.Connect(
		steady.Over(vfcnet.Over(profile, p.random.Uint64(), cable.connect)),
		vfcnet.Join{Games: []*vfcnet.Game{p.game}, Game: p.game.Name, Start: true},
	)
	client.Autoplay()
	p.book.count("joins", 1)
	defer func() {
		p.book.count("resumes", client.Stats().Resumes)
		client.Close()
	}()
	for p.play(ctx, client, p.between(5, 30)) {
		if client.Status().Phase != vfcnet.PhaseActive {
			client.Start()
		}
		switch chance := p.random.IntN(10); {
		case chance < 3:
			p.book.count("cuts", 1)
			cable.cut()
		case chance < 5:
			p.book.count("stalls", 1)
			time.Sleep(p.between(2, 10))
		case chance < 7:
			p.book.count("blackouts", 1)
			dark := profile
			dark.Delay = time.Hour
			steady.Set(&dark)
			p.play(ctx, client, p.between(2, 8))
			steady.Set(nil)
		case p.stays:
		case chance < 9:
			return
		default:
			p.book.count("vanishings", 1)
			cable.gone.Store(true)
			cable.cut()
			return
		}
		// It has the time to come back, since nobody is owed a seat through one outage after another.
		for _, away := client.Reconnecting(); away && p.play(ctx, client, time.Second); {
			_, away = client.Reconnecting()
		}
	}
	if client.Err() != nil {
		p.book.fault(fmt.Errorf("%s on %s: %w", p.game.Name, name, client.Err()))
	}
}

func (p player) between(least, most float64) time.Duration {
	return time.Duration((least + (most-least)*p.random.Float64()) * float64(time.Second))
}

// play reports whether the client can go on afterwards.
func (p player) play(ctx context.Context, client *vfcnet.Client, d time.Duration) bool {
	for end, frames := time.Now().Add(d), time.Tick(vfcnet.Tick); time.Now().Before(end); <-frames {
		client.Update(time.Now())
		if ctx.Err() != nil || client.Err() != nil {
			return false
		}
	}
	return true
}

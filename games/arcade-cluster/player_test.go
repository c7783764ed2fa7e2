//go:build e2e && unix

package main

import (
	"errors"
	"fmt"
	"math"
	"sync"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// player is a client with a goroutine of its own. Lock it to look at it.
type player struct {
	sync.Mutex
	*vfcnet.Client
	// heard is when its last round came, and silence the longest between two.
	heard   time.Time
	silence time.Duration
	// tick is that of its last round, and left that of the last before it resumed.
	tick, left, resumes int
}

// play connects a player. The game's bot plays if steer is nil.
func play(t *testing.T, dial vfcnet.Dialer, join vfcnet.Join, steer func(*vfcnet.View)) *player {
	t.Helper()
	p, also := &player{}, join.OnRound
	join.Games, join.OnRound = games.Rules(), func(v *vfcnet.View) {
		if p.onRound(v); also != nil {
			also(v)
		}
	}
	if p.Client = vfcnet.Connect(dial, join); steer == nil {
		p.Autoplay()
	}
	var running sync.WaitGroup
	t.Cleanup(running.Wait)
	running.Go(func() {
		defer p.Close()
		for frames := time.Tick(vfcnet.DefaultRound); t.Context().Err() == nil; <-frames {
			p.Lock()
			if p.Update(time.Now()); steer != nil && p.View() != nil {
				steer(p.View())
			}
			p.Unlock()
		}
	})
	return p
}

func (p *player) onRound(v *vfcnet.View) {
	if !p.heard.IsZero() {
		p.silence = max(p.silence, time.Since(p.heard))
	}
	if resumes := p.Stats().Resumes; resumes != p.resumes {
		p.left, p.resumes = p.tick, resumes
	}
	p.heard, p.tick = time.Now(), v.RoundTick()
}

// look returns what read finds in a player.
func look[T any](p *player, read func() T) T {
	p.Lock()
	defer p.Unlock()
	return read()
}

// match waits until the player has a seat, and returns its match.
func (p *player) match(t *testing.T) string {
	t.Helper()
	await(t, patience, func() error {
		check(t, look(p, p.Err))
		return unless(look(p, p.Joined), "a player has no seat")
	})
	return look(p, p.Status).Match
}

type players []*player

// playing complains unless all are in their seats, and have had a round since then.
func (all players) playing(since time.Time) (err error) {
	for i, p := range all {
		p.Lock()
		if _, away := p.Reconnecting(); p.Err() != nil || away || !p.Joined() || !p.heard.After(since) || !p.Member(p.Seat()).Connected {
			err = errors.Join(err, fmt.Errorf("player %d of %s is not playing: tick %d, %d resumes, reconnecting %v, connected %v, error %q",
				i, p.Status().Match, p.tick, p.resumes, away, p.Member(p.Seat()).Connected, fmt.Sprint(p.Err())))
		}
		p.Unlock()
	}
	return err
}

// await waits until all have a new round.
func (all players) await(t *testing.T) {
	t.Helper()
	now := time.Now()
	await(t, patience, func() error { return all.playing(now) })
}

// silence returns the longest that any has been without a round since it was last asked.
func (all players) silence() (longest time.Duration) {
	for _, p := range all {
		p.Lock()
		longest, p.silence = max(longest, p.silence), 0
		p.Unlock()
	}
	return longest.Round(10 * time.Millisecond)
}

// weave returns a pilot who follows the nearest of the lines that halve the world one way, firing, and keeps crossing it.
func weave(level bool) func(*vfcnet.View) {
	const along, across = 120, 120 // units a second
	return func(v *vfcnet.View) {
		ship, flying := asteroids.Ships.Avatar(v)
		if !flying {
			return
		}
		off := math.Remainder(ship.Pos.X, v.Space().Size.X/2)
		if level {
			off = math.Remainder(ship.Pos.Y, v.Space().Size.Y/2)
		}
		want := vfcnet.Vec{X: -math.Copysign(min(400, across+math.Abs(off)/2), off), Y: along}
		if level {
			want.X, want.Y = want.Y, want.X
		}
		turn := math.Remainder(want.Sub(ship.Vel).Angle()-ship.State.Angle(), 2*math.Pi) * 180 / math.Pi
		asteroids.Input.Hold(v, asteroids.Controls{
			Turn: int8(max(-asteroids.MaxTurn, min(asteroids.MaxTurn, turn/3))), Thrust: math.Abs(turn) < 50, Fire: true,
		})
	}
}

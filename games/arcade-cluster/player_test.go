//go:build e2e && unix

package main

import (
	"cmp"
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
	// lastRound is when its last round arrived, and silence is the longest gap between two rounds.
	lastRound time.Time
	silence   time.Duration
	// tick is the tick of its last round. left is the tick of the last round before its first reconnection; it may
	// later move again, to a nearer node.
	tick, left, resumes int
}

// play connects a player. The game's bot plays if steer is nil.
func play(t *testing.T, dial vfcnet.Dialer, join vfcnet.Join, steer func(*vfcnet.View)) *player {
	t.Helper()
	p := &player{}
	also := join.OnRound
	join.Games = games.Rules()
	join.OnRound = func(v *vfcnet.View) {
		p.onRound(v)
		if also != nil {
			also(v)
		}
	}
	p.Client = vfcnet.Connect(dial, join)
	if steer == nil {
		p.Autoplay()
	}
	var running sync.WaitGroup
	t.Cleanup(running.Wait)
	running.Go(func() {
		defer p.Close()
		for frames := time.Tick(vfcnet.DefaultRound); t.Context().Err() == nil; <-frames {
			p.Lock()
			p.Update(time.Now())
			if steer != nil && p.View() != nil {
				steer(p.View())
			}
			p.Unlock()
		}
	})
	return p
}

func (p *player) onRound(v *vfcnet.View) {
	if !p.lastRound.IsZero() {
		p.silence = max(p.silence, time.Since(p.lastRound))
	}
	if resumes := p.Stats().Resumes; resumes != p.resumes {
		p.left = cmp.Or(p.left, p.tick)
		p.resumes = resumes
	}
	p.lastRound = time.Now()
	p.tick = v.RoundTick()
}

// withLock calls read with the player locked.
func withLock[T any](p *player, read func() T) T {
	p.Lock()
	defer p.Unlock()
	return read()
}

// match waits until the player has a seat, and returns its match.
func (p *player) match(t *testing.T) string {
	t.Helper()
	await(t, timeout, func() error {
		check(t, withLock(p, p.Err))
		return errorUnless(withLock(p, p.Joined), "a player has no seat")
	})
	return withLock(p, p.Status).Match
}

type players []*player

// playing returns an error unless every player is in their seat, and has received a round after that time.
func (all players) playing(since time.Time) (err error) {
	for i, p := range all {
		p.Lock()
		_, away := p.Reconnecting()
		connected := p.Member(p.Seat()).Connected
		if p.Err() != nil || away || !p.Joined() || !p.lastRound.After(since) || !connected {
			problem := fmt.Errorf("player %d of %s is not playing: tick %d, %d resumes, reconnecting %v, connected %v, error %q",
				i, p.Status().Match, p.tick, p.resumes, away, connected, fmt.Sprint(p.Err()))
			err = errors.Join(err, problem)
		}
		p.Unlock()
	}
	return err
}

// await waits until all have a new round.
func (all players) await(t *testing.T) {
	t.Helper()
	now := time.Now()
	await(t, timeout, func() error { return all.playing(now) })
}

// silence returns the longest gap between rounds that any player has had since the last call.
func (all players) silence() (longest time.Duration) {
	for _, p := range all {
		p.Lock()
		longest = max(longest, p.silence)
		p.silence = 0
		p.Unlock()
	}
	return longest.Round(10 * time.Millisecond)
}

// weave flies to the nearest border between the four partitions, and keeps crossing it while firing. At the border
// it always turns, so it flies small circles. It moves their centre by switching thrust on and off.
func weave(v *vfcnet.View) {
	const (
		spin  = asteroids.MaxTurn * math.Pi / 180 / vfcnet.TickSeconds // radians a second
		speed = 420 / spin                                             // on the circle, from a ship's acceleration
		slop  = 12                                                     // units a second
		far   = 120                                                    // units
	)
	ship, flying := asteroids.Ships.Avatar(v)
	if !flying {
		return
	}
	nose := vfcnet.Vec{X: 1}.Rotate(ship.State.Angle())
	centre := ship.Pos.Add(nose.Scale(speed / spin))
	half := v.Space().Size.X / 2
	off := vfcnet.Vec{X: math.Remainder(centre.X, half)}
	if y := math.Remainder(centre.Y, half); math.Abs(y) < math.Abs(off.X) {
		off = vfcnet.Vec{Y: y}
	}
	controls := asteroids.Controls{Turn: asteroids.MaxTurn, Fire: true}
	if off.Len() > far {
		turn := math.Remainder(off.Scale(-min(1, 400/off.Len())).Sub(ship.Vel).Angle()-ship.State.Angle(), 2*math.Pi) * 180 / math.Pi
		controls.Turn = int8(max(-asteroids.MaxTurn, min(asteroids.MaxTurn, turn/3)))
		controls.Thrust = math.Abs(turn) < 50
	} else {
		drift := ship.Vel.Sub(nose.Rotate(-math.Pi / 2).Scale(speed))
		controls.Thrust = nose.Dot(drift.Add(off)) < slop
	}
	asteroids.Input.Hold(v, controls)
}

//go:build !js

package games_test

import (
	"context"
	"math"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// repeatingConn is a connection that sends each Input several times, all for the same tick.
type repeatingConn struct {
	vfcnet.Conn
	times int
}

func (s repeatingConn) Write(message []byte) error {
	const inputTag = 11
	for i := 1; i < s.times && message[1] == inputTag; i++ {
		_ = s.Conn.Write(message) // The last write reports any error.
	}
	return s.Conn.Write(message)
}

// gains holds the highest value that a player has reached of each quantity, such as speed.
type gains map[string]float64

func (g gains) note(what string, amount float64) { g[what] = max(g[what], amount) }

// speedometer notes how fast an object has moved along an axis between two rounds, in units a tick.
func speedometer(g gains) func(*vfcnet.View, vfcnet.ID) {
	var was vfcnet.Vec
	var then int
	return func(v *vfcnet.View, id vfcnet.ID) {
		if at, held := v.Received(id); held && v.RoundTick() >= then+10 {
			if way := v.Space().Delta(was, at); then > 0 {
				g.note("speed", max(math.Abs(way.X), math.Abs(way.Y))/float64(v.RoundTick()-then))
			}
			was = at
			then = v.RoundTick()
		}
	}
}

// gainsNothing plays for a span after the countdown with one input a tick, and again with ten times as many.
func gainsNothing(t *testing.T, game *vfcnet.Game, span time.Duration, player func(gains) func(*vfcnet.View)) {
	t.Helper()
	game.Countdown = 0
	play := func(times int) gains {
		got := gains{}
		synctest.Test(t, func(t *testing.T) {
			settings := vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Policy: vfcnet.TimewarpPolicy}
			server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{game}, Settings: settings})
			if err != nil {
				t.Fatal(err)
			}
			c := vfcnet.Connect(func(ctx context.Context) (vfcnet.Conn, error) {
				conn, err := server.Dial(ctx)
				return repeatingConn{conn, times}, err
			}, vfcnet.Join{Games: []*vfcnet.Game{game}, Start: true})
			frame := player(got)
			for range span / vfcnet.Tick {
				<-time.After(vfcnet.Tick)
				synctest.Wait()
				c.Update(time.Now())
				if c.View() != nil {
					frame(c.View())
				}
			}
			if c.Err() != nil {
				t.Error(c.Err())
			}
			c.Close()
			server.Close()
			<-time.After(time.Minute)
		})
		return got
	}
	honest := play(1)
	flooding := play(10)
	t.Logf("honestly %v, and flooding %v", honest, flooding)
	for what, fair := range honest {
		if got := flooding[what]; got == 0 || got > fair*1.02 {
			t.Errorf("%s is %v with a flood of inputs, and %v without", what, got, fair)
		}
	}
}

func TestAFloodOfInputsGivesNoFasterShipOrFire(t *testing.T) {
	gainsNothing(t, asteroids.Game(), 2*time.Second, func(g gains) func(*vfcnet.View) {
		measure := speedometer(g)
		shots := map[vfcnet.ID]bool{}
		return func(v *vfcnet.View) {
			asteroids.Input.Send(v, asteroids.Controls{Thrust: true, Fire: true})
			own, _ := asteroids.Ships.Avatar(v)
			measure(v, own.ID)
			for shot := range asteroids.Shots.Replicas(v) {
				shots[shot.ID] = true
			}
			g.note("shots", float64(len(shots)))
		}
	})
}

func TestAFloodOfInputsGivesNoFasterPac(t *testing.T) {
	gainsNothing(t, pacman.Game(), 3*time.Second, func(g gains) func(*vfcnet.View) {
		measure := speedometer(g)
		return func(v *vfcnet.View) {
			pacman.Input.Send(v, pacman.Controls{Want: pacman.Right + pacman.Dir(v.RoundTick()/35%4)})
			own, _ := pacman.Pacs.Avatar(v)
			measure(v, own.ID)
		}
	})
}

func TestAFloodOfOrdersGivesNoMoreUnitsOreOrSpeed(t *testing.T) {
	gainsNothing(t, rts.Game(), 3*time.Second, func(g gains) func(*vfcnet.View) {
		measure := speedometer(g)
		frames := 0
		return func(v *vfcnet.View) {
			var home, worker vfcnet.ID
			for b := range rts.Buildings.Replicas(v) {
				home = b.ID
			}
			for u := range rts.Units.Replicas(v) {
				worker = max(worker, u.ID)
			}
			// It orders more workers than it can pay for, and then cancels more than it ordered.
			frames++
			switch {
			case frames%2 == 0:
				rts.Command(v, rts.Order{Verb: rts.Move, To: rts.At(v.Space().Size.Scale(0.5))}, worker, worker)
			case frames < 60:
				rts.Command(v, rts.Order{Verb: rts.Train, Type: rts.Worker}, home, home)
			default:
				rts.Command(v, rts.Order{Verb: rts.Cancel}, home, home)
			}
			measure(v, worker)
			for treasury := range rts.Treasuries.Replicas(v) {
				g.note("units", float64(treasury.State.Units))
				g.note("wealth", float64(treasury.State.Ore+treasury.State.Units*rts.Worker.Stats().Cost))
			}
		}
	})
}

package vfcnet

import (
	"fmt"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	frameTime = time.Second / 60
	// cruiseSpeed is the speed of the tower in a cruise, in units a second.
	cruiseSpeed = 10
)

// cruise is a match with one player, in which a tower flies along the X axis.
type cruise struct {
	sim    *Simulation
	client *Client
	// drift is the tower's speed along the Y axis.
	drift float64
}

func newCruise(t *testing.T, thin bool, profile link.Profile) *cruise {
	t.Helper()
	c := &cruise{}
	config := swarmConfig{
		space: deadreckon.Space{Size: flat.Size, Wrap: true},
		sync:  Sync{Lags: []Lag{{Kind: towers, Max: 100 * ms}}},
		script: func(s *swarm) {
			if s.Tick() == 1 {
				towers.Spawn(s.World, Body{}, mote{})
			}
			for o := range towers.All(s.World) {
				o.Vel = Vec{X: cruiseSpeed, Y: c.drift}
				o.Pos = s.space.Fold(o.Pos.Add(o.Vel.Scale(TickSeconds)))
			}
		},
	}
	c.sim = must(NewSimulation(config.game(), Settings{Model: phi.Predictive, Setup: Setup{Seed: 3}}))(t)
	c.client = must(c.sim.JoinOver(Join{Start: true, Thin: thin, Transport: TransportWebSocket}, profile))(t)
	for range 5 * time.Second / frameTime {
		c.sim.Advance(frameTime)
	}
	return c
}

func (c *cruise) tower() (pos Vec) {
	for r := range towers.Replicas(c.client.View()) {
		pos = r.Pos
	}
	return pos
}

// frame runs one frame. It returns how fast the time shown has moved, and the tower's velocity on the screen.
func (c *cruise) frame() (rate float64, vel Vec) {
	v := c.client.View()
	tick := v.Tick()
	pos := c.tower()
	c.sim.Advance(frameTime)
	return (v.Tick() - tick) / inTicks(frameTime), v.Space().Delta(pos, c.tower()).Scale(1 / frameTime.Seconds())
}

// stall holds up all that is sent on a line for that long from now.
func (c *cruise) stall(line *link.Line, d time.Duration) {
	line.Outage = d
	line.Every = c.sim.now + d
}

// expectSteady fails unless the time shown and the tower move at close to their real speed for that long.
func (c *cruise) expectSteady(t *testing.T, d time.Duration) {
	t.Helper()
	for range d / frameTime {
		rate, vel := c.frame()
		if rate < 0.74 || rate > 1.26 || vel.X < 0.5*cruiseSpeed || vel.X > 1.3*cruiseSpeed {
			t.Fatalf("at %v the time shown runs at %.2f times real time, and the tower at %.2f times its speed",
				c.sim.now, rate, vel.X/cruiseSpeed)
		}
	}
}

func TestNothingGoesBackOrRacesAfterStalls(t *testing.T) {
	for _, thin := range []bool{false, true} {
		for _, way := range []string{"up", "down", "both"} {
			t.Run(fmt.Sprint(way, ", thin ", thin), func(t *testing.T) {
				c := newCruise(t, thin, link.Profile{Delay: 50 * ms})
				for _, d := range []time.Duration{200 * ms, time.Second, 3 * time.Second} {
					for range 3 {
						if way != "down" {
							c.stall(c.sim.links[0].upLine, d)
						}
						if way != "up" {
							c.stall(c.sim.links[0].downLine, d)
						}
						c.expectSteady(t, d+300*ms)
					}
					c.sim.links[0].upLine.Outage = 0
					c.sim.links[0].downLine.Outage = 0
					c.expectSteady(t, 8*time.Second)
				}
			})
		}
	}
}

func TestNothingGoesBackOrRacesUnderLoss(t *testing.T) {
	for _, thin := range []bool{false, true} {
		newCruise(t, thin, link.Profile{Delay: 50 * ms, Loss: 0.1}).expectSteady(t, 30*time.Second)
	}
}

func TestATurnDuringAStallIsCorrectedGradually(t *testing.T) {
	c := newCruise(t, false, link.Profile{Delay: 50 * ms})
	c.stall(c.sim.links[0].downLine, time.Second)
	c.drift = cruiseSpeed
	fastest := 0.0
	for range 3 * time.Second / frameTime {
		_, vel := c.frame()
		fastest = max(fastest, vel.Y)
	}
	// A second's drift is made up in half a second, on top of the drift itself.
	if fastest > 4*c.drift {
		t.Errorf("the tower moves sideways at %.1f times its speed", fastest/c.drift)
	}
	want := 3 * c.drift
	if got := c.tower().Y; got < want-2 || got > want+2 {
		t.Errorf("the tower has drifted by %.1f, want about %.1f", got, want)
	}
}

func TestAPlayerSteersAfterTheServerHasStoodStill(t *testing.T) {
	for _, answers := range []bool{false, true} {
		for _, still := range []time.Duration{time.Second, 2 * time.Second, 4 * time.Second, 15 * time.Second} {
			t.Run(fmt.Sprint(still, ", answering pings ", answers), func(t *testing.T) {
				c := newCruise(t, false, link.Profile{})
				c.sim.Stall(c.client, true) // The test updates the client, on a clock that goes on while the server's does not.
				now := tickTime(0).Add(c.sim.now)
				frame := func(serverTime time.Duration, controls push) {
					c.sim.Advance(serverTime)
					now = now.Add(Tick)
					c.client.Update(now)
					pushes.Hold(c.client.View(), controls)
				}
				for i := range int(still / Tick) {
					shown := c.client.View().Tick()
					if !answers {
						frame(0, push{X: int8(i % 100)})
						continue
					}
					frame(time.Nanosecond, push{X: int8(i % 100)}) // Messages pass, and no tick runs.
					if c.client.View().Tick() < shown {
						t.Fatalf("the time shown went back from %.1f to %.1f", shown, c.client.View().Tick())
					}
				}
				wait := time.Duration(0)
				for ; pushes.Held(c.sim.World().Player(c.client.Seat())) != (push{Y: 7}) && wait < time.Minute; wait += Tick {
					frame(Tick, push{Y: 7})
				}
				if wait > 1500*ms {
					t.Errorf("the controls applied after %v", wait)
				}
			})
		}
	}
}

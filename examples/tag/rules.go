package main

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	second              = vfcnet.TicksPerSecond
	ends, rest          = 93 * second, 2 * second // the last tick, and the wait between dashes
	speed, tilt         = 260, 100                // units a second, at the stick's full tilt
	field, pillar, body = 600, 60, 18             // radii
)

// Runner is what a player has besides a position. Exported fields are replicated.
type Runner struct {
	It            bool
	Thaws, Rested int // the ticks from which it can move, and dash
}

// Controls is all that a client sends.
type Controls struct {
	X, Y int8
	Dash bool
}

// Catch tells everyone who is now it.
type Catch struct{ Seat vfcnet.Seat }

var (
	runners  = vfcnet.NewKind[Runner]("runner")
	controls = vfcnet.NewInput[Controls]()
	tagged   = vfcnet.NewCritical[Catch]("tagged")
	centre   = vfcnet.Vec{X: field, Y: field}
)

// around returns a place so far from the centre, at a sixth of a turn times i.
func around(i int, far float64) vfcnet.Vec {
	return centre.Add(deadreckon.Polar(far, float64(i)*math.Pi/3))
}

// move runs on the server, and in each client's prediction of its own runner.
func move(r *vfcnet.Object[Runner], in Controls, tick int) {
	want := vfcnet.Vec{X: float64(in.X), Y: float64(in.Y)}
	want = want.Scale(speed / max(tilt, want.Len()))
	switch {
	case tick < r.State.Thaws:
		want = vfcnet.Vec{}
	case in.Dash && tick >= r.State.Rested && want.Len() > 0:
		r.Vel = want.Scale(4)
		r.State.Rested = tick + rest
	case r.State.It:
		want = want.Scale(1.2)
	}
	to := r.Pos.Add(r.Vel.Scale(0.87).Add(want.Scale(0.13)).Scale(vfcnet.TickSeconds))
	for i := range 6 { // Slide round the pillars, and along the fence.
		if off := to.Sub(around(i, field/2)); off.Len() < pillar+body {
			to = around(i, field/2).Add(deadreckon.Polar(pillar+body, off.Angle()))
		}
	}
	to = centre.Add(to.Sub(centre).Scale(min(1, (field-body)/to.Sub(centre).Len())))
	r.Pos, r.Vel = to, to.Sub(r.Pos).Scale(1/vfcnet.TickSeconds)
}

// rules run on the server alone.
type rules struct{ *vfcnet.World }

func (w rules) Join(p *vfcnet.Player) {
	at := around(int(p.Seat), float64(150+p.Seat/7*300))
	p.Avatar = runners.Spawn(w.World, vfcnet.Body{Pos: at, Owner: p.Seat}, Runner{}).ID
}

func (w rules) Leave(p *vfcnet.Player) { runners.Get(w.World, p.Avatar).Remove() }

func (w rules) Step() {
	var it *vfcnet.Object[Runner]
	for r := range runners.All(w.World) {
		move(r, controls.Held(w.Player(r.Owner)), w.Tick())
		if r.State.It {
			it = r
		} else if w.Tick()%second == 0 && !w.Countdown() {
			w.Player(r.Owner).Score++
		}
	}
	for r := range runners.All(w.World) {
		if it == nil { // at the start, or when it has left
			it = w.tag(r)
		} else if r != it && w.Tick() >= it.State.Thaws && r.Pos.Sub(it.Pos).Len() < 2*body {
			it.State.It = false
			it = w.tag(r)
		}
	}
	if w.Tick() >= ends {
		w.End(vfcnet.Outcome{Headline: "Time is up", Winners: w.Leaders()})
	}
}

// tag makes a runner it, and freezes it while the others get away.
func (w rules) tag(r *vfcnet.Object[Runner]) *vfcnet.Object[Runner] {
	r.State.It = true
	r.State.Thaws = max(w.Tick(), 3*second) + 3*second/2
	tagged.Announce(w.World, Catch{r.Owner})
	return r
}

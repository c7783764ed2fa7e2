package main

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	second       = vfcnet.TicksPerSecond
	lastTick     = 93 * second
	dashCooldown = 2 * second
	speed        = 260 // units a second
	fullTilt     = 100 // an input's X or Y when the stick is pushed all the way

	fieldRadius  = 600
	pillarRadius = 60
	runnerRadius = 18
)

// Runner is a player's state besides position and velocity. Exported fields are replicated.
type Runner struct {
	It     bool
	Thaws  int // the tick from which it can move again
	Rested int // the tick from which it can dash again
}

// Controls is a player's input, which is all that a client sends.
type Controls struct {
	X, Y int8
	Dash bool
}

// Catch is the event that tells everyone who is now it.
type Catch struct{ Seat vfcnet.Seat }

var (
	runners  = vfcnet.NewKind[Runner]("runner")
	controls = vfcnet.NewInput[Controls]()
	tagged   = vfcnet.NewCritical[Catch]("tagged")
	centre   = vfcnet.Vec{X: fieldRadius, Y: fieldRadius}
)

// around returns corner i of a hexagon about the centre.
func around(i int, radius float64) vfcnet.Vec {
	return centre.Add(deadreckon.Polar(radius, float64(i)*math.Pi/3))
}

// move runs on the server, and again in each client to predict its own runner.
func move(r *vfcnet.Object[Runner], in Controls, tick int) {
	stick := vfcnet.Vec{X: float64(in.X), Y: float64(in.Y)}
	wanted := stick.Scale(speed / max(fullTilt, stick.Len()))
	switch {
	case tick < r.State.Thaws:
		wanted = vfcnet.Vec{}
	case in.Dash && tick >= r.State.Rested && wanted.Len() > 0:
		r.Vel = wanted.Scale(4)
		r.State.Rested = tick + dashCooldown
	case r.State.It:
		wanted = wanted.Scale(1.2)
	}
	velocity := r.Vel.Scale(0.87).Add(wanted.Scale(0.13)) // It eases towards the wanted velocity.
	next := slide(r.Pos.Add(velocity.Scale(vfcnet.TickSeconds)))
	r.Vel = next.Sub(r.Pos).Scale(1 / vfcnet.TickSeconds)
	r.Pos = next
}

// slide pushes a position out of the pillars, and back inside the fence.
func slide(pos vfcnet.Vec) vfcnet.Vec {
	for i := range 6 {
		pillar := around(i, fieldRadius/2)
		if offset := pos.Sub(pillar); offset.Len() < pillarRadius+runnerRadius {
			pos = pillar.Add(deadreckon.Polar(pillarRadius+runnerRadius, offset.Angle()))
		}
	}
	offset := pos.Sub(centre)
	return centre.Add(offset.Scale(min(1, (fieldRadius-runnerRadius)/offset.Len())))
}

// rules run only on the server.
type rules struct{ *vfcnet.World }

func (w rules) Join(p *vfcnet.Player) {
	at := around(int(p.Seat), float64(150+p.Seat/7*300)) // Seats 7 and 8 start further out.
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
		if it == nil { // Nobody is it at the start, or after that player has left.
			it = w.tag(r)
		} else if r != it && w.Tick() >= it.State.Thaws && r.Pos.Sub(it.Pos).Len() < 2*runnerRadius {
			it.State.It = false
			it = w.tag(r)
		}
	}
	if w.Tick() >= lastTick {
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
